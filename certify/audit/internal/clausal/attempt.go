package clausal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
)

// An attempt reads a proof in one format.
type attempt struct {
	Proof
	Conversion
	format format
	// needsEmptyStep is for a reading of text that is not the likeliest. Else any list
	// of numbers would be DRAT for a formula that unit propagation refutes.
	needsEmptyStep bool

	steps  source
	latest step
}

// A follower turns the steps of one format into lines for a ledger.
type follower interface{ follow(*step) error }

func (a *attempt) run(ctx context.Context, input io.Reader) error {
	a.steps = a.format.open(input, a.Name)
	if a.Save == nil {
		return a.convert(ctx, nil)
	}
	return a.Save(func(output io.Writer) error { return a.convert(ctx, output) })
}

func (a *attempt) convert(ctx context.Context, output io.Writer) error {
	book, err := newLedger(ctx, a.Formula, output)
	if err != nil {
		return err
	}
	var steps follower
	if a.format.family == lratFamily {
		steps, err = newLRAT(book)
	} else {
		steps, err = newDRAT(book)
	}
	for err == nil && !book.verifier.Refuted() {
		err = a.advance(ctx, steps)
	}
	if err == nil {
		err = a.readOn()
	}
	if err != nil {
		return err
	}
	a.Conversion.Format, a.RATs, a.Lemmas = a.format.String(), book.rats, book.added
	if a.RATs == 0 {
		a.Conversion.Format = strings.Replace(a.Conversion.Format, "DRAT", "DRUP", 1)
	}
	if a.format.family == fratFamily {
		a.Remark = "; its IDs, hints and final list are not used"
	}
	return book.writer.flush()
}

// advance takes the next step, and names its place if it fails.
func (a *attempt) advance(ctx context.Context, steps follower) error {
	err := a.steps.next(&a.latest)
	switch {
	case err == io.EOF:
		return errNoEmptyClause
	case err == io.ErrUnexpectedEOF:
		err = broken("the proof ends in the middle of this step")
	case err == errLongList:
	case err != nil:
		return err
	case ctx.Err() != nil:
		return ctx.Err()
	default:
		if a.latest.action == adds {
			a.Added++
		}
		err = steps.follow(&a.latest)
	}
	if err == nil {
		return nil
	} else if failure, isBroken := errors.AsType[*Broken](err); isBroken {
		return broken("%s: %s", a.steps.place(), failure.Reason)
	} else if err == errLongList || err == errTooLarge {
		return fmt.Errorf("%s: %s: %w", a.Name, a.steps.place(), err)
	}
	return err
}

var errNoEmptyClause = broken("the proof ends without deriving the empty clause")

// readOn reads up to the proof's own empty clause. What is left follows from the
// contradiction, but must still be a proof.
func (a *attempt) readOn() error {
	for a.latest.action != adds || len(a.latest.literals) > 0 {
		err := a.steps.next(&a.latest)
		switch isOver := err == io.EOF || err == io.ErrUnexpectedEOF; {
		case isOver && a.needsEmptyStep:
			return errNoEmptyClause
		case isOver:
			return nil
		case err != nil:
			return err
		}
	}
	return nil
}
