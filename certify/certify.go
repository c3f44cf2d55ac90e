// Package certify answers questions about Boolean formulas and feature models, each with a
// certificate. Every function but Enumerate checks its certificate before it answers.
//
// Read a file in any input format with [ReadFormula], and write a certificate with
// certificate.Write. [Verify] checks stored certificates against a file and holds them
// to expectations, as the command satcert verify does.
//
// Unlike the commands, the functions that count or list models do not apply the file's
// projection by themselves. Pass the result of the formula's Projection method in their options.
//
// The packages below it explain a certificate (explain), judge another tool's claims
// (audit) and compare stored certificates with fresh ones (golden).
package certify

import (
	"context"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ClassifyOptions adjusts Classify. The zero value tests the main classes that are
// decidable in polynomial time, which docs/classes.md marks as default.
type ClassifyOptions struct {
	// Classes, if any, are tested instead, in this order.
	Classes []certificate.ClassName
	// All adds every class that is not listed.
	All bool
	// Budget is the steps that each class may take. 0 means classes.DefaultBudget.
	Budget int64
}

// Classify says which classes the formula is in. A verdict is unknown if its
// budget ran out or the context ended.
func Classify(ctx context.Context, formula *cnf.Formula, options ClassifyOptions) (*certificate.Classification, error) {
	return answers.Classify(ctx, formula, answers.ClassifyOptions(options))
}

// SolveOptions adjusts Solve. The zero value picks the method.
type SolveOptions = classes.SolveOptions

// Solve returns a model or a refutation, unless options.OnMembership accepts a class's
// witness instead. Only with that are hard parity constraints refuted in polynomial time.
func Solve(ctx context.Context, formula *cnf.Formula, options SolveOptions) (*certificate.Solution, error) {
	return answers.Solve(ctx, formula, options)
}

// SolveQuantified decides a formula with a quantifier prefix, whose clauses are 2-CNF
// or Horn. Only this and QuantifiedCore answer for a formula with a prefix.
func SolveQuantified(ctx context.Context, formula *cnf.Formula) (*certificate.Quantified, error) {
	return answers.SolveQuantified(ctx, formula)
}

// ReduceOptions adjusts Reduce.
type ReduceOptions struct {
	// Budget is the steps that the reduction may take before it fails with
	// classes.ErrBudget. 0 means classes.DefaultBudget, or no limit for the full
	// and balanced systems.
	Budget int64
}

// Reduce returns the formula's lean kernel for an autarky system.
func Reduce(ctx context.Context, formula *cnf.Formula, system certificate.AutarkySystem, options ReduceOptions) (*certificate.Reduction, error) {
	return checked.Document(ctx, formula, func() (*certificate.Reduction, error) { return engine.Reduce(ctx, formula, system, options.Budget) })
}

// MinimalCore returns a *certificate.Core with a minimal unsatisfiable subset, or
// a *certificate.Solution with a model if the formula is satisfiable. Unless the formula is
// plain DIMACS, this and every other core is a set of rules, which Rules writes out.
func MinimalCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) { return engine.MinimalCore(ctx, formula) })
}
