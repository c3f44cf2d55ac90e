package weights

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var errTooMuchWork = errors.New("the file's weights need more work than the limit allows; raise it with proofs.Options.MaxWork")

// Differ reports whether a certificate has weights, and others than the formula's comments
// give. The digest leaves comments out, so the verifier cannot tell. An error wraps
// proofs.ErrUnfinished, and says that the context has ended or the work has run out.
//
// A line such as 1e-9999 is short and its number long. So the table is made only once each
// line has been paid for and has agreed with the certificate.
func Differ(ctx context.Context, formula *cnf.Formula, document certificate.Document, work int64) (bool, error) {
	header, isCount := document.(*certificate.Count)
	if !isCount || header.Weights == nil {
		return false, nil
	}
	stated := map[cnf.Literal]certificate.Rational{}
	for _, w := range header.Weights {
		stated[w.Variable.Literal(true)], stated[w.Variable.Literal(false)] = w.True, w.False
	}
	for weight, err := range formula.EachWeight() {
		if err != nil {
			return true, nil
		}
		work -= priceOf(weight.Value)
		if work < 0 || ctx.Err() != nil {
			return false, fmt.Errorf("%w: %w", proofs.ErrUnfinished, cmp.Or(ctx.Err(), errTooMuchWork))
		}
		_, isShown := slices.BinarySearch(header.Projection, weight.Literal.Variable())
		if (isShown || header.Projection == nil) && spell(weight.Value) != cmp.Or(stated[weight.Literal], "1") {
			return true, nil
		}
	}
	table, err := Read(formula, header.Projection)
	return err != nil || !slices.Equal(table.Weightings, header.Weights), nil
}

// priceOf covers reading, reducing and spelling a number twice, in operations on words.
func priceOf(number *big.Rat) int64 {
	words := int64(number.Num().BitLen()+number.Denom().BitLen())/64 + 1
	return 4 * words * words
}
