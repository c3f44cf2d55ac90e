// Package comparing proves how the products of two versions of a formula differ.
package comparing

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/spool"
	"github.com/satcert/satcert/internal/running/together"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A Counter writes a certificate of the kind count, and returns the number if that is complete.
type Counter func(ctx context.Context, formula *cnf.Formula, projection []cnf.Variable, output io.Writer) (*big.Int, error)

type comparer struct {
	ctx     context.Context
	join    *versions.Join
	counter Counter
	failure error // the first of a count
}

// Write writes a certificate of the kind diff. It settles the relation first, then the
// features, and then counts, so a stop loses what matters least. A stop is no error.
func Write(ctx context.Context, join *versions.Join, output io.Writer, counter Counter) error {
	c := &comparer{ctx: ctx, join: join, counter: counter}
	header := &certificate.Diff{
		Header:  certificate.NewHeader(certificate.KindDiff, join.New.Source),
		Against: certificate.NewHeader(certificate.KindDiff, join.Old.Source).Formula,
	}
	lost, lostErr := c.newDirection(&header.Old, join.Old, join.New)
	gained, gainedErr := c.newDirection(&header.New, join.New, join.Old)
	if err := errors.Join(lostErr, gainedErr); err != nil {
		return err
	}
	// The sides work at once, so only one writes the status line.
	lost.work = budget.New(budget.WithStatus(ctx, func(string) {}), budget.Unlimited)
	for _, step := range []func(*direction) error{(*direction).search, (*direction).findEvidence} {
		_ = together.Each([]*direction{lost, gained}, step) // a stop leaves the rest of a side unknown
	}
	// The first object says whether the counts finish, so their lines wait.
	var lines spool.Spool
	defer lines.Close()
	header.Counted = c.countAll(&lines, lost, gained)
	if c.failure != nil {
		return c.failure
	}
	result := certificate.DiffResult{Old: certificate.SideResult{HasMore: lost.hasMore}, New: certificate.SideResult{HasMore: gained.hasMore}}
	header.Relation = result.Relation()
	if err := certificate.Write(output, header); err != nil || !header.Counted {
		return err
	}
	_, err := io.Copy(output, io.NewSectionReader(&lines, 0, lines.Size()))
	return err
}

// countAll writes the counts that the inclusions leave to do, and reports whether all have
// finished. They then settle what the searches could not.
func (c *comparer) countAll(lines io.Writer, lost, gained *direction) bool {
	older := c.count(lines, lost.own.Formula)
	newer := older
	if older != nil && (lost.claim.Inclusion == nil || gained.claim.Inclusion == nil) {
		newer = c.count(lines, gained.own.Formula)
	}
	kept := newer
	if newer != nil && lost.claim.Inclusion != nil {
		kept = older
	} else if newer != nil && gained.claim.Inclusion == nil {
		kept = c.count(lines, lost.both)
	}
	if kept == nil {
		return false
	}
	lost.settleByCount(older.Cmp(kept) > 0)
	gained.settleByCount(newer.Cmp(kept) > 0)
	return true
}

// count returns the number of products, or nil if the count does not finish or fails.
func (c *comparer) count(lines io.Writer, formula *cnf.Formula) *big.Int {
	products, err := c.counter(c.ctx, formula, c.join.Projection(), &headless{output: lines})
	c.failure = cmp.Or(c.failure, err)
	return products
}

// A headless writer drops the first line.
type headless struct {
	output    io.Writer
	hasPassed bool
}

func (h *headless) Write(text []byte) (int, error) {
	rest := text
	if !h.hasPassed {
		_, rest, h.hasPassed = bytes.Cut(text, []byte("\n"))
	}
	_, err := h.output.Write(rest)
	return len(text), err
}
