package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// patience is how many steps the search takes before the classes that solve by their
// first leaf are tried. Easy formulas then pay nothing for those classes' tests, and keep
// a refutation that any LRAT checker can read.
func patience(formula *cnf.Formula) int64 { return 2_000_000 + 64*extent(formula) }

// errSettled stops a search whose answer a class has given.
var errSettled = errors.New("a class has settled the formula")

// searchOrSettle runs the search, and interrupts it once to try the classes.
func searchOrSettle(ctx context.Context, formula *cnf.Formula, options SolveOptions, search func(*budget.Budget) (*certificate.Solution, error)) (*certificate.Solution, error) {
	var settled *certificate.Solution
	work := budget.New(ctx, budget.Unlimited)
	work.OnPoll = func() (err error) {
		if budget.Unlimited-work.Left() < patience(formula) {
			return nil
		}
		work.OnPoll = nil
		if settled, err = settle(ctx, formula, options); settled != nil {
			return errSettled
		}
		return err
	}
	solution, err := search(work)
	if settled != nil {
		return settled, nil
	}
	return solution, err
}

// settle returns nil if the search has to go on.
func settle(ctx context.Context, formula *cnf.Formula, options SolveOptions) (*certificate.Solution, error) {
	p := newProver(ctx, formula, DefaultBudget)
	for _, name := range solvingByLeaf {
		witness, err := p.decide(name)
		if errors.Is(err, ErrBudget) {
			continue
		} else if err != nil {
			return nil, err
		}
		if shown, answer := witness.Shows(); shown != name || answer != certificate.Yes {
			continue
		}
		if counted, counts := witness.(modelCounter); counts && counted.ModelCount() == "0" {
			return refuteByMembership(formula, certificate.NewVerdict(name, witness), options), nil
		}
		model, err := p.firstModel(name)
		if model == nil && err == nil {
			err = fmt.Errorf("the class %s declares that it solves, but gives neither a model nor a count of 0", name)
		}
		if err != nil {
			return nil, err
		}
		return newSolution(formula, model, nil), nil
	}
	return nil, nil
}

// refuteByMembership returns nil if the caller needs lemmas.
func refuteByMembership(formula *cnf.Formula, verdict certificate.Verdict, options SolveOptions) *certificate.Solution {
	if options.OnMembership == nil || !options.OnMembership(verdict.Class) {
		return nil
	}
	header := certificate.NewHeader(certificate.KindSolution, formula)
	return &certificate.Solution{Header: header, Status: certificate.StatusUnsatisfiable, Membership: &verdict}
}

// firstModel takes one delay of the class, which the formula is in. It is nil if there is none.
func (p *prover) firstModel(class certificate.ClassName) ([]cnf.Literal, error) {
	lines, err := p.smallTree(budget.New(p.ctx, budget.Unlimited), EnumerateOptions{Class: class}, 1)
	if err != nil {
		return nil, err
	}
	for _, line := range lines {
		if line.Model != nil {
			return line.Model.Literals([]cnf.Literal{})
		}
	}
	return nil, nil
}
