package cnf

import (
	"iter"
	"slices"

	"github.com/satcert/satcert/proofs/layer"
)

// definesHelpers reports whether each assignment of the own variables extends to the helpers
// in exactly one way that satisfies the definitions. Counts and diffs rest on that, so the
// word of a comment is not enough.
//
// A definition belongs to its largest variable. If each helper's are a gate, they give it
// one value, whatever the smaller variables have. No clause is a tautology or has a repeat.
func definesHelpers(l *layer.Layer[Variable, ClauseID], helpers int, clauses iter.Seq2[ClauseID, []Literal]) bool {
	gates := make([][][]Literal, helpers)
	for id, clause := range clauses {
		if !l.IsDefinition(id) {
			continue
		}
		var largest Literal
		for _, literal := range clause {
			largest = max(largest, literal, -literal)
		}
		if int(largest) <= l.Own {
			return false
		}
		place := int(largest) - l.Own - 1
		gates[place] = append(gates[place], clause)
	}
	for place, gate := range gates {
		if helper := Literal(l.Own + place + 1); !isConjunction(helper, gate) && !isSmallGate(helper, gate) {
			return false
		}
	}
	return true
}

// isConjunction reports whether the clauses are ¬h x for some inputs x, and all ¬x with h.
// That last one is not there if it is a tautology.
func isConjunction(helper Literal, gate [][]Literal) bool {
	isInput, isNeverTrue := map[Literal]bool{}, false
	var others [][]Literal
	for _, clause := range gate {
		place := slices.Index(clause, -helper)
		if len(clause) != 2 || place < 0 {
			others = append(others, clause)
			continue
		}
		input := clause[1-place]
		isInput[input], isNeverTrue = true, isNeverTrue || isInput[-input]
	}
	if isNeverTrue {
		return others == nil
	}
	isForeign := func(l Literal) bool { return l != helper && !isInput[-l] }
	return len(others) == 1 && len(others[0]) == len(isInput)+1 && !slices.ContainsFunc(others[0], isForeign)
}

// isSmallGate reports whether the clauses have at most three inputs, and allow the helper
// exactly one value under each assignment of those.
func isSmallGate(helper Literal, gate [][]Literal) bool {
	const mostVariables = 4
	variables := []Literal{helper}
	var isExcluded [1 << mostVariables]bool // by row, in which bit i is the value of variables[i]
	for _, clause := range gate {
		mask, falsifying := 0, 0
		for _, l := range clause {
			if !slices.Contains(variables, max(l, -l)) {
				variables = append(variables, max(l, -l))
			}
			if len(variables) > mostVariables {
				return false
			}
			bit := 1 << slices.Index(variables, max(l, -l))
			mask |= bit
			if l < 0 {
				falsifying |= bit
			}
		}
		for row := range isExcluded {
			isExcluded[row] = isExcluded[row] || row&mask == falsifying
		}
	}
	for row := 0; row < len(isExcluded); row += 2 {
		if isExcluded[row] == isExcluded[row+1] {
			return false
		}
	}
	return true
}
