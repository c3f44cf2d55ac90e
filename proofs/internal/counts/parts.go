package counts

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/tables"
)

// A part is a smallest set of unsatisfied members that shares no unassigned variable
// with the others. Every such member has two unassigned literals or more, so a binary
// one is in the part exactly if both its variables are, and need not be listed.
type part struct {
	variables []cnf.Variable // increasing
	clauses   []longClause   // increasing
	isTaken   bool
}

func (p *part) has(l cnf.Literal) bool {
	_, found := slices.BinarySearch(p.variables, l.Variable())
	return found
}

// remains is what a node falls into.
type remains struct {
	parts []part         // by their smallest variables
	free  []cnf.Variable // shown, unassigned, and in no part

	// The parts' lists are cut from these.
	variables []cnf.Variable
	clauses   []longClause
}

// A partFinder takes nodes apart, by joining the variables that share a clause.
type partFinder struct {
	memberIndex
	meter   *base.Meter
	values  base.Assignment
	isShown []bool

	open      []cnf.Variable // the node's unassigned variables
	unreached []uint64       // a bit for each of those, until binary clauses have been followed to it
	reached   []cnf.Variable
	leader    []cnf.Variable // following it ends at the smallest variable of a group
	left      []longClause   // the node's unsatisfied long clauses
	anchors   []cnf.Variable // an unassigned variable of each
	sizes     []partSize     // by leader
}

type partSize struct{ variables, clauses, place int32 }

// newPartFinder also returns the whole formula, which the root takes apart.
func newPartFinder(m *members, values base.Assignment, isShown []bool) (*partFinder, *part) {
	count := len(isShown)
	f := &partFinder{
		memberIndex: newMemberIndex(m, count-1), meter: m.known.View.Meter, values: values, isShown: isShown,
		unreached: make([]uint64, count/64+1), leader: make([]cnf.Variable, count), sizes: make([]partSize, count),
	}
	whole := &part{}
	for variable := 1; variable < count; variable++ {
		whole.variables = append(whole.variables, cnf.Variable(variable))
	}
	for clause := 1; clause < len(f.ends); clause++ {
		whole.clauses = append(whole.clauses, longClause(clause))
	}
	return f, whole
}

// takeApart finds what is left of a part once these literals have been assigned.
func (f *partFinder) takeApart(whole *part, assigned []cnf.Literal, into *remains) error {
	f.meter.Charge(len(whole.variables) + len(whole.clauses))
	f.open = f.open[:0]
	for _, variable := range whole.variables {
		if l := cnf.Literal(variable); !f.values.IsTrue(l) && !f.values.IsFalse(l) {
			f.open = append(f.open, variable)
		}
	}
	if len(f.open)+len(assigned) != len(whole.variables) {
		return errors.New("a forced literal is outside the node's part")
	}
	if err := f.binariesHold(assigned); err != nil {
		return err
	}
	f.joinByBinaries()
	if err := f.joinByLongClauses(whole.clauses); err != nil {
		return err
	}
	f.sortInto(into)
	return nil
}

// binariesHold checks that each binary member with a new false literal has a true one.
func (f *partFinder) binariesHold(assigned []cnf.Literal) error {
	for _, l := range assigned {
		partners := f.partners[(-l).Index()]
		f.meter.Charge(len(partners))
		for _, partner := range partners {
			if !f.values.IsTrue(partner) {
				return fmt.Errorf("the clause of %d and %d is left with fewer than two literals", -l, partner)
			}
		}
	}
	return nil
}

// joinByBinaries gives one leader to all the variables that binary members connect.
func (f *partFinder) joinByBinaries() {
	for _, variable := range f.open {
		f.unreached[variable/64] |= 1 << (variable & 63)
	}
	work := 0
	for _, first := range f.open {
		if f.unreached[first/64]&(1<<(first&63)) == 0 {
			continue
		}
		f.unreached[first/64] &^= 1 << (first & 63)
		f.reached = append(f.reached[:0], first)
		for next := 0; next < len(f.reached); next++ {
			variable := f.reached[next]
			f.leader[variable] = first
			work += len(f.neighbours[variable])
			for _, block := range f.neighbours[variable] {
				fresh := f.unreached[block.index] & block.bits
				f.unreached[block.index] &^= fresh
				for ; fresh != 0; fresh &= fresh - 1 {
					f.reached = append(f.reached, 64*block.index+cnf.Variable(bits.TrailingZeros64(fresh)))
				}
			}
		}
	}
	f.meter.Charge(work)
}

