package rules

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Support knows the fixed clauses that a few rules depend on, so that work on those rules
// costs nothing for the size of the formula.
type Support struct {
	formula     *cnf.Formula
	hard        []cnf.ClauseID
	definitions map[cnf.Variable][]cnf.ClauseID
}

// NewSupport sorts the fixed clauses. A definition is that of its last variable.
func NewSupport(formula *cnf.Formula) *Support {
	s, layer := &Support{formula: formula, definitions: map[cnf.Variable][]cnf.ClauseID{}}, formula.Layer()
	for id, clause := range formula.All() {
		if !layer.IsFixed(id) {
			continue
		}
		var last cnf.Variable
		for _, l := range clause {
			last = max(last, l.Variable())
		}
		if layer.IsDefined(last) {
			s.definitions[last] = append(s.definitions[last], id)
		} else {
			s.hard = append(s.hard, id)
		}
	}
	return s
}

// Clauses returns in order those of the rules, the hard ones, and the definitions of the
// helpers that these use. It leaves out the assumptions.
func (s *Support) Clauses(rules ...cnf.ClauseID) []cnf.ClauseID {
	clauses := slices.Clone(s.hard)
	for _, rule := range rules {
		clauses = append(clauses, ClausesOf(s.formula, rule)...)
	}
	isTaken := map[cnf.Variable]bool{}
	for index := 0; index < len(clauses); index++ {
		for _, l := range s.formula.Clause(clauses[index]) {
			if definition := s.definitions[l.Variable()]; definition != nil && !isTaken[l.Variable()] {
				isTaken[l.Variable()] = true
				clauses = append(clauses, definition...)
			}
		}
	}
	slices.Sort(clauses)
	return slices.Compact(clauses)
}
