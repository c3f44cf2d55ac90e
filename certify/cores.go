package certify

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// CoresOptions adjusts Cores. The zero value lists everything.
type CoresOptions struct {
	// Limit, unless 0, ends the list with that many cores.
	Limit uint64
	// Certificate, unless nil, receives the certificate. It has its end line unless
	// the loop is left early.
	Certificate io.Writer
}

// A Subset is a minimal unsatisfiable subset of a formula's clauses or rules, or a minimal
// correction set: one without which the formula is satisfiable.
type Subset struct {
	Clauses      []cnf.ClauseID // in increasing order
	IsCorrection bool
}

// Cores yields each minimal unsatisfiable subset and each minimal correction set, once
// the verifier has checked it. A satisfiable formula has only the empty correction set.
// If the context ends before the list does, the last value is its error. A list that
// ends with no error and short of its limit is proved complete.
func Cores(ctx context.Context, formula *cnf.Formula, options CoresOptions) iter.Seq2[Subset, error] {
	prove := func(ctx context.Context, output io.Writer) error {
		return cores.WriteAll(ctx, formula, output, options.Limit)
	}
	return checked.Items(ctx, formula, options.Certificate, prove, func(line *certificate.CoreLine) (Subset, bool) {
		switch {
		case line.Core != nil:
			return Subset{Clauses: slices.Clone(line.Core.Clauses)}, true
		case line.Correction != nil:
			return Subset{Clauses: slices.Clone(line.Correction.Clauses), IsCorrection: true}, true
		}
		return Subset{}, false
	})
}

// SmallestCore returns a *certificate.SmallestCore, or a *certificate.Solution with a
// model if the formula is satisfiable. If the context ends once a core is found, there
// is no error: the core is the smallest so far, and Bound may be less than its size.
func SmallestCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) {
		smallest, model, err := cores.Smallest(formula, budget.New(ctx, budget.Unlimited))
		if smallest == nil {
			return satisfiedBy(formula, model), err
		}
		return smallest, err
	})
}

// RolesOptions adjusts Roles.
type RolesOptions struct {
	// Budget is the steps for the question which clauses are in some core. 0 means
	// classes.DefaultBudget.
	Budget int64
}

// Roles returns a *certificate.Roles, or a *certificate.Solution with a model if the
// formula is satisfiable. The necessary and the usable clauses are always exact. If the
// budget or the context ends once they are known, other clauses may be undecided.
func Roles(ctx context.Context, formula *cnf.Formula, options RolesOptions) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) {
		roles, model, err := cores.Roles(formula, cmp.Or(options.Budget, engine.DefaultBudget), budget.New(ctx, budget.Unlimited))
		if roles == nil {
			return satisfiedBy(formula, model), err
		}
		return roles, err
	})
}

func satisfiedBy(formula *cnf.Formula, model []cnf.Literal) *certificate.Solution {
	return &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, formula), Status: certificate.StatusSatisfiable, Model: model}
}
