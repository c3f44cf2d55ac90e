package branching

import (
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Classes says how a search hands a subtree to a class.
type Classes struct {
	// Shapes are the shapes to watch for. There can be MostShapes.
	Shapes []certificate.Shape
	// Watches are asked in turn, at a node that has none of the shapes.
	Watches []Watch
	// Backdoor, unless nil, lists variables to split on first. Every branch below
	// them is then offered to Choose, whatever that costs.
	Backdoor []cnf.Variable
	// Choose returns a witness for the best class that the formula is in, or nil.
	Choose func(rest *cnf.Formula) (certificate.Witness, error)
	// ChooseBlindly, if set, has the backdoor split on with no search. It is Choose for
	// a formula that may have no model, so it takes only classes that can show that.
	ChooseBlindly func(rest *cnf.Formula) (certificate.Witness, error)
	// Enter walks the subtree in the witness's class.
	Enter func(rest *cnf.Formula, witness certificate.Witness) error
}

// MostShapes is how many shapes a search can watch for. Each takes room at every split.
const MostShapes = 3

// FewClauses is a number of clauses that a search decides at once. It then writes fewer
// cubes than a class, whose rules keep it from the variables that satisfy most clauses.
const FewClauses = 100

// A Watch starts a class's watcher, which follows the state through a whole search.
type Watch func(*residual.State) Watcher

// A Watcher returns a witness that the current node, with that many variables open,
// is in its class, or else nil. It also returns how many literals it looked at.
type Watcher func(open int) (witness certificate.Witness, visits int64)

// A handover decides when entering a class pays. An entry costs the prover and
// the verifier a few passes over the formula, so entries are paid for from a
// credit that models earn, and are kept for subtrees that are large enough.
type handover struct {
	*splitter
	Classes
	misfitting [][]cnf.ClauseID // for each shape, the clauses that break it at the root
	watchers   []Watcher

	cost       int64
	spent      int64
	leastOpen  int    // how many variables must be open for an entry to be tried
	nextEasing uint64 // the count of leaves at which leastOpen next falls
}

const (
	// startingCredit makes entries into small formulas free, at a few milliseconds.
	startingCredit = 1 << 18
	// leavesPerUnit keeps entries to about a tenth of the time after that.
	leavesPerUnit = 4
	// visitsPerUnit prices the looks at literals that decide whether to enter.
	visitsPerUnit = 16
)

func newHandover(s *splitter, classes Classes) *handover {
	f := s.Formula
	h := &handover{splitter: s, Classes: classes, cost: int64(f.Size() + f.Clauses() + f.Variables()), leastOpen: 2}
	for _, shape := range h.Shapes {
		var ids []cnf.ClauseID
		for id, clause := range f.All() {
			if !h.fits(clause, shape) {
				ids = append(ids, id)
			}
		}
		h.misfitting = append(h.misfitting, ids)
	}
	h.spent = 0 // what fits charged above is no part of an entry
	for _, watch := range h.Watches {
		h.watchers = append(h.watchers, watch(&s.State))
	}
	return h
}

func (h *handover) owesEntry() bool { return h.Backdoor != nil && !h.leftBackdoor }

func (h *handover) isBlind() bool { return h.ChooseBlindly != nil && h.owesEntry() }

// advanceBlindly splits on the backdoor, or enters a class below it, without the model
// that a search might never find. If no class will have the node, it does not advance.
func (h *handover) advanceBlindly() (split tree.Split, advanced bool, err error) {
	for int(h.cursor) < len(h.Backdoor) {
		variable := h.order[h.cursor]
		h.cursor++
		if !h.Walk.IsAssigned(variable) {
			return tree.Split{Literal: variable.Literal(false), Rule: h.rule, Blind: true}, true, nil
		}
	}
	rest := h.Rest()
	witness, err := h.ChooseBlindly(rest)
	if witness == nil || err != nil {
		return tree.Split{}, false, err
	}
	return tree.Split{}, true, h.Enter(rest, witness)
}

// try hands the current node, which has a model, to a class if it should.
func (h *handover) try() (entered bool, err error) {
	if h.owesEntry() {
		if int(h.cursor) < len(h.Backdoor) {
			return false, nil
		}
		h.leftBackdoor = true
		return h.offer()
	}
	if h.Walk.Cubes() && h.Unsatisfied <= FewClauses {
		return false, nil
	}
	open, leaves := h.Formula.Variables()-len(h.Trail), h.Walk.Leaves()
	if leaves >= h.nextEasing {
		h.leastOpen, h.nextEasing = max(2, h.leastOpen-1), leaves+uint64(h.cost)*leavesPerUnit*4
	}
	if open < h.leastOpen || h.spent > startingCredit+int64(leaves/leavesPerUnit) || h.Walk.AboveCut() {
		return false, nil
	}
	if entered, err = h.enterIfInClass(open); !entered {
		return false, err
	}
	h.spent += h.cost
	if gained := h.Walk.Leaves() - leaves; int64(gained/leavesPerUnit) < h.cost && h.spent > startingCredit/2 {
		h.leastOpen = open + 1
	}
	return true, err
}

func (h *handover) enterIfInClass(open int) (bool, error) {
	for index, shape := range h.Shapes {
		// A clause that fits at a node fits below it, so the count only moves on.
		ids, at := h.misfitting[index], &h.misfits[index]
		for int(*at) < len(ids) && (h.IsSatisfied(ids[*at]) || h.fits(h.Formula.Clause(ids[*at]), shape)) {
			*at++
		}
		if int(*at) == len(ids) {
			return h.offer()
		}
	}
	for _, watcher := range h.watchers {
		witness, visits := watcher(open)
		h.spent += visits / visitsPerUnit
		if witness != nil {
			return true, h.Enter(h.Rest(), witness)
		}
	}
	return false, nil
}

func (h *handover) fits(clause []cnf.Literal, shape certificate.Shape) bool {
	counted := 0
	for read, l := range clause {
		if shape.Counts(l) && !h.Walk.IsTrue(-l) {
			if counted++; counted > shape.AtMost {
				// The price keeps a long clause from being read again at every node.
				h.spent += int64(read / visitsPerUnit)
				return false
			}
		}
	}
	return true
}

func (h *handover) offer() (bool, error) {
	rest := h.Rest()
	witness, err := h.Choose(rest)
	if witness == nil || err != nil {
		return false, err
	}
	return true, h.Enter(rest, witness)
}
