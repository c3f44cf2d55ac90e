// Package circuits is Brault-Baron's enumerator for Horn formulas, and for any
// formula that a renaming makes Horn. "True" and "positive" here mean after the
// renaming.
//
// Once the positive units are propagated, making every open variable false is a
// model. The splitter keeps that so. It follows implications between variables
// along a path, merges the variables of each circuit that it closes, and splits
// only on the end of the path, once that implies nothing open.
package circuits

import (
	"slices"

	"github.com/satcert/satcert/classes/internal/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type status = int32

const (
	unvisited status = iota
	onPath
	isTrue
	isFalse
)

// A variable holds the state of one variable. The fields from size on count only
// at the leader of a set of merged variables.
type variable struct {
	positive cnf.Literal
	status   status
	leader   int32
	next     int32 // the ring of merged variables

	size                  int32
	below, edge           int32 // the set before this one on the path, and the clause that led here
	firstShort, lastShort int32 // the clauses by which this set alone implies something
}

// A clause holds the state of one clause.
type clause struct {
	head      int32 // the variable of its positive literal, or 0
	unvisited int32 // how many of its negative literals are on unvisited variables
	// anchor is the first visited of those variables that is not true. It implies
	// all that were visited after it, so the clause need mention no other.
	anchor    int32
	nextShort int32
}

type splitter struct {
	walk        *tree.Walk
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	variables   []variable
	clauses     []clause
	order       []int32
	state
	saved  []state
	log    []change
	visits []visit
	cycle  []certificate.Pair

	trueCounts []int32 // kept only for cubes
	trail      []cnf.Literal
}

// A state is what a split saves.
type state struct {
	top                        int32 // the end of the path, or 0
	cursor                     int32 // no variable before this place in the order is unvisited
	front                      int32 // where promote puts the next variable
	changes, visited, assigned int32
}

// Enumerate walks the models of a satisfiable formula. positive says which of a
// variable's literals is positive after the renaming, and the trace is a complete
// propagation of the positive units.
func Enumerate(walk *tree.Walk, formula *cnf.Formula, positive func(cnf.Variable) cnf.Literal, trace []certificate.Pair) error {
	s := &splitter{
		walk: walk, formula: formula, occurrences: formula.Occurrences(),
		variables: make([]variable, formula.Variables()+1), clauses: make([]clause, formula.Clauses()+1),
	}
	if walk.Cubes() {
		s.trueCounts = make([]int32, len(s.clauses))
	}
	for x := int32(1); int(x) < len(s.variables); x++ {
		s.variables[x] = variable{positive: positive(cnf.Variable(x)), leader: x, next: x, size: 1}
	}
	for _, step := range trace {
		walk.Force(step.Literal, step.Clause)
		s.count(step.Literal)
		s.variables[step.Literal.Variable()].status = isTrue
	}
	for id, literals := range formula.All() {
		for _, l := range literals {
			if v := &s.variables[l.Variable()]; l == v.positive {
				s.clauses[id].head = int32(l.Variable())
			} else if v.status == unvisited {
				s.clauses[id].unvisited++
			}
		}
	}
	s.chooseOrder()
	return walk.Run(s)
}

// chooseOrder puts last the variables that are cheapest to visit, since most nodes
// are near the bottom of the tree. Those that do not occur are never visited.
func (s *splitter) chooseOrder() {
	var byCost [64][]int32
	for x := int32(1); int(x) < len(s.variables); x++ {
		positive := s.variables[x].positive
		switch cost := len(s.occurrences.Of(-positive)); {
		case s.walk.IsAssigned(cnf.Variable(x)):
		case cost+len(s.occurrences.Of(positive)) == 0:
			s.walk.Defer(cnf.Variable(x), certificate.ByClosed)
		default:
			place := max(0, len(byCost)-1-cost)
			byCost[place] = append(byCost[place], x)
		}
	}
	s.order = slices.Concat(byCost[:]...)
}

func (s *splitter) Advance() (tree.Split, error) {
	for {
		if s.top == 0 && !s.startPath() {
			return tree.Split{}, s.walk.Satisfied(nil)
		}
		top := &s.variables[s.top]
		id := top.firstShort
		if id == 0 {
			return tree.Split{Literal: -top.positive, Rule: certificate.ByClosed}, nil
		}
		s.set(&top.firstShort, s.clauses[id].nextShort)
		head := s.clauses[id].head
		switch target := &s.variables[head]; {
		case head == 0 || target.status == isFalse:
			s.walk.Force(-top.positive, cnf.ClauseID(id))
			s.falsifyPath()
			s.promote()
		case target.status == unvisited:
			s.push(head, id)
		case target.status == onPath && target.leader != s.top:
			s.contract(target.leader, id)
		}
	}
}

// startPath visits the next variable that still matters, if there is one.
func (s *splitter) startPath() bool {
	for int(s.cursor) < len(s.order) {
		x := s.order[s.cursor]
		s.cursor++
		switch {
		case s.variables[x].status != unvisited:
		case s.trueCounts != nil && s.isIdle(cnf.Literal(x)) && s.isIdle(cnf.Literal(-x)):
			s.walk.Defer(cnf.Variable(x), certificate.ByClosed)
		default:
			s.push(x, 0)
			return true
		}
	}
	return false
}

// promote moves the start of a path that was forced false ahead of the variables
// split on since the latest open split. A variable that is always false so rises to
// the top of the tree, and is not forced again for every model.
func (s *splitter) promote() {
	if len(s.saved) == 0 {
		return
	}
	if front := &s.saved[len(s.saved)-1].front; *front < s.cursor {
		s.order[*front], s.order[s.cursor-1] = s.order[s.cursor-1], s.order[*front]
		*front++
	}
}

func (s *splitter) First(cnf.Literal) {
	s.front = s.cursor
	s.changes, s.visited, s.assigned = int32(len(s.log)), int32(len(s.visits)), int32(len(s.trail))
	s.saved = append(s.saved, s.state)
	s.falsifyPath()
}

func (s *splitter) Second(cnf.Literal) {
	s.state, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	s.undo()
	s.settleTop(isTrue)
}

// falsifyPath follows the end of the path in becoming false. Each set on the
// path implies the next, so they all do.
func (s *splitter) falsifyPath() {
	for {
		edge := s.variables[s.top].edge
		if s.settleTop(isFalse); s.top == 0 {
			return
		}
		s.walk.Force(-s.variables[s.top].positive, cnf.ClauseID(edge))
	}
}

// settleTop takes the last set off the path. The walk has assigned its leader.
func (s *splitter) settleTop(value status) {
	for x, leader := s.top, s.top; ; {
		v := &s.variables[x]
		s.set(&v.status, value)
		l := v.positive
		if value == isFalse {
			l = -l
		}
		if s.count(l); x != leader {
			s.walk.Assign(l)
		}
		if x = v.next; x == leader {
			s.top = s.variables[leader].below
			return
		}
	}
}
