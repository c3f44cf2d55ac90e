package answers

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// TallyOptions has the fields of certify.TallyOptions, which explains them.
type TallyOptions struct {
	CountOptions
	Each, Weighted bool
}

// Tallies has the fields of certify.Tallies. Weight and Each are nil unless the count is complete.
type Tallies struct {
	Total
	Weight *big.Rat
	Each   []certificate.Share
}

// Tally is certify.Tally.
func Tally(ctx context.Context, formula *cnf.Formula, options TallyOptions) (Tallies, error) {
	if !options.Each && !options.Weighted {
		total, err := Count(ctx, formula, options.CountOptions)
		return Tallies{Total: total}, err
	}
	if options.Method != "" && options.Method != CountAuto && options.Method != CountGraph {
		return Tallies{}, fmt.Errorf("weights and each variable's models come from a graph, and the method %q makes none", options.Method)
	}
	if options.Certificate == nil {
		options.Certificate = io.Discard
	}
	return countByParts(ctx, formula, options)
}
