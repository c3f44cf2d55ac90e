package refutation

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// AvoidRepeats returns a refutation in which a clause that the file writes with a
// repeated literal is cited only to derive itself without the repeat. To other LRAT
// checkers such a clause is never a unit, but it can be a conflict.
func AvoidRepeats(formula *cnf.Formula, lemmas []certificate.Lemma) []certificate.Lemma {
	if len(formula.Repeating()) == 0 || lemmas == nil {
		return lemmas
	}
	first := cnf.ClauseID(formula.Clauses() + 1)
	var cleaned []certificate.Lemma
	standIns := map[cnf.ClauseID]cnf.ClauseID{}
	for _, id := range Premises(formula, lemmas) {
		if _, repeats := slices.BinarySearch(formula.Repeating(), id); repeats {
			standIns[id] = first + cnf.ClauseID(len(cleaned))
			cleaned = append(cleaned, certificate.Lemma{Literals: slices.Clone(formula.Clause(id)), Hints: []cnf.ClauseID{id}})
		}
	}
	shift := cnf.ClauseID(len(cleaned))
	for _, lemma := range lemmas {
		hints := slices.Clone(lemma.Hints)
		for at, hint := range hints {
			if hint >= first {
				hints[at] += shift
			} else if standIn, repeats := standIns[hint]; repeats {
				hints[at] = standIn
			}
		}
		cleaned = append(cleaned, certificate.Lemma{Literals: lemma.Literals, Hints: hints})
	}
	return cleaned
}