// joinByLongClauses joins the groups that each unsatisfied long clause touches.
func (f *partFinder) joinByLongClauses(clauses []longClause) error {
	f.left, f.anchors = f.left[:0], f.anchors[:0]
	work := 0
	for _, clause := range clauses {
		literals := f.literalsOf(clause)
		work += len(literals)
		if slices.ContainsFunc(literals, f.values.IsTrue) {
			continue
		}
		var anchor cnf.Variable
		unassigned := 0
		for _, l := range literals {
			if !f.values.IsFalse(l) {
				anchor = f.join(anchor, l.Variable())
				unassigned++
			}
		}
		if unassigned < 2 {
			return fmt.Errorf("clause %d is left with fewer than two literals", f.ids[clause])
		}
		f.left, f.anchors = append(f.left, clause), append(f.anchors, anchor)
	}
	f.meter.Charge(work)
	return nil
}

// join unites a leader's group, or none for 0, with a variable's, and returns the leader.
func (f *partFinder) join(leader, variable cnf.Variable) cnf.Variable {
	for f.leader[variable] != variable {
		f.leader[variable] = f.leader[f.leader[variable]] // which halves the path
		variable = f.leader[variable]
	}
	if leader == 0 || leader == variable {
		return variable
	}
	f.leader[max(leader, variable)] = min(leader, variable)
	return min(leader, variable)
}

// sortInto makes a part of each group of two variables or more.
func (f *partFinder) sortInto(into *remains) {
	// A leader is smaller than its followers, so in this order one step reaches the end.
	for _, variable := range f.open {
		f.leader[variable] = f.leader[f.leader[variable]]
		f.sizes[variable] = partSize{}
		f.sizes[f.leader[variable]].variables++
	}
	for _, anchor := range f.anchors {
		f.sizes[f.leader[anchor]].clauses++
	}
	into.parts, into.free = into.parts[:0], into.free[:0]
	variables, clauses := room(f.meter, &into.variables, len(f.open)), room(f.meter, &into.clauses, len(f.left))
	for _, variable := range f.open {
		size := &f.sizes[f.leader[variable]]
		if size.variables == 1 {
			if f.isShown[variable] {
				into.free = append(into.free, variable)
			}
			continue
		}
		if f.leader[variable] == variable {
			size.place = int32(len(into.parts))
			into.parts = append(into.parts, part{variables: variables[:0:size.variables], clauses: clauses[:0:size.clauses]})
			variables, clauses = variables[size.variables:], clauses[size.clauses:]
		}
		into.parts[size.place].variables = append(into.parts[size.place].variables, variable)
	}
	for index, clause := range f.left {
		owner := &into.parts[f.sizes[f.leader[f.anchors[index]]].place]
		owner.clauses = append(owner.clauses, clause)
	}
}

// room returns the storage at this length. It pays for more if that is too short.
func room[Number ~int32](meter *base.Meter, storage *[]Number, length int) []Number {
	if length > len(*storage) {
		meter.Charge(4 * base.ByteCost * (length - len(*storage)))
		*storage = slices.Grow(*storage, length-len(*storage))[:length]
	}
	return (*storage)[:length]
}

// clausesOf returns a part's members without their false literals.
func (f *partFinder) clausesOf(p *part) (clauses []tables.Clause) {
	add := func(id cnf.ClauseID, literals ...cnf.Literal) {
		f.meter.Charge(64 * len(literals))
		clauses = append(clauses, tables.Clause{ID: id, Literals: slices.DeleteFunc(slices.Clone(literals), f.values.IsFalse)})
	}
	for _, variable := range p.variables {
		for _, l := range [2]cnf.Literal{variable.Literal(false), variable.Literal(true)} {
			f.meter.Charge(len(f.partners[l.Index()]))
			for _, partner := range f.partners[l.Index()] {
				if partner.Variable() > variable && !f.values.IsTrue(partner) && !f.values.IsFalse(partner) {
					add(0, l, partner)
				}
			}
		}
	}
	for _, clause := range p.clauses {
		add(f.ids[clause], f.literalsOf(clause)...)
	}
	return clauses
}

// formulaOf returns a part as a formula of its own, with its variables renamed 1, 2, … in order.
func (f *partFinder) formulaOf(p *part) (*cnf.Formula, error) {
	var clauses [][]cnf.Literal
	for _, clause := range f.clausesOf(p) {
		for place, l := range clause.Literals {
			index, _ := slices.BinarySearch(p.variables, l.Variable())
			clause.Literals[place] = cnf.Variable(index + 1).Literal(l > 0)
		}
		clauses = append(clauses, clause.Literals)
	}
	return cnf.New(len(p.variables), clauses)
}
