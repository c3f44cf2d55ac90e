package certify

import (
	"context"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// CountOptions adjusts Count. The zero value counts every model over all variables.
type CountOptions struct {
	// UpTo stops the count once that many models are proved. 0 is no limit.
	UpTo uint64
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable
	// Certificate, if set, receives the proof.
	Certificate io.Writer
	// OnProgress is told now and then how many cubes have been counted.
	OnProgress func(cubes uint64)
}

// A Total is a proved number of models.
type Total struct {
	// Models is the count if End is certificate.EndComplete. It is UpTo if End is
	// certificate.EndLimit, and otherwise a lower bound.
	Models *big.Int
	End    certificate.Ending
}

// Count counts the models by a class's closed form, or else through cubes. If the
// context ends first, it returns the lower bound proved so far and no error.
func Count(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	total, err := answers.Count(ctx, formula, answers.CountOptions(options))
	return Total(total), err
}
