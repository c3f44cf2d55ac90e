// Package picking writes the certificates in which models follow a count: samples and
// listings. It picks them from the graph that the verifier has recorded of the count.
package picking

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Job writes one certificate.
type Job struct {
	Formula *cnf.Formula
	// Graph gives the graph, once its lines are written and checked.
	Graph <-chan *certificate.Graph
	// OnProgress is told now and then how many models are written.
	OnProgress func(models uint64)

	// End is what the end line says, once it is written.
	End certificate.Ending
}

// A plan is how many models are due, and how to move to each in turn.
type plan struct {
	due  *big.Int
	move func(o *odometer, written uint64)
}

// Sample writes a certificate of the kind sample.
func (j *Job) Sample(ctx context.Context, output io.Writer, header *certificate.Sample) error {
	return j.write(ctx, output, header, header.Projection, 0, func(graph *certificate.Graph) plan {
		return plan{big.NewInt(int64(header.Samples * graph.Root.Models.Sign())), func(o *odometer, written uint64) {
			o.seek(draw(fmt.Sprintf("%s %s %d ", graph.Order, header.Seed, written), graph.Root.Models))
		}}
	})
}

// draw returns the index that the generator of docs/format/sample.md gives.
func draw(prefix string, total *big.Int) *big.Int {
	index := new(big.Int).Sub(total, one)
	bits, block := index.BitLen(), 0
	blocks := make([]byte, (bits+255)/256*sha256.Size)
	for {
		for at := 0; at < len(blocks); at, block = at+sha256.Size, block+1 {
			*(*[sha256.Size]byte)(blocks[at:]) = sha256.Sum256(fmt.Append([]byte(prefix), block))
		}
		low := blocks[len(blocks)-(bits+7)/8:]
		if bits%8 != 0 {
			low[0] &= 1<<(bits%8) - 1
		}
		if index.SetBytes(low).Cmp(total) < 0 {
			return index
		}
	}
}

// List writes a certificate of the kind listing, with up to so many models, or all for 0.
func (j *Job) List(ctx context.Context, output io.Writer, header *certificate.Listing, limit uint64) error {
	return j.write(ctx, output, header, header.Projection, limit, func(graph *certificate.Graph) plan {
		shard := cmp.Or(header.Shard, &certificate.Shard{Count: 1})
		border := func(index int) *big.Int {
			product := new(big.Int).Mul(graph.Root.Models, big.NewInt(int64(index)))
			return product.Div(product, big.NewInt(int64(shard.Count)))
		}
		first, _ := new(big.Int).SetString(string(cmp.Or(header.Skip, "0")), 10)
		first.Add(first, border(shard.Index))
		return plan{new(big.Int).Sub(border(shard.Index+1), first), func(o *odometer, written uint64) {
			if written == 0 {
				o.seek(first)
			} else {
				o.next()
			}
		}}
	})
}

func (j *Job) write(ctx context.Context, output io.Writer, header certificate.Document, projection []cnf.Variable, limit uint64, planFor func(*certificate.Graph) plan) error {
	if err := certificate.Write(output, header); err != nil {
		return err
	}
	var written uint64
	buffered := bufio.NewWriterSize(output, 1<<16)
	_, stop := counting.WriteGraph(ctx, j.Formula, output, counting.Options{Projection: projection, Need: counting.NeedsModels})
	if stop == nil {
		select {
		case graph := <-j.Graph:
			written, stop = j.writeModels(ctx, buffered, newOdometer(graph.Root, j.Formula.Variables(), projection), planFor(graph), limit)
		case <-ctx.Done():
			stop = ctx.Err()
		}
	}
	ending, known := stream.Ending(stop)
	if !known {
		return stop
	}
	j.End = ending
	fmt.Fprintf(buffered, `{"end":"%s","models":"%d"}`+"\n", ending, written)
	return buffered.Flush()
}

func (j *Job) writeModels(ctx context.Context, output *bufio.Writer, o *odometer, p plan, limit uint64) (written uint64, stop error) {
	due := uint64(math.MaxUint64)
	if p.due.Sign() <= 0 {
		return 0, nil
	} else if p.due.IsUint64() {
		due = p.due.Uint64()
	}
	work := budget.New(ctx, budget.Unlimited)
	stream.FlushWhileWorking(work, func() error {
		if j.OnProgress != nil {
			j.OnProgress(written)
		}
		return output.Flush()
	})
	for ; written < due; written++ {
		if limit != 0 && written == limit {
			return written, stream.ErrLimit
		}
		if err := work.Spend(o.steps + int64(len(o.line))); err != nil {
			return written, err
		}
		o.steps = 0
		p.move(o, written)
		if _, err := output.Write(o.line); err != nil {
			return written, err
		}
	}
	return written, nil
}
