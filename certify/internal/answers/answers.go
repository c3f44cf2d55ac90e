// Package answers holds the functions of certify that an audit needs too. They
// cannot be in certify, which imports audit for the names that it has released.
package answers

import (
	"context"
	"io"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/structure/quantified"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ClassifyOptions is converted from certify.ClassifyOptions, which explains the fields.
type ClassifyOptions struct {
	Classes []certificate.ClassName
	All     bool
	Budget  int64
}

// Classify is certify.Classify.
func Classify(ctx context.Context, formula *cnf.Formula, options ClassifyOptions) (*certificate.Classification, error) {
	chosen, err := engine.Chosen(options.Classes, options.All)
	if err != nil {
		return nil, err
	}
	return checked.Document(ctx, formula, func() (*certificate.Classification, error) {
		verdicts, err := engine.Decide(ctx, formula, chosen, options.Budget)
		return &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: verdicts}, err
	})
}

// Solve is certify.Solve.
func Solve(ctx context.Context, formula *cnf.Formula, options classes.SolveOptions) (*certificate.Solution, error) {
	return checked.Document(ctx, formula, func() (*certificate.Solution, error) {
		solution, err := engine.Solve(ctx, formula, options)
		if err == nil {
			solution.Refutation = refutation.AvoidRepeats(formula, solution.Refutation)
		}
		return solution, err
	})
}

// SolveQuantified is certify.SolveQuantified.
func SolveQuantified(ctx context.Context, formula *cnf.Formula) (*certificate.Quantified, error) {
	return checked.Quantified(ctx, formula, func() (*certificate.Quantified, error) {
		return quantified.Decide(formula, budget.New(ctx, budget.Unlimited))
	})
}

// Enumerate runs the enumerator and the verifier side by side, and copies
// the certificate to the archive.
func Enumerate(ctx context.Context, formula *cnf.Formula, archive io.Writer, options classes.EnumerateOptions, onModel func([]cnf.Literal) error) (*proofs.TreeReport, error) {
	return checked.Tree(ctx, formula, archive, options.Shard, onModel, func(ctx context.Context, output io.Writer) error {
		_, err := engine.Enumerate(ctx, formula, output, options)
		return err
	})
}
