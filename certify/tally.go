package certify

import (
	"context"
	"math/big"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// TallyOptions adjusts Tally. With Each or Weighted, the method cannot be CountCubes.
type TallyOptions struct {
	CountOptions
	// Each asks how many models make each variable true.
	Each bool
	// Weighted asks for the sum of the models' weights, by the formula's lines
	// "c p weight". docs/reference/counting.md says what a missing one means.
	Weighted bool
}

// Tallies is a count with what the verifier has derived from its graph.
type Tallies struct {
	Total
	// Weight and Each are nil unless they were asked for and the count is complete.
	// Each has the variables of the projection, in increasing order.
	Weight *big.Rat
	Each   []certificate.Share
}

// Tally is Count with further questions about the models, which it answers exactly.
func Tally(ctx context.Context, formula *cnf.Formula, options TallyOptions) (Tallies, error) {
	tallies, err := answers.Tally(ctx, formula, answers.TallyOptions{CountOptions: options.internal(), Each: options.Each, Weighted: options.Weighted})
	return Tallies{Total(tallies.Total), tallies.Weight, tallies.Each}, err
}
