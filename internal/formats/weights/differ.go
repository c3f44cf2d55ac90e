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

// Differ reports whether a certificate's weights are others than the formula's comments give
// to the variables of a projection. The digest leaves comments out, so the verifier cannot tell. An error wraps
// proofs.ErrUnfinished, and says that the context has ended or the work has run out.
//
// A line such as 1e-9999 is short and its number long. So the table is made only once each
// line has been paid for and has agreed with the certificate.
func Differ(ctx context.Context, formula *cnf.Formula, projection []cnf.Variable, listed []certificate.Weighting, work int64) (bool, error) {
	stated := map[cnf.Literal]certificate.Rational{}
	for _, w := range listed {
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
		_, isShown := slices.BinarySearch(projection, weight.Literal.Variable())
		if (isShown || projection == nil) && spell(weight.Value) != cmp.Or(stated[weight.Literal], "1") {
			return true, nil
		}
	}
	table, err := Read(formula, projection)
	return err != nil || !slices.Equal(table.Weightings, listed), nil
}

// priceOf covers reading, reducing and spelling a number twice, in operations on words.
func priceOf(number *big.Rat) int64 {
	words := int64(number.Num().BitLen()+number.Denom().BitLen())/64 + 1
	return 4 * words * words
}
