package classes

import (
	"context"
	"io"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/structure/quantified"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Decide returns a verdict for each class, in order, within a budget of that many
// steps each, or DefaultBudget for 0.
//
// Deprecated: Use certify.Classify, which checks the verdicts.
func Decide(ctx context.Context, formula *cnf.Formula, classes []Class, steps int64) ([]certificate.Verdict, error) {
	return engine.Decide(ctx, formula, classes, steps)
}

// Enumerate writes an enumeration certificate.
//
// Deprecated: Use package certify, which also lists models as they are checked.
func Enumerate(ctx context.Context, formula *cnf.Formula, output io.Writer, options EnumerateOptions) (Summary, error) {
	return engine.Enumerate(ctx, formula, output, options)
}

// Solve returns a model or a refutation.
//
// Deprecated: Use certify.Solve, which checks the answer.
func Solve(ctx context.Context, formula *cnf.Formula, options SolveOptions) (*certificate.Solution, error) {
	return engine.Solve(ctx, formula, options)
}

// SolveQuantified decides a quantified 2-CNF or Horn formula.
//
// Deprecated: Use certify.SolveQuantified, which checks the answer.
func SolveQuantified(formula *cnf.Formula) (*certificate.Quantified, error) {
	return quantified.Solve(formula)
}

// Reduce returns the lean kernel for an autarky system.
//
// Deprecated: Use certify.Reduce, which checks the kernel.
func Reduce(ctx context.Context, formula *cnf.Formula, system certificate.AutarkySystem, steps int64) (*certificate.Reduction, error) {
	return engine.Reduce(ctx, formula, system, steps)
}

// MinimalCore returns a minimal unsatisfiable subset, or a model if there is none.
//
// Deprecated: Use certify.MinimalCore, which checks the answer.
func MinimalCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return engine.MinimalCore(ctx, formula)
}
