package main

import "github.com/satcert/satcert/proofs/cnf"

// deficiencyOf returns the number of these clauses less the number of variables in them.
// Universal variables do not count.
func deficiencyOf(formula *cnf.Formula, ids []cnf.ClauseID) int {
	counted := map[cnf.Variable]bool{}
	for _, id := range ids {
		for _, l := range formula.Clause(id) {
			counted[l.Variable()] = true
		}
	}
	for _, quantifier := range formula.Prefix() {
		if quantifier.Universal {
			delete(counted, quantifier.Variable)
		}
	}
	return len(ids) - len(counted)
}
