package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// premise returns a clause or an earlier resolvent, and notes that it is used.
func (r *resolver) premise(id cnf.ClauseID) ([]cnf.Literal, error) {
	place := int(id) - r.view.Formula.Clauses() - 1
	if place < 0 || place >= len(r.derived) {
		return r.view.Clause(id)
	}
	r.used[place] = true
	r.view.Meter.Charge(len(r.derived[place]))
	return r.derived[place], nil
}

// CrossesOutEveryVariable confirms exact resolution refutations with no dead end,
// each of the formula without the variables that earlier ones resolved on, until
// no variable is left. An autarky that satisfies a premise satisfies the
// resolvent, so it can touch no clause that leads to the empty one, and so it
// assigns no variable that is crossed out.
func (v *View) CrossesOutEveryVariable(refutations []certificate.Resolution) error {
	r := resolver{view: v, crossed: make([]bool, v.Formula.Variables()+1), held: base.NewAssignment(v.Formula)}
	for index, refutation := range refutations {
		if err := r.refute(refutation); err != nil {
			return fmt.Errorf("refutation %d: %w", index+1, err)
		}
	}
	for _, clause := range v.Clauses() {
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
	held    base.Assignment // the literals of the resolvent being built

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
		return fmt.Errorf("derived clause %d is a dead end", r.view.Formula.Clauses()+1+unused)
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
			case r.crossed[l.Variable()] || r.held.IsTrue(l):
				// The literal is not there, or adds nothing.
			case r.held.IsFalse(l):
				r.held.Unset(-l)
				r.pivots = append(r.pivots, l.Variable())
				clashes++
			default:
				r.held.Set(l)
				seen = append(seen, l)
			}
		}
		if index > 0 && clashes != 1 {
			return nil, fmt.Errorf("clause %d clashes with the resolvent in %d variables, not in one", id, clashes)
		}
	}
	var resolvent []cnf.Literal
	for _, l := range seen {
		if r.held.IsTrue(l) {
			r.held.Unset(l)
			resolvent = append(resolvent, l)
		}
	}
	r.view.Meter.Charge(base.StorageCost * len(resolvent))
	return resolvent, nil
}
