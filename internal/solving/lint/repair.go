package lint

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/flipping"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// A repairer holds a model, and looks near it for one with some literals.
type repairer struct {
	flipping.State
	formula *cnf.Formula
	isHeld  []bool
}

func newRepairer(formula *cnf.Formula, trues []cnf.Variable) *repairer {
	r := &repairer{State: flipping.New(formula, nil), formula: formula, isHeld: make([]bool, formula.Variables()+1)}
	r.flipAll(trues)
	return r
}

func (r *repairer) flipAll(variables []cnf.Variable) {
	for _, variable := range variables {
		r.Flip(variable)
	}
}

// repair returns the flips that make the literals true and satisfy all but the spared
// rule, if that is not 0. It leaves the model as it is, and gives up before it costs what a search would.
func (r *repairer) repair(literals []cnf.Literal, spared layer.RuleID) (flips []cnf.Variable, found bool) {
	r.Broken, r.Visits = r.Broken[:0], 0
	hold := func(l cnf.Literal) {
		r.isHeld[l.Variable()] = true
		if !r.IsTrue(l) {
			r.Flip(l.Variable())
			flips = append(flips, l.Variable())
		}
	}
	for _, l := range literals {
		hold(l)
	}
	for len(r.Broken) > 0 && r.Visits < r.formula.Size() {
		id := r.Broken[len(r.Broken)-1]
		if r.Supports[id] > 0 || spared != 0 && r.formula.Layer().RuleOf(id) == spared {
			r.Broken = r.Broken[:len(r.Broken)-1]
			continue
		}
		mend := r.LeastHarmful(slices.DeleteFunc(slices.Clone(r.formula.Clause(id)), func(l cnf.Literal) bool { return r.isHeld[l.Variable()] }))
		if mend == 0 {
			break
		}
		hold(mend)
	}
	found = len(r.Broken) == 0
	r.flipAll(flips)
	for _, variable := range flips {
		r.isHeld[variable] = false
	}
	for _, l := range literals {
		r.isHeld[l.Variable()] = false
	}
	slices.Sort(flips)
	return flips, found
}

// search is repair by a solver, which gives up only if it is stopped. Once it knows that there
// is a model, it starts again from this one, so that few flips lead there.
func (r *repairer) search(solver *search.Solver, literals []cnf.Literal) (flips []cnf.Variable, found bool, err error) {
	if found, err = solver.Solve(literals); !found {
		return nil, false, err
	}
	for variable := cnf.Variable(1); int(variable) < len(r.Values); variable++ {
		solver.SetPhase(r.TrueLiteral(variable))
	}
	if found, err = solver.Solve(literals); !found {
		return nil, false, err
	}
	for variable := cnf.Variable(1); int(variable) < len(r.Values); variable++ {
		if !solver.Value(r.TrueLiteral(variable)) {
			flips = append(flips, variable)
		}
	}
	return flips, true, nil
}
