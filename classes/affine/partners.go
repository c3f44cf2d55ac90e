package affine

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// findConstraints returns the first clause of each parity constraint, or else a witness
// that one is not complete. Two cheap passes spare nearly every formula the full table.
func findConstraints(formula *cnf.Formula) ([]cnf.ClauseID, certificate.Witness) {
	if lack := lacksFirstPartner(formula); lack != nil {
		return nil, lack
	}
	if suspect := unbalanced(formula); suspect != 0 {
		// A clause's partners have its variables, so these clauses can be judged alone.
		holdsSuspect := func(id cnf.ClauseID) bool {
			return slices.ContainsFunc(formula.Clause(id), func(l cnf.Literal) bool { return l.Variable() == suspect })
		}
		if _, lack := tabulate(formula.Derive(holdsSuspect, nil)); lack != nil {
			return nil, lack
		}
	}
	return tabulate(formula)
}

// unbalanced returns a variable that has one sign more often than the other outside unit
// clauses, or 0. Among complete constraints only repeated clauses can cause that.
func unbalanced(formula *cnf.Formula) cnf.Variable {
	counts := make([]int32, 2*formula.Variables()+1)
	for _, clause := range formula.All() {
		for at := 0; at < len(clause) && len(clause) > 1; at++ {
			counts[clause[at].Index()]++
		}
	}
	for l := cnf.Literal(formula.Variables()); l > 0; l-- {
		if counts[l.Index()] != counts[(-l).Index()] {
			return l.Variable()
		}
	}
	return 0
}

// tabulate is findConstraints by a table of all clauses.
func tabulate(formula *cnf.Formula) (constraints []cnf.ClauseID, lack certificate.Witness) {
	present := map[string]bool{}
	for _, clause := range formula.All() {
		present[key(lists.ByVariable(clause))] = true
	}
	complete := map[string]bool{}
	for id, clause := range formula.All() {
		if literals := lists.ByVariable(clause); !complete[key(literals)] {
			if flip := missingPartner(literals, present, complete); flip != nil {
				return nil, certificate.AffinePartner{Clause: id, Flip: flip}
			}
			constraints = append(constraints, id)
		}
	}
	return constraints, nil
}

// lacksFirstPartner seeks one partner of the first clause that needs any.
func lacksFirstPartner(formula *cnf.Formula) certificate.Witness {
	for id, clause := range formula.All() {
		if len(clause) < 2 {
			continue
		}
		partner := lists.ByVariable(clause)
		partner[0], partner[1] = -partner[0], -partner[1]
		for _, other := range formula.All() {
			if len(other) == len(partner) && slices.Contains(other, partner[0]) && slices.Equal(lists.ByVariable(other), partner) {
				return nil
			}
		}
		return certificate.AffinePartner{Clause: id, Flip: []cnf.Variable{partner[0].Variable(), partner[1].Variable()}}
	}
	return nil
}

// missingPartner marks the clause's partners complete, and returns the flips that
// give the first one that is not present. It takes them in Gray code order, and
// cannot take more than there are clauses.
func missingPartner(clause []cnf.Literal, present, complete map[string]bool) (flip []cnf.Variable) {
	partner, last := slices.Clone(clause), len(clause)-1
	for step := uint(1); present[key(partner)]; step++ {
		complete[key(partner)] = true
		place := bits.TrailingZeros(step)
		if place >= last {
			return nil
		}
		partner[place], partner[last] = -partner[place], -partner[last]
	}
	for index, l := range clause {
		if partner[index] != l {
			flip = append(flip, l.Variable())
		}
	}
	return flip
}

func key(literals []cnf.Literal) string {
	var text []byte
	for _, l := range literals {
		text = binary.AppendVarint(text, int64(l))
	}
	return string(text)
}
