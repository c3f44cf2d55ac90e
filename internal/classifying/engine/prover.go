package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// DefaultBudget is the steps that deciding one class may take: a few seconds.
const DefaultBudget = 2_000_000_000

// ErrBudget says that a prover ran out of steps.
var ErrBudget = budget.ErrExhausted

// Decide returns a verdict for each class, in order. Each class has a budget of
// that many steps, or DefaultBudget for 0. A verdict is unknown if its budget ran
// out, if the context ended first, or if an incomplete class has found no witness.
func Decide(ctx context.Context, formula *cnf.Formula, classes []Class, steps int64) ([]certificate.Verdict, error) {
	p := newProver(ctx, formula, cmp.Or(steps, DefaultBudget))
	p.wantsBackdoor = true
	verdicts := make([]certificate.Verdict, len(classes))
	for index, class := range classes {
		witness, err := p.decide(class.Name)
		unknown := certificate.Verdict{Class: class.Name, Verdict: certificate.Unknown}
		// A reason is part of the certificate, so it is the same whoever asks.
		switch {
		case err == nil:
			verdicts[index] = certificate.NewVerdict(class.Name, witness)
			continue
		case errors.Is(err, ErrBudget):
			unknown.Reason = advice.For(ctx, fmt.Sprintf("the budget of %d steps ran out; %s", p.steps, advice.RaiseBudget))
		case errors.Is(err, plugin.ErrNoWitness) && class.incomplete:
			unknown.Reason = err.Error()
		case errors.Is(err, context.DeadlineExceeded):
			unknown.Reason = advice.Explain(ctx, context.DeadlineExceeded)
		case errors.Is(err, context.Canceled):
			unknown.Reason = "interrupted"
		default:
			return nil, fmt.Errorf("%s: %w", class.Name, err)
		}
		verdicts[index] = unknown
	}
	return verdicts, nil
}

// A prover runs the classes' provers on one formula, each at most once.
type prover struct {
	ctx     context.Context
	formula *cnf.Formula
	steps   int64
	answers map[certificate.ClassName]answer
	isShown func(cnf.Variable) bool // nil but for an enumeration under a projection
	// persists lets a prover start after the context's end, and so a linear one finish.
	persists      bool
	wantsBackdoor bool
}

type answer struct {
	witness certificate.Witness
	err     error
}

func newProver(ctx context.Context, formula *cnf.Formula, steps int64) *prover {
	return &prover{ctx: ctx, formula: formula, steps: steps, answers: map[certificate.ClassName]answer{}}
}

// problem returns what the class's prover and splitter are given.
func (p *prover) problem(class Class) *plugin.Problem {
	return &plugin.Problem{
		Formula:       p.formula,
		IsShown:       p.isShown,
		Budget:        budget.New(p.ctx, p.steps),
		WantsBackdoor: p.wantsBackdoor,
		Decide: func(other certificate.ClassName) (certificate.Witness, error) {
			if err := class.mayConsult(other); err != nil {
				return nil, err
			}
			return p.decide(other)
		},
		Enumerate: func(limit int, work *budget.Budget) ([]certificate.TreeLine, error) {
			return p.smallTree(work, EnumerateOptions{}, limit)
		},
	}
}

func (p *prover) decide(name certificate.ClassName) (certificate.Witness, error) {
	if known, isKnown := p.answers[name]; isKnown {
		return known.witness, known.err
	}
	class, err := Find(name)
	if err == nil && !p.persists {
		err = p.ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	witness, err := class.prove(p.problem(class))
	if witness != nil && err == nil {
		if shown, _ := witness.Shows(); shown != name && !class.reaches(shown) {
			err = class.mayConsult(shown)
		}
	}
	p.answers[name] = answer{witness, err}
	return witness, err
}

// reaches reports whether the class consults the other, directly or not. A consulted
// class's witness may itself be that of a class which it consults.
func (c Class) reaches(other certificate.ClassName) bool {
	return slices.ContainsFunc(c.consults, func(name certificate.ClassName) bool {
		consulted, _ := Find(name)
		return name == other || consulted.reaches(other)
	})
}

func (c Class) mayConsult(other certificate.ClassName) error {
	if !slices.Contains(c.consults, other) {
		return fmt.Errorf("the class %s consults %s, which its class.yaml does not declare", c.Name, other)
	}
	return nil
}
