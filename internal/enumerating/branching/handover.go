package branching

import (
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Classes says how a search hands a subtree to a class. With the zero value it never does.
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

// fewClauses is a number of clauses that a search decides at once. It then writes fewer
// cubes than a class, whose rules keep it from the variables that satisfy most clauses.
const fewClauses = 100

// A Watch starts a class's watcher, which follows the state through a whole search.
type Watch func(*residual.State) Watcher

// A Watcher returns a witness that the current node, with that many variables open,
// is in its class, or else nil. It also returns how many literals it looked at.
type Watcher func(open int) (witness certificate.Witness, visits int64)

// A handover decides when to enter a class. An entry costs the prover and the verifier a
// few passes over the formula. So the work on entries is held to a share of the leaves
// written, and entries are kept for subtrees that are large enough.
type handover struct {
	*descent
	Classes
	progress
	misfitting [][]cnf.ClauseID // for each shape, the clauses that break it at the root
	watchers   []Watcher

	// Work is counted in units, of which an entry takes one for each literal, clause and variable.
	entryWork, work int64
	leastOpen       int    // how many variables must be open for an entry to be tried
	nextEasing      uint64 // the count of leaves at which leastOpen next falls
}

// A progress is what a handover knows of the current path.
type progress struct {
	stage  stage
	fitted [MostShapes]int32 // for each shape, how many of the first misfitting clauses fit by now
}

const (
	// freeWork lets small formulas be entered at will, for a few milliseconds.
	freeWork = 1 << 18
	// leavesPerUnit keeps entries to about a tenth of the time after that.
	leavesPerUnit = 4
	// visitsPerUnit counts in the looks at literals that decide whether to enter.
	visitsPerUnit = 16
)

func newHandover(d *descent, classes Classes) handover {
	f := d.Formula
	h := handover{descent: d, Classes: classes, entryWork: int64(f.Size() + f.Clauses() + f.Variables()), leastOpen: 2}
	h.stage = classes.firstStage()
	for _, shape := range h.Shapes {
		var ids []cnf.ClauseID
		for id, clause := range f.All() {
			if !h.fits(clause, shape) {
				ids = append(ids, id)
			}
		}
		h.misfitting = append(h.misfitting, ids)
	}
	h.work = 0 // what fits has counted above is no part of an entry
	for _, watch := range h.Watches {
		h.watchers = append(h.watchers, watch(&d.State))
	}
	return h
}

// try hands the current node, which has a model, to a class if it should.
func (h *handover) try() (entered bool, err error) {
	if h.stage != pastBackdoor {
		return h.leaveBackdoor()
	}
	if h.Walk.Cubes() && h.Unsatisfied <= fewClauses {
		return false, nil
	}
	open, leaves := h.Formula.Variables()-len(h.Trail), h.Walk.Leaves()
	if leaves >= h.nextEasing { // smaller subtrees get another chance now and then
		h.leastOpen = max(2, h.leastOpen-1)
		h.nextEasing = leaves + uint64(h.entryWork)*leavesPerUnit*4
	}
	if open < h.leastOpen || h.work > freeWork+int64(leaves/leavesPerUnit) || h.Walk.AboveCut() {
		return false, nil
	}
	entered, err = h.enterIfInClass(open)
	if !entered {
		return false, err
	}
	h.work += h.entryWork
	wasTooSmall := int64((h.Walk.Leaves()-leaves)/leavesPerUnit) < h.entryWork
	if wasTooSmall && h.work > freeWork/2 {
		h.leastOpen = open + 1
	}
	return true, err
}

func (h *handover) enterIfInClass(open int) (bool, error) {
	for index, shape := range h.Shapes {
		// A clause that fits at a node fits below it, so the count only moves on.
		ids, at := h.misfitting[index], &h.fitted[index]
		for int(*at) < len(ids) && (h.IsSatisfied(ids[*at]) || h.fits(h.Formula.Clause(ids[*at]), shape)) {
			*at++
		}
		if int(*at) == len(ids) {
			return h.offer(h.Choose)
		}
	}
	for _, watcher := range h.watchers {
		witness, visits := watcher(open)
		h.work += visits / visitsPerUnit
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
			counted++
			if counted > shape.AtMost {
				// Counting this keeps a long clause from being read again at every node.
				h.work += int64(read / visitsPerUnit)
				return false
			}
		}
	}
	return true
}

func (h *handover) offer(choose func(*cnf.Formula) (certificate.Witness, error)) (entered bool, err error) {
	rest := h.Rest()
	witness, err := choose(rest)
	if witness == nil || err != nil {
		return false, err
	}
	return true, h.Enter(rest, witness)
}
