package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A hittingSetSolver looks for a satisfiable hitting set of the known correction sets: an assignment that
// satisfies a clause of each, and so the union of its literals. One search serves for all its questions.
type hittingSetSolver struct {
	survey     *survey
	background *cnf.Formula
	solver     *search.Growing
	// These have an entry for each correction. The places are for citations.cite.
	places []int
	sets   [][]cnf.ClauseID
	unions [][]cnf.Literal
	size   int64 // of the sets together
}

// newHittingSetSolver starts with the necessary clauses, each of which is a correction.
func newHittingSetSolver(s *survey) (*hittingSetSolver, error) {
	background, err := s.background()
	if err != nil {
		return nil, err
	}
	h := &hittingSetSolver{survey: s, background: background, solver: search.NewGrowing(background, s.work)}
	for index, rotation := range s.necessary.rotations {
		h.add(-1-index, []cnf.ClauseID{rotation.Clause})
	}
	return h, nil
}

// add takes a correction. One assignment falsifies it all, so its union is no tautology.
func (h *hittingSetSolver) add(place int, set []cnf.ClauseID) {
	var union []cnf.Literal
	for _, id := range set {
		union = append(union, h.survey.asClause(id)...)
	}
	slices.Sort(union)
	union = slices.Compact(union)
	h.places, h.sets, h.unions = append(h.places, place), append(h.sets, set), append(h.unions, union)
	h.size += int64(len(set))
	h.solver.Add(union)
}

// meet returns a clause of each correction, such that together they have a model with
// these literals false. If there are none, it returns the proof.
func (h *hittingSetSolver) meet(falses []cnf.Literal) (kept []cnf.ClauseID, proof *certificate.Exclusion, err error) {
	found, err := h.solver.Solve(edit.Negated(falses))
	if err != nil {
		return nil, nil, err
	}
	if !found {
		_, refutation, err := search.DecideGiven(h.background, falses, h.unions, h.survey.work)
		if err != nil {
			return nil, nil, err
		}
		return nil, citedOnly(cnf.ClauseID(h.background.Clauses()), h.places, refutation), nil
	}
	// The fewer clauses are kept, the smaller the next correction, and the more it rules out.
	isKept := make([]bool, h.survey.count+1)
	for _, set := range h.sets {
		if slices.ContainsFunc(set, func(id cnf.ClauseID) bool { return isKept[id] }) {
			continue
		}
		id := set[slices.IndexFunc(set, func(id cnf.ClauseID) bool { return slices.ContainsFunc(h.survey.asClause(id), h.solver.Value) })]
		isKept[id], kept = true, append(kept, id)
	}
	slices.Sort(kept)
	return kept, nil, h.survey.work.Spend(h.size)
}

// citedOnly leaves out the corrections that a refutation does without, and renumbers it.
// Their unions are numbered on from the last clause of the background.
func citedOnly(last cnf.ClauseID, places []int, refutation []certificate.Lemma) *certificate.Exclusion {
	proof := &certificate.Exclusion{Refutation: refutation}
	numbers := make([]cnf.ClauseID, len(places)+1)
	for _, lemma := range refutation {
		for _, hint := range lemma.Hints {
			if union := hint - last; union > 0 && int(union) <= len(places) && numbers[union] == 0 {
				proof.Corrections = append(proof.Corrections, places[union-1])
				numbers[union] = cnf.ClauseID(len(proof.Corrections))
			}
		}
	}
	for _, lemma := range refutation {
		for index, hint := range lemma.Hints {
			if union := hint - last; int(union) > len(places) {
				lemma.Hints[index] -= cnf.ClauseID(len(places) - len(proof.Corrections))
			} else if union > 0 {
				lemma.Hints[index] = last + numbers[union]
			}
		}
	}
	return proof
}
