package autarky

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// copySteps is about what it costs to copy a literal into a part and load it into a search.
const copySteps = 40

// A duality alternates between search and crossing out (Theorem 11.10.1 of the
// Handbook of Satisfiability). It takes one connected component at a time, so that a
// refutation costs what its own component does, and a model is final.
type duality struct {
	*crossing
	copier  *subformula.Copier
	work    *budget.Budget
	autarky []cnf.Literal

	// The clauses and variables of the components that are settled or being settled.
	taken, walked []bool
}

// newDuality starts by crossing out the variables of the first refutation, if there is one.
func newDuality(formula *cnf.Formula, first certificate.Resolution, work *budget.Budget) *duality {
	d := &duality{
		crossing: newCrossing(formula), copier: subformula.NewCopier(formula), work: work,
		taken: make([]bool, formula.Clauses()+1), walked: make([]bool, formula.Variables()+1),
	}
	if first != nil {
		d.record(first)
	}
	d.propagate()
	return d
}

// run goes on until every variable is crossed out or in the autarky, or if asked,
// only until there is an autarky.
func (d *duality) run(stopAtFirst bool) error {
	for seed := range d.formula.All() {
		for !d.taken[seed] && d.clauses[seed].left > 0 {
			if err := d.settle(d.takeComponent(seed)); err != nil {
				return err
			}
		}
		if stopAtFirst && d.autarky != nil {
			break
		}
	}
	return nil
}

func (d *duality) takeComponent(seed cnf.ClauseID) []cnf.ClauseID {
	component := []cnf.ClauseID{seed}
	d.taken[seed] = true
	take := func(l cnf.Literal) {
		for _, id := range d.occurrences.Of(l) {
			if !d.taken[id] {
				d.taken[id], component = true, append(component, id)
			}
		}
	}
	for at := 0; at < len(component); at++ {
		for _, l := range d.rest(component[at]) {
			if !d.walked[l.Variable()] {
				d.walked[l.Variable()] = true
				take(l)
				take(-l)
			}
		}
	}
	slices.Sort(component)
	return component
}

// settle adds a model of the component to the autarky, or else crosses out the
// variables of a refutation and puts the component back.
func (d *duality) settle(component []cnf.ClauseID) error {
	part, err := d.copier.Copy(component, d.rest)
	if err != nil {
		return err
	}
	if err := d.work.Spend(copySteps * int64(part.Size())); err != nil {
		return err
	}
	model, lemmas, err := search.Decide(part.Formula, d.work)
	if err != nil {
		return err
	}
	if model != nil {
		d.autarky = append(d.autarky, lists.Map(model, part.WholeLiteral)...)
		return nil
	}
	d.record(d.toResolution(part, lemmas))
	d.propagate()
	for v := range cnf.Variable(part.Variables()) {
		d.walked[part.WholeVariable(v+1)] = false
	}
	for _, id := range component {
		d.taken[id] = false
	}
	return nil
}

// toResolution reads each lemma's hints backwards. The search gives no hint that a
// later one does not need, so each resolves with what the later ones leave.
func (d *duality) toResolution(part subformula.Part, lemmas []certificate.Lemma) certificate.Resolution {
	resolution := make(certificate.Resolution, len(lemmas))
	for index, lemma := range lemmas {
		slices.Reverse(lemma.Hints)
		for at, hint := range lemma.Hints {
			lemma.Hints[at] = part.WholeClause(hint)
		}
		resolution[index] = lemma.Hints
	}
	return resolution
}
