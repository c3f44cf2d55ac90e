// Package preprocessing makes a formula smaller, for the counter and for the search. It
// substitutes equivalent variables, shows that variables are determined by others, and
// eliminates those that are not shown. The count of the shown variables' models stays the
// same, and a Proof is told why. The search shows only those that it has assumed.
package preprocessing

import (
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Role says what a variable is to the count.
type Role uint8

// The roles.
const (
	Pinned     Role = iota // shown, and must stay so
	Shown                  // until it is found to be determined
	Hidden                 // not shown, and not known to be determined
	Determined             // not shown, but fixed by the values of those that are
	Eliminated
)

// IsShown reports whether models that differ in the variable are counted apart.
func (r Role) IsShown() bool { return r == Pinned || r == Shown }

// CanSplit reports whether a part may be split on the variable.
func (r Role) CanSplit() bool { return r.IsShown() || r == Determined }

// A Formula holds the clauses that are being simplified, its members.
type Formula struct {
	// Refute returns a refutation, or nil if there is a model. Only the steps that find
	// variables determined call it.
	Refute func(*cnf.Formula, *budget.Budget) ([]certificate.Lemma, error)

	proof Proof
	roles []Role // by variable
	work  *budget.Budget
	// The current task may take steps until spent reaches stop.
	spent, charged, stop int64

	clauses  []*clause
	holding  [][]*clause // by literal; it may list clauses that are gone
	counts   []int32     // by literal: the clauses that hold it
	untried  []*clause   // those that may subsume or shorten others
	isTrue   []bool      // by literal; all false between uses
	binaries []*clause   // by literal; all nil between searches for a gate
	agenda   agenda
	unused   []clause // allocated ahead
	trial    trial
	// isRefuted says that the empty clause is a member, which ends every task.
	isRefuted bool
}

type clause struct {
	id       cnf.ClauseID
	literals []cnf.Literal
	// signature has a bit for each variable, modulo 64, which rules out most subsets at once.
	signature uint64
	isGone    bool
}

// New returns a formula of these members. It keeps the roles current.
func New(members *learning.Clauses, roles []Role, proof Proof, work *budget.Budget) *Formula {
	f := newEmpty(roles, proof, work)
	// Growing each list by itself would take longer than most of the steps that follow.
	room, count, size := make([]int32, len(f.counts)), 0, 0
	for _, packed := range members.All() {
		for _, l := range packed {
			room[l.Unpack().Index()]++
		}
		count, size = count+1, size+len(packed)
	}
	f.holding = learning.Carve[*clause](room)
	f.clauses, f.untried = make([]*clause, 0, 2*count), make([]*clause, 0, count)
	f.unused = make([]clause, count)
	literals := make([]cnf.Literal, 0, size)
	for id, packed := range members.All() {
		literals = learning.AppendUnpacked(literals[len(literals):], packed)
		f.add(id, slices.Clip(literals))
	}
	return f
}

func newEmpty(roles []Role, proof Proof, work *budget.Budget) *Formula {
	literals := 2*len(roles) - 1
	return &Formula{
		proof: proof, roles: roles, work: work, agenda: newAgenda(len(roles)),
		holding: make([][]*clause, literals), counts: make([]int32, literals),
		isTrue: make([]bool, literals), binaries: make([]*clause, literals),
	}
}

// Add takes in a member, and keeps its literals.
func (f *Formula) Add(id cnf.ClauseID, literals []cnf.Literal) { f.add(id, literals) }

func (f *Formula) add(id cnf.ClauseID, literals []cnf.Literal) *clause {
	if len(f.unused) == 0 {
		f.unused = make([]clause, 64)
	}
	c := &f.unused[0]
	*c, f.unused = clause{id: id, literals: literals, signature: signatureOf(literals)}, f.unused[1:]
	for _, l := range literals {
		f.holding[l.Index()] = append(f.holding[l.Index()], c)
		f.counts[l.Index()]++
		f.agenda.touch(l.Variable())
	}
	f.clauses, f.untried = append(f.clauses, c), append(f.untried, c)
	f.isRefuted = f.isRefuted || len(literals) == 0
	f.spent += int64(40 + 10*len(literals))
	return c
}

func signatureOf(literals []cnf.Literal) (signature uint64) {
	for _, l := range literals {
		signature |= 1 << (uint32(l.Variable()) % 64)
	}
	return signature
}

// All yields the members.
func (f *Formula) All() iter.Seq2[cnf.ClauseID, []cnf.Literal] { return membersAmong(f.clauses) }

func membersAmong(clauses []*clause) iter.Seq2[cnf.ClauseID, []cnf.Literal] {
	return func(yield func(cnf.ClauseID, []cnf.Literal) bool) {
		for _, c := range clauses {
			if !c.isGone && !yield(c.id, c.literals) {
				return
			}
		}
	}
}

// Packed returns the members as a search holds them.
func (f *Formula) Packed() *learning.Clauses {
	count, size := 0, 0
	for _, literals := range f.All() {
		count, size = count+1, size+len(literals)
	}
	members := learning.NewClauses(count, size)
	var packed []learning.Literal
	for id, literals := range f.All() {
		packed = learning.AppendPacked(packed[:0], literals)
		members.Append(id, packed)
	}
	return members
}

// allow gives the next task that many steps.
func (f *Formula) allow(steps int64) { f.stop = f.spent + steps }

// hasSteps reports whether the current task may go on. A budget that has ended says so
// again to its next caller.
func (f *Formula) hasSteps() bool {
	err := f.work.Spend(f.spent - f.charged)
	f.charged = f.spent
	return err == nil && f.spent < f.stop && !f.isRefuted
}

// with returns the members that hold the literal. The list is good until the next call for it.
func (f *Formula) with(l cnf.Literal) []*clause {
	list := &f.holding[l.Index()]
	if len(*list) != f.count(l) {
		f.spent += int64(len(*list))
		*list = slices.DeleteFunc(*list, func(c *clause) bool { return c.isGone })
	}
	return *list
}

// on returns a new list of the members that hold either literal of the variable.
func (f *Formula) on(variable cnf.Variable) []*clause {
	return slices.Concat(f.with(variable.Literal(true)), f.with(variable.Literal(false)))
}

func (f *Formula) count(l cnf.Literal) int { return int(f.counts[l.Index()]) }

func (f *Formula) occurrences(l cnf.Literal) int { return f.count(l) + f.count(-l) }

func (f *Formula) derive(literals []cnf.Literal, from ...*clause) *clause {
	return f.add(f.proof.Derive(literals, idsOf(from)), literals)
}

func (f *Formula) drop(c *clause, from ...*clause) {
	f.proof.Drop(c.id, idsOf(from))
	f.remove(c)
}

func (f *Formula) remove(c *clause) {
	c.isGone = true
	for _, l := range c.literals {
		f.counts[l.Index()]--
		f.agenda.touch(l.Variable())
	}
	f.spent += int64(20 + 4*len(c.literals))
}

func idsOf(clauses []*clause) []cnf.ClauseID {
	ids := make([]cnf.ClauseID, len(clauses))
	for index, c := range clauses {
		ids[index] = c.id
	}
	return ids
}

func (f *Formula) mark(literals []cnf.Literal, isTrue bool) {
	for _, l := range literals {
		f.isTrue[l.Index()] = isTrue
	}
}

func (f *Formula) isMarked(l cnf.Literal) bool { return f.isTrue[l.Index()] }
