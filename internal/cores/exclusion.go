package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// meetCorrections returns a clause of each known correction, such that together they
// have a model with these literals false. If there are none, it returns the proof, whose
// corrections are places for citations.cite.
func (s *survey) meetCorrections(falses []cnf.Literal) (kept []cnf.ClauseID, proof *certificate.Exclusion, err error) {
	var places []int
	var sets [][]cnf.ClauseID
	for index, rotation := range s.necessary.rotations {
		places, sets = append(places, -1-index), append(sets, []cnf.ClauseID{rotation.Clause})
	}
	for place, known := range s.corrections {
		places, sets = append(places, place), append(sets, known.clauses)
	}
	unions := make([][]cnf.Literal, len(sets))
	for index, set := range sets {
		for _, id := range set {
			unions[index] = append(unions[index], s.formula.Clause(id)...)
		}
		slices.Sort(unions[index])
		unions[index] = slices.Compact(unions[index])
	}
	noClauses, err := cnf.New(s.formula.Variables(), nil)
	if err != nil {
		return nil, nil, err
	}
	model, refutation, err := search.DecideGiven(noClauses, falses, unions, s.work)
	if err != nil {
		return nil, nil, err
	}
	if model == nil {
		return nil, citedOnly(places, refutation), nil
	}
	values := assignmentOf(model)
	for _, set := range sets {
		kept = append(kept, set[slices.IndexFunc(set, func(id cnf.ClauseID) bool { return values.satisfies(s.formula.Clause(id)) })])
	}
	slices.Sort(kept)
	return slices.Compact(kept), nil, nil
}

// citedOnly leaves out the corrections that a refutation does without, and renumbers it.
func citedOnly(places []int, refutation []certificate.Lemma) *certificate.Exclusion {
	proof := &certificate.Exclusion{Refutation: refutation}
	numbers := make([]cnf.ClauseID, len(places)+1)
	for _, lemma := range refutation {
		for _, hint := range lemma.Hints {
			if int(hint) <= len(places) && numbers[hint] == 0 {
				proof.Corrections = append(proof.Corrections, places[hint-1])
				numbers[hint] = cnf.ClauseID(len(proof.Corrections))
			}
		}
	}
	for _, lemma := range refutation {
		for index, hint := range lemma.Hints {
			if int(hint) <= len(places) {
				lemma.Hints[index] = numbers[hint]
			} else {
				lemma.Hints[index] -= cnf.ClauseID(len(places) - len(proof.Corrections))
			}
		}
	}
	return proof
}
