package certify

import (
	"context"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A CountMethod is a way to count.
type CountMethod string

// The methods. CountGraph takes the formula apart, and writes a certificate of the
// kind count. CountCubes takes a class's closed form, or else writes an enumeration.
// CountAuto is CountGraph, unless there is a closed form, or UpTo is set and either is
// small or the formula is in a class that bounds the delay.
const (
	CountAuto  = CountMethod(answers.CountAuto)
	CountGraph = CountMethod(answers.CountGraph)
	CountCubes = CountMethod(answers.CountCubes)
)

// CountOptions adjusts Count. The zero value counts every model over all variables.
type CountOptions struct {
	// UpTo stops the count once that many models are proved. 0 is no limit.
	UpTo uint64
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable
	// Certificate, if set, receives the proof.
	Certificate io.Writer
	// OnProgress is told now and then how many parts or cubes have been counted.
	OnProgress func(done uint64)
	// Method is CountAuto by default.
	Method CountMethod
	// NNF, if set, receives the checked graph as d4 writes a decision-DNNF, but only
	// if the count is complete.
	NNF io.Writer
	// CacheBytes is about how much memory the parts that are kept for reuse may take.
	// 0 is 1 GiB.
	CacheBytes int64
	// Shard, if set, counts only one share of the models, and the result is that share's.
	// proofs.VerifyShards adds up the certificates of all. It goes with neither UpTo nor NNF.
	Shard *certificate.Shard
}

// A Total is a proved number of models.
type Total struct {
	// Models is the count if End is certificate.EndComplete. It is UpTo if End is
	// certificate.EndLimit, and otherwise a lower bound.
	Models *big.Int
	End    certificate.Ending
}

// Count counts the models. If the context ends first, it returns the lower bound
// proved so far and no error.
//
// It ignores the file's projection, and with it ReadOptions.Show and Hide. To count as the
// command does, set options.Projection to the result of formula.Projection.
func Count(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	total, err := answers.Count(ctx, formula, options.internal())
	return Total(total), err
}

func (o CountOptions) internal() answers.CountOptions {
	return answers.CountOptions{
		Method: answers.CountMethod(o.Method), UpTo: o.UpTo, Projection: o.Projection,
		Certificate: o.Certificate, NNF: o.NNF, OnProgress: o.OnProgress, CacheBytes: o.CacheBytes, Shard: o.Shard,
	}
}
