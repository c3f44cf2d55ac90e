package check

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// CrossesOutEveryVariable confirms exact resolution refutations with no dead end,
// each of the formula without the variables that earlier ones resolved on, until
// no variable is left. An autarky that satisfies a premise satisfies the
// resolvent, so it can touch no clause that leads to the empty one, and so it
// assigns no variable that is crossed out.
func (v *View) CrossesOutEveryVariable(refutations []certificate.Resolution) error {
	r := resolver{view: v, crossed: make([]bool, v.formula.Variables()+1), held: newAssignment(v.formula)}
	for index, refutation := range refutations {
		if err := r.refute(refutation); err != nil {
			return fmt.Errorf("refutation %d: %w", index+1, err)
		}
	}
	for _, clause := range v.clauses() {
		for _, l := range clause {
			if !r.crossed[l.Variable()] {
				return fmt.Errorf("variable %d is not crossed out", l.Variable())
			}
		}
	}
	return nil
}

type resolver struct {
	view    *View
	crossed []bool
	held    assignment // the literals of the resolvent being built

	derived [][]cnf.Literal
	used    []bool
	pivots  []cnf.Variable
}

func (r *resolver) refute(refutation certificate.Resolution) error {
	r.derived = nil
	r.used = make([]bool, len(refutation))
	r.pivots = nil
	for _, chain := range refutation {
		resolvent, err := r.resolve(chain)
		if err != nil {
			return err
		}
		r.derived = append(r.derived, resolvent)
	}
	last := len(refutation) - 1
	if last < 0 || len(r.derived[last]) > 0 {
		return fmt.Errorf("it does not end in the empty clause")
	}
	if unused := slices.Index(r.used[:last], false); unused >= 0 {
		return fmt.Errorf("derived clause %d is a dead end", r.view.formula.Clauses()+1+unused)
	}
	for _, pivot := range r.pivots {
		r.crossed[pivot] = true
	}
	return nil
}

// resolve resolves the first clause with each of the others in turn, on one clash each.
func (r *resolver) resolve(chain []cnf.ClauseID) ([]cnf.Literal, error) {
	if len(chain) == 0 {
		return nil, fmt.Errorf("a derivation has no clause")
	}
	var seen []cnf.Literal
	for index, id := range chain {
		clause, err := r.premise(id)
		if err != nil {
			return nil, err
		}
		clashes := 0
		for _, l := range clause {
			switch {
			case r.crossed[l.Variable()] || r.held.isTrue(l):
				// The literal is not there, or adds nothing.
			case r.held.isFalse(l):
				r.held.unset(-l)
				r.pivots = append(r.pivots, l.Variable())
				clashes++
			default:
				r.held.set(l)
				seen = append(seen, l)
			}
		}
		if index > 0 && clashes != 1 {
			return nil, fmt.Errorf("clause %d clashes with the resolvent in %d variables, not in one", id, clashes)
		}
	}
	var resolvent []cnf.Literal
	for _, l := range seen {
		if r.held.isTrue(l) {
			r.held.unset(l)
			resolvent = append(resolvent, l)
		}
	}
	r.view.meter.charge(storageCost * len(resolvent))
	return resolvent, nil
}
