// Package diffs checks the comparison of two versions, from models, lemmas and counts.
package diffs

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/counts"
	"github.com/satcert/satcert/proofs/versions"
)

// A differ checks a diff. It makes the join itself, so a certificate has no say in which
// variable is which.
type differ struct {
	meter  *base.Meter
	header *certificate.Diff
	join   *versions.Join
	result certificate.DiffResult

	toCount []*cnf.Formula
	counter base.LineChecker[*certificate.CountLine] // nil between counts
	counts  []*big.Int
}

// Diff checks the first object, and starts on the counts that follow it.
func Diff(v *base.View, header *certificate.Diff, options base.Options) (*differ, error) {
	switch {
	case options.Against == nil:
		return nil, errors.New("a diff is about two formulas, and the old one is not given")
	case header.Formula != certificate.NewHeader(header.Kind, v.Formula).Formula:
		return nil, errors.New("the certificate was made under other names or assumptions")
	case header.Against != certificate.NewHeader(header.Kind, options.Against).Formula:
		return nil, errors.New("the certificate is against another old formula, or one with other names or assumptions")
	}
	const bytesPerNumber = 64
	v.Meter.Reserve(bytesPerNumber * int64(base.Extent(v.Formula)+base.Extent(options.Against)))
	join, err := versions.New(options.Against, v.Formula)
	if err != nil {
		return nil, err
	}
	d := &differ{meter: v.Meter, header: header, join: join}
	was, err := d.side(&d.result.Old, header.Old, join.Old, join.New)
	if err != nil {
		return nil, fmt.Errorf("old: %w", err)
	}
	is, err := d.side(&d.result.New, header.New, join.New, join.Old)
	if err != nil {
		return nil, fmt.Errorf("new: %w", err)
	}
	for index, name := range join.Names {
		d.result.Features = append(d.result.Features, certificate.Feature{Name: name, Old: was[index], New: is[index]})
	}
	if !header.Counted {
		return d, d.end(certificate.EndLimit)
	}
	// Each inclusion saves a count: the products in both are then those of the smaller version.
	both, err := join.Old.Then(join.New)
	inclusions := base.CountSet(header.Old.Inclusion != nil, header.New.Inclusion != nil)
	d.toCount = []*cnf.Formula{join.Old.Formula, join.New.Formula, both}[:3-inclusions]
	return d, err
}

// Line checks a line of the count whose turn it is. Each is projected on the features. The
// versions share no other variable, so the projection of both together is what both have.
func (d *differ) Line(line *certificate.CountLine) (step int, err error) {
	if d.counter == nil {
		view := base.NewView(d.toCount[len(d.counts)], d.meter)
		d.counter, err = counts.Count(view, &certificate.Count{Projection: d.join.Projection()}, base.Options{})
		if err != nil {
			return 0, err
		}
	}
	if step, err = d.counter.Line(line); err != nil {
		return step, err
	}
	if !d.counter.Ended() {
		return 0, nil
	}
	counted := d.counter.Result().(*certificate.CountResult)
	if counted.End != certificate.EndComplete {
		return 0, errors.New("a count in a diff must be complete")
	}
	d.counter, d.counts = nil, append(d.counts, counted.Models)
	if len(d.counts) < len(d.toCount) {
		return 0, nil
	}
	d.subtract()
	return 0, d.end(certificate.EndComplete)
}

func (d *differ) subtract() {
	older, newer := d.counts[0], d.counts[min(1, len(d.counts)-1)]
	d.result.Kept = d.counts[len(d.counts)-1]
	if d.header.Old.Inclusion != nil {
		d.result.Kept = older
	}
	for side, products := range map[*certificate.SideResult]*big.Int{&d.result.Old: older, &d.result.New: newer} {
		side.More, side.HasMore = new(big.Int).Sub(products, d.result.Kept), certificate.No
		if side.More.Sign() > 0 {
			side.HasMore = certificate.Yes
		}
	}
}

func (d *differ) end(ending certificate.Ending) error {
	if proved := d.result.Relation(); d.header.Relation != proved {
		return fmt.Errorf("the relation is given as %.40q, and the proofs give %q", d.header.Relation, proved)
	}
	d.result.End = ending
	return nil
}

// Ended reports whether the last count has been checked.
func (d *differ) Ended() bool { return d.result.End != "" }

// Result returns what is established so far, as a *certificate.DiffResult.
func (d *differ) Result() certificate.Result { return &d.result }
