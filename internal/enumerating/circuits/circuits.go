// Package circuits is Brault-Baron's enumerator for Horn formulas, and for any
// formula that a renaming makes Horn. "True" and "positive" here mean after the
// renaming, and a circuit is a cycle of implications.
//
// Once the positive units are propagated, making every open variable false is a
// model. The splitter keeps that so. It follows implications between variables
// along a path, merges the variables of each circuit that it closes, and splits
// only on the end of the path, once that implies nothing open.
package circuits

import (
	"github.com/satcert/satcert/internal/enumerating/tree"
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
	occurrences *cnf.Occurrences
	variables   []variable
	clauses     []clause
	order       []int32
	sharedOrder []int32 // the order above a shard's cut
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
		walk: walk, occurrences: formula.Occurrences(),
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

func (s *splitter) First(cnf.Literal) {
	s.markSplit()
	s.changes, s.visited, s.assigned = int32(len(s.log)), int32(len(s.visits)), int32(len(s.trail))
	s.saved = append(s.saved, s.state)
	s.falsifyPath()
}

func (s *splitter) Second(cnf.Literal) {
	s.state, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	s.undo()
	s.leavePiece()
	s.settleTop(isTrue)
}

// falsifyPath follows the end of the path in becoming false. Each set on the
// path implies the next, so they all do.
func (s *splitter) falsifyPath() {
	for {
		edge := s.variables[s.top].edge
		s.settleTop(isFalse)
		if s.top == 0 {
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
		s.count(l)
		if x != leader {
			s.walk.Assign(l)
		}
		if x = v.next; x == leader {
			s.top = s.variables[leader].below
			return
		}
	}
}
