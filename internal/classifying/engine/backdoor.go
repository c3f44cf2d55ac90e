package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostBlind is the largest backdoor whose branches are all walked with no search to prune them.
const mostBlind = 16

func (r *route) useBackdoor(variables []cnf.Variable) (err error) {
	r.Backdoor, err = scope.Variables(r.root.formula, variables, "backdoor")
	for _, variable := range r.Backdoor {
		if !r.isShown(variable) {
			return fmt.Errorf("the backdoor's variable %d is outside the projection, so the tree cannot split on it", variable)
		}
	}
	if err != nil {
		return err
	}
	return r.probeBackdoor()
}

// probeBackdoor looks at the branch that makes the whole backdoor false. If a class that
// counts models takes it, the search is not asked for a model above the classes: among
// parity constraints it would find none in good time.
func (r *route) probeBackdoor() error {
	if len(r.Backdoor) > mostBlind {
		return nil
	}
	falses := lists.Map(r.Backdoor, func(variable cnf.Variable) cnf.Literal { return variable.Literal(false) })
	witness, err := r.chooseBlindly(edit.Assuming(r.root.formula, falses...))
	r.isBlind = witness != nil
	return err
}

// chooseBlindly returns the best candidate's witness if that class counts models, or nil.
func (r *route) chooseBlindly(rest *cnf.Formula) (certificate.Witness, error) {
	witness, err := r.choose(r.proverFor(rest))
	if _, counts := witness.(modelCounter); !counts {
		return nil, err
	}
	return witness, nil
}

// A modelCounter is a witness for yes in a class that declares counts-models.
type modelCounter interface{ ModelCount() certificate.Decimal }

// findBackdoor takes the smallest of the backdoors to the candidates' shapes, or else the
// one that the prover of the class asked for gives.
func (r *route) findBackdoor(asked certificate.ClassName) error {
	if asked != "" && r.candidates[0].shape == nil && r.candidates[0].hasBackdoor {
		return r.searchBackdoor(asked)
	}
	for _, class := range r.candidates {
		if class.shape == nil {
			continue
		}
		if found := backdoor.Find(r.root.formula, *class.shape); r.Backdoor == nil || len(found) < len(r.Backdoor) {
			r.Backdoor = found
		}
	}
	if r.Backdoor == nil {
		return errors.New("a backdoor can be found only to a class for which classify gives one; list the variables instead")
	}
	r.Backdoor = slices.DeleteFunc(r.Backdoor, func(variable cnf.Variable) bool { return !r.isShown(variable) })
	return nil
}

// backdoorBudget is far above the default, as a prover spends only a small share on a
// backdoor, which classify can do without.
const backdoorBudget = 50 * DefaultBudget

func (r *route) searchBackdoor(class certificate.ClassName) error {
	p := newProver(r.root.ctx, r.root.formula, backdoorBudget)
	p.wantsBackdoor = true
	witness, err := p.decide(class)
	if err != nil {
		return err
	}
	if r.Backdoor = backdoorIn(witness); r.Backdoor == nil {
		return fmt.Errorf("found no small backdoor to the class %s; list the variables instead", class)
	}
	r.Backdoor = slices.DeleteFunc(r.Backdoor, func(variable cnf.Variable) bool { return !r.isShown(variable) })
	return nil
}
