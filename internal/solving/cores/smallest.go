package cores

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Smallest returns a smallest core, or else a model. If it is stopped once it has a
// core, it returns the smallest so far and the bound that it has proved, with no error.
//
// A core meets every correction. So it looks for a small set that meets those known,
// and each such set that is satisfiable gives more of them: the implicit hitting sets
// of Ignatiev, Previti, Liffiton and Marques-Silva.
func Smallest(formula *cnf.Formula, work *budget.Budget) (*certificate.SmallestCore, []cnf.Literal, error) {
	s, core, model, err := newSurvey(formula, work)
	if core == nil || err != nil {
		return nil, model, err
	}
	b := &branchAndBound{survey: s, best: core, places: make([]place, s.count+1), packer: newPacker(s.count)}
	if err = s.findNecessary(core, b.offer); err == nil {
		err = b.raiseBound()
	}
	if _, isStop := stream.Ending(err); !isStop {
		return nil, nil, err
	}
	return b.certificate(), nil, nil
}

// A place says whether the core of the current case holds a clause.
type place uint8

const (
	open place = iota
	held
	lacked
)

// A branchAndBound proves ever higher lower bounds on a minimum hitting set, by branching on the clauses that are not necessary.
type branchAndBound struct {
	*survey
	best *certificate.MinimalCore
	// proof shows that a core has at least so many clauses beyond the necessary ones.
	// Its packings are places among the survey's corrections.
	beyond int
	proof  []certificate.BoundCase

	places []place
	cases  []certificate.BoundCase // of the proof under way
	packer *packer
}

// errMet stops the cases when a core is as small as the bound allows.
var errMet = errors.New("a core meets the bound")

func (b *branchAndBound) bound() int { return len(b.necessary.rotations) + b.beyond }

func (b *branchAndBound) offer(core *certificate.MinimalCore) {
	if len(core.Clauses) < len(b.best.Clauses) {
		b.best = core
	}
}

func (b *branchAndBound) raiseBound() error {
	for b.bound() < len(b.best.Clauses) {
		b.cases = nil
		if err := b.exclude(b.beyond, nil, 0); err == errMet {
			return nil
		} else if err != nil {
			return err
		}
		b.beyond, b.proof = b.beyond+1, b.cases
	}
	return nil
}

// exclude adds the cases which show that so many more clauses do not make a core. Of
// the corrections before the place known, only the unmet ones need a look.
func (b *branchAndBound) exclude(room int, unmet []int, known int) error {
	if room < 0 {
		b.cases = append(b.cases, certificate.BoundCase{Packing: []int{}})
		return nil
	}
	for unmet = b.stillUnmet(unmet, known); len(unmet) == 0; unmet = b.stillUnmet(nil, known) {
		known = len(b.corrections)
		if err := b.correctHeld(); err != nil {
			return err
		}
	}
	known = len(b.corrections)
	packing, pivot, steps := b.packer.pack(b.corrections, unmet, b.places, room)
	if err := b.work.Spend(steps); err != nil {
		return err
	}
	if packing != nil {
		b.cases = append(b.cases, certificate.BoundCase{Packing: packing})
		return nil
	}
	b.cases = append(b.cases, certificate.BoundCase{With: pivot})
	defer func() { b.places[pivot] = open }()
	b.places[pivot] = held
	if err := b.exclude(room-1, unmet, known); err != nil {
		return err
	}
	b.places[pivot] = lacked
	return b.exclude(room, unmet, known)
}

func (b *branchAndBound) stillUnmet(unmet []int, known int) []int {
	unmet = slices.Clone(unmet)
	for index := known; index < len(b.corrections); index++ {
		unmet = append(unmet, index)
	}
	return slices.DeleteFunc(unmet, func(index int) bool {
		return slices.ContainsFunc(b.corrections[index].clauses, func(id cnf.ClauseID) bool { return b.places[id] == held })
	})
}

// correctHeld adds disjoint corrections that the held clauses do not meet, until with
// them all those are unsatisfiable. If there are none, the held clauses are a core.
func (b *branchAndBound) correctHeld() error {
	b.work.Status("the smallest core has from %d to %d clauses", b.bound(), len(b.best.Clauses))
	var kept []cnf.ClauseID
	for _, id := range b.ids {
		if b.places[id] == held || b.necessary.statuses[id] == necessary {
			kept = append(kept, id)
		}
	}
	for {
		found, err := b.grow(nil, kept)
		if err != nil {
			return err
		}
		if found == nil {
			break
		}
		b.corrections, kept = append(b.corrections, *found), append(kept, found.clauses...)
	}
	// A set much larger than the best core seldom shrinks to a better one.
	if blamed := b.blamed(); 4*len(blamed) <= 5*len(b.best.Clauses) {
		core, err := b.shrink(blamed)
		if err != nil {
			return err
		}
		b.offer(core)
	}
	if len(b.best.Clauses) == b.bound() {
		return errMet
	}
	return nil
}

// certificate puts a split on each necessary clause above the proof.
func (b *branchAndBound) certificate() *certificate.SmallestCore {
	cited, rotations := b.newCitations(), b.necessary.rotations
	if b.bound() == 0 && b.grouping == nil {
		// Any one correction shows that a core of clauses is not empty.
		b.corrections = []correction{b.correctionBy(nil)}
		b.beyond, b.proof = 1, []certificate.BoundCase{{Packing: []int{0}}}
	} else if b.beyond == 0 {
		b.proof = []certificate.BoundCase{{Packing: []int{}}}
	}
	var cases []certificate.BoundCase
	for _, rotation := range rotations {
		cases = append(cases, certificate.BoundCase{With: rotation.Clause})
	}
	for _, node := range b.proof {
		if node.Packing != nil {
			node.Packing = cited.cite(node.Packing)
		}
		cases = append(cases, node)
	}
	for index := range slices.Backward(rotations) {
		cases = append(cases, certificate.BoundCase{Packing: []int{index + 1}})
	}
	return &certificate.SmallestCore{
		Header: certificate.NewHeader(certificate.KindSmallestCore, b.formula), Grouping: b.grouping,
		Core: *b.best, Bound: b.bound(), Corrections: cited.list, Cases: cases,
	}
}
