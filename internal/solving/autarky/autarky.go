// Package autarky finds the lean kernel of a formula: the clauses that no autarky
// touches, which are those that some resolution refutation can use.
package autarky

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Reduce returns the lean kernel by increasing ID, with an autarky that removes all
// the other clauses and refutations that cross out all the kernel's variables.
func Reduce(formula *cnf.Formula, work *budget.Budget) (kernel []cnf.ClauseID, proof *certificate.FullReduction, err error) {
	autarky, rest := WithoutSearch(formula)
	d := newDuality(subformula.Keeping(formula, rest), nil, work)
	if err := d.run(false); err != nil {
		return nil, nil, err
	}
	kernel = slices.DeleteFunc(rest, func(id cnf.ClauseID) bool { return d.clauses[id].left > 0 })
	return kernel, &certificate.FullReduction{Autarky: lists.ByVariable(append(autarky, d.autarky...)), Refutations: d.refutations}, nil
}

// Find returns an autarky that touches a clause. If there is none, it returns nil and
// refutations that cross out every variable.
func Find(formula *cnf.Formula, work *budget.Budget) ([]cnf.Literal, []certificate.Resolution, error) {
	if autarky, _ := pure.Eliminate(formula); len(autarky) > 0 {
		return lists.ByVariable(autarky), nil, nil
	}
	if autarky, _ := Matching(formula); autarky != nil {
		return autarky, nil, nil
	}
	return newDuality(formula, nil, work).find()
}

// FindAfter is Find with a first refutation in hand, as search.Decide gives it.
func FindAfter(formula *cnf.Formula, lemmas []certificate.Lemma, work *budget.Budget) ([]cnf.Literal, []certificate.Resolution, error) {
	first := make(certificate.Resolution, len(lemmas))
	for index, lemma := range lemmas {
		first[index] = slices.Clone(lemma.Hints)
		slices.Reverse(first[index])
	}
	return newDuality(formula, first, work).find()
}

func (d *duality) find() ([]cnf.Literal, []certificate.Resolution, error) {
	if err := d.run(true); err != nil {
		return nil, nil, err
	}
	if d.autarky != nil {
		return lists.ByVariable(d.autarky), nil, nil
	}
	return nil, d.refutations, nil
}

// Matching returns a matching autarky that removes as much as any, or nil, and the
// clauses that it leaves. A formula that has clauses, but no more than it has
// variables in them, always has one.
func Matching(formula *cnf.Formula) (autarky []cnf.Literal, rest []cnf.ClauseID) {
	rest, proof := matching.Reduce(formula)
	autarky = lists.Map(proof.Autarky, func(pair certificate.Pair) cnf.Literal { return pair.Literal })
	return lists.ByVariable(autarky), rest
}

// WithoutSearch returns the pure literals with a largest matching autarky of what they
// leave, and then the other clauses, in which none of their variables occurs.
func WithoutSearch(formula *cnf.Formula) (autarky []cnf.Literal, rest []cnf.ClauseID) {
	sequence, impure := pure.Eliminate(formula)
	matched, rest := Matching(subformula.Keeping(formula, impure))
	return append(sequence, matched...), rest
}
