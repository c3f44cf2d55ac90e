// Package counting counts models by parts, and writes the certificate as it goes.
package counting

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/counting/oracle"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// DefaultCacheBytes is about how much memory the parts that are kept for reuse may take.
const DefaultCacheBytes = 1 << 30

// Options adjusts a count.
type Options struct {
	// Projection, unless nil, lists the shown variables in increasing order.
	Projection []cnf.Variable
	// Weights are those of the header.
	Weights []certificate.Weighting
	Need    Need
	// CacheBytes, unless 0, replaces DefaultCacheBytes.
	CacheBytes int64
	// UpTo stops the count once that many models are proved. 0 is no limit.
	UpTo uint64
	// Steps bounds the work, past which the count ends as at a limit. 0 is no bound.
	Steps int64
	// ClosedForms lets a class's witness count a part, which leaves a hole in the graph.
	ClosedForms bool
	// Tables, if set, lets tables count a part, which leaves a hole too.
	Tables Tables
	// Each and Shard go into the header, as Weights do.
	Each  bool
	Shard *certificate.Shard
	// Derived must be set with Weights or Each. It brings the verifier's answers for the end line.
	Derived <-chan *certificate.CountResult
	// OnProgress is told now and then how many parts have been split.
	OnProgress func(splits uint64)

	pieces []certificate.Piece // of a shard, once it is cut
	// tuning is nil but in tests, which shrink it to reach every rule on small formulas.
	tuning *tuning
}

// A counter holds what lasts from one traversal through the graph to the next.
type counter struct {
	ctx     context.Context
	options Options
	formula *cnf.Formula
	roles   []preprocessing.Role
	editor  *editor
	writer  *writer
	work    *budget.Budget
	proof   *learning.Proof
	oracle  *oracle.Oracle
	splits  uint64
	proved  *big.Int // the largest count of a closed root
	forks   *fork
	// plans has the parts that tables are to count, by their smallest variables. It is nil while they may not.
	plans map[cnf.Variable]*candidate
}

// Write writes a certificate of the kind count. If the context ends first, it closes
// what is open and proves a lower bound, with no error.
func Write(ctx context.Context, formula *cnf.Formula, output io.Writer, options Options) error {
	header := certificate.Count{
		Header:     certificate.NewHeader(certificate.KindCount, formula),
		Projection: options.Projection, Weights: options.Weights, Each: options.Each, Shard: options.Shard,
	}
	var cutShort error // a shard with other pieces than its fellows' must not pass for complete
	if options.Shard != nil {
		header.Pieces = piecesOf(ctx, formula, options)
		options.pieces, cutShort = header.Pieces, ctx.Err()
	}
	counted, err := header.Counted(formula)
	if err != nil {
		return err
	}
	if err := certificate.Write(output, &header); err != nil {
		return err
	}
	models, stop := WriteGraph(ctx, counted, output, options)
	if stop = cmp.Or(stop, cutShort); stop == nil && options.Derived != nil {
		select {
		case result := <-options.Derived:
			return writeLine(output, result.EndLine())
		case <-ctx.Done():
			stop = ctx.Err()
		}
	}
	ending, known := stream.Ending(stop)
	if !known {
		return stop
	}
	return newWriter(output).End(ending, models)
}

func writeLine(output io.Writer, line certificate.CountLine) error {
	text, err := json.Marshal(line)
	if err == nil {
		_, err = output.Write(append(text, '\n'))
	}
	return err
}

// WriteGraph writes the lines between a header and an end line. It returns the count,
// or a lower bound and what stopped it.
func WriteGraph(ctx context.Context, formula *cnf.Formula, output io.Writer, options Options) (models *big.Int, stop error) {
	c := newCounter(ctx, formula, output, options)
	models, stop = c.count()
	if errors.Is(stop, budget.ErrExhausted) {
		stop = stream.ErrLimit
	}
	return models, cmp.Or(c.writer.Flush(), stop)
}

func newCounter(ctx context.Context, formula *cnf.Formula, output io.Writer, options Options) *counter {
	options.Steps, options.tuning = cmp.Or(options.Steps, budget.Unlimited), cmp.Or(options.tuning, &defaultTuning)
	options.CacheBytes = cmp.Or(options.CacheBytes, DefaultCacheBytes)
	c := &counter{ctx: ctx, options: options, formula: formula, writer: newWriter(output), proved: new(big.Int), work: budget.New(ctx, options.Steps)}
	stream.FlushWhileWorking(c.work, func() error {
		if options.OnProgress != nil {
			options.OnProgress(c.splits)
		}
		return c.writer.Flush()
	})
	c.roles, c.forks = firstRoles(formula.Variables(), options), forksOf(options.pieces)
	c.proof = learning.NewProof(formula, c.writer)
	c.editor = &editor{writer: c.writer, proof: c.proof, firstLemma: cnf.ClauseID(formula.Clauses() + 1)}
	c.oracle = oracle.New(formula.Variables(), learning.ClausesOf(formula), c.proof, c.work)
	return c
}

// count returns the number of models, or a lower bound and why it is no more.
func (c *counter) count() (models *big.Int, stop error) {
	conflict, stop := c.start()
	switch {
	case stop != nil:
		c.writer.flag("skip")
	case conflict != 0:
		c.writeConflict(conflict)
	default:
		return c.countWithRestarts()
	}
	return new(big.Int), stop
}

func (c *counter) spent() int64 { return c.options.Steps - c.work.Left() }

func (c *counter) writeConflict(conflict cnf.ClauseID) {
	c.writer.forces(c.oracle.Forced())
	number(c.writer, "conflict", conflict)
	c.writer.EndLine()
}
