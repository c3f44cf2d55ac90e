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
	h := &hitter{survey: s, best: core, places: make([]place, s.count+1), packer: newPacker(s.count)}
	if err = s.findNecessary(core, h.offer); err == nil {
		err = h.raiseBound()
	}
	if _, isStop := stream.Ending(err); !isStop {
		return nil, nil, err
	}
	return h.certificate(), nil, nil
}

// A place says whether the core of the current case holds a clause.
type place uint8

const (
	open place = iota
	held
	lacked
)

// A hitter proves ever higher bounds, by cases on the clauses that are not necessary.
type hitter struct {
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

func (h *hitter) bound() int { return len(h.necessary.rotations) + h.beyond }

func (h *hitter) offer(core *certificate.MinimalCore) {
	if len(core.Clauses) < len(h.best.Clauses) {
		h.best = core
	}
}

func (h *hitter) raiseBound() error {
	for h.bound() < len(h.best.Clauses) {
		h.cases = nil
		if err := h.exclude(h.beyond, nil, 0); err == errMet {
			return nil
		} else if err != nil {
			return err
		}
		h.beyond, h.proof = h.beyond+1, h.cases
	}
	return nil
}

// exclude adds the cases which show that so many more clauses do not make a core. Of
// the corrections before the place known, only the unmet ones need a look.
func (h *hitter) exclude(room int, unmet []int, known int) error {
	if room < 0 {
		h.cases = append(h.cases, certificate.BoundCase{Packing: []int{}})
		return nil
	}
	for unmet = h.stillUnmet(unmet, known); len(unmet) == 0; unmet = h.stillUnmet(nil, known) {
		known = len(h.corrections)
		if err := h.correctHeld(); err != nil {
			return err
		}
	}
	known = len(h.corrections)
	packing, pivot, steps := h.packer.pack(h.corrections, unmet, h.places, room)
	if err := h.work.Spend(steps); err != nil {
		return err
	}
	if packing != nil {
		h.cases = append(h.cases, certificate.BoundCase{Packing: packing})
		return nil
	}
	h.cases = append(h.cases, certificate.BoundCase{With: pivot})
	defer func() { h.places[pivot] = open }()
	h.places[pivot] = held
	if err := h.exclude(room-1, unmet, known); err != nil {
		return err
	}
	h.places[pivot] = lacked
	return h.exclude(room, unmet, known)
}

func (h *hitter) stillUnmet(unmet []int, known int) []int {
	unmet = slices.Clone(unmet)
	for index := known; index < len(h.corrections); index++ {
		unmet = append(unmet, index)
	}
	return slices.DeleteFunc(unmet, func(index int) bool {
		return slices.ContainsFunc(h.corrections[index].clauses, func(id cnf.ClauseID) bool { return h.places[id] == held })
	})
}

// correctHeld adds disjoint corrections that the held clauses do not meet, until with
// them all those are unsatisfiable. If there are none, the held clauses are a core.
func (h *hitter) correctHeld() error {
	h.work.Status("the smallest core has from %d to %d clauses", h.bound(), len(h.best.Clauses))
	var kept []cnf.ClauseID
	for _, id := range h.ids {
		if h.places[id] == held || h.necessary.statuses[id] == necessary {
			kept = append(kept, id)
		}
	}
	for {
		found, err := h.grow(nil, kept)
		if err != nil {
			return err
		}
		if found == nil {
			break
		}
		h.corrections, kept = append(h.corrections, *found), append(kept, found.clauses...)
	}
	// A set much larger than the best core seldom shrinks to a better one.
	if blamed := h.blamed(); 4*len(blamed) <= 5*len(h.best.Clauses) {
		core, err := h.shrink(blamed)
		if err != nil {
			return err
		}
		h.offer(core)
	}
	if len(h.best.Clauses) == h.bound() {
		return errMet
	}
	return nil
}

// certificate puts a split on each necessary clause above the proof.
func (h *hitter) certificate() *certificate.SmallestCore {
	cited, rotations := h.newCitations(), h.necessary.rotations
	if h.bound() == 0 && h.grouping == nil {
		// Any one correction shows that a core of clauses is not empty.
		h.corrections = []correction{h.correctionBy(nil)}
		h.beyond, h.proof = 1, []certificate.BoundCase{{Packing: []int{0}}}
	} else if h.beyond == 0 {
		h.proof = []certificate.BoundCase{{Packing: []int{}}}
	}
	var cases []certificate.BoundCase
	for _, rotation := range rotations {
		cases = append(cases, certificate.BoundCase{With: rotation.Clause})
	}
	for _, node := range h.proof {
		if node.Packing != nil {
			node.Packing = cited.cite(node.Packing)
		}
		cases = append(cases, node)
	}
	for index := range slices.Backward(rotations) {
		cases = append(cases, certificate.BoundCase{Packing: []int{index + 1}})
	}
	return &certificate.SmallestCore{
		Header: certificate.NewHeader(certificate.KindSmallestCore, h.formula), Grouping: h.grouping,
		Core: *h.best, Bound: h.bound(), Corrections: cited.list, Cases: cases,
	}
}
