package counting

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/satcert/satcert/internal/budget"
	"github.com/satcert/satcert/internal/stream"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteGraph is WriteLines without the end line, for a certificate that has more to
// say. It returns the count, or a lower bound and what stopped it.
func WriteGraph(ctx context.Context, formula *cnf.Formula, output io.Writer, options Options) (models *big.Int, stop error) {
	c := newCounter(ctx, formula, output, options)
	models, stop = c.count()
	if errors.Is(stop, budget.ErrExhausted) {
		stop = stream.ErrLimit
	}
	return models, cmp.Or(c.writer.flush(), stop)
}
