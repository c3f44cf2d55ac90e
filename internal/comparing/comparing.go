// Package comparing proves how the products of two versions of a formula differ.
package comparing

import (
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/formats/versions"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/spool"
	"github.com/satcert/satcert/internal/solving/backbone"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type comparer struct {
	ctx  context.Context
	join *versions.Join
	// work is for the searches, which only the context stops.
	work *budget.Budget
	// steps is the budget of each count.
	steps int64
}

// Write writes a certificate of the kind diff. It settles the relation first, then the
// features, and then counts, so a stop loses what matters least. A stop is no error.
func Write(ctx context.Context, join *versions.Join, output io.Writer, steps int64) error {
	c := &comparer{ctx, join, budget.New(ctx, budget.Unlimited), steps}
	header := &certificate.Diff{
		Header:  certificate.NewHeader(certificate.KindDiff, join.New.Source),
		Against: certificate.NewHeader(certificate.KindDiff, join.Old.Source).Formula,
	}
	lost, lostErr := c.newDirection(&header.Old, join.Old, join.New)
	gained, gainedErr := c.newDirection(&header.New, join.New, join.Old)
	if err := errors.Join(lostErr, gainedErr); err != nil {
		return err
	}
	directions := []*direction{lost, gained}
	for _, d := range directions {
		d.search()
	}
	for _, d := range directions {
		d.claim.Evidence = c.evidence(d.own.Formula)
	}
	// The first object says whether the counts finish, so their lines wait.
	var lines spool.Spool
	defer lines.Close()
	header.Counted = c.countAll(&lines, lost, gained)
	result := certificate.DiffResult{Old: certificate.SideResult{HasMore: lost.hasMore}, New: certificate.SideResult{HasMore: gained.hasMore}}
	header.Relation = result.Relation()
	if err := certificate.Write(output, header); err != nil || !header.Counted {
		return err
	}
	_, err := io.Copy(output, io.NewSectionReader(&lines, 0, lines.Size()))
	return err
}

// evidence is the proof of a backbone, or as much of it as there is time for.
func (c *comparer) evidence(formula *cnf.Formula) certificate.Evidence {
	found, refutation, _ := backbone.Find(formula, c.work)
	if found == nil {
		return certificate.Evidence{Lemmas: refutation}
	}
	return certificate.Evidence{Lemmas: found.Lemmas, Flips: found.Flips}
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

// count returns the number of products, or nil if it does not finish. The lines go where
// writing cannot fail.
func (c *comparer) count(lines io.Writer, formula *cnf.Formula) *big.Int {
	products, stop := counting.WriteGraph(c.ctx, formula, lines, counting.Options{Projection: c.join.Projection(), Steps: c.steps, ClosedForms: true})
	if stop != nil {
		return nil
	}
	end, _ := json.Marshal(certificate.CountLine{End: certificate.EndComplete, Models: certificate.Decimal(products.String())})
	_, _ = lines.Write(append(end, '\n'))
	return products
}
