// Package clausal turns another solver's refutation, in LRAT or DRUP, text or
// binary, into satcert's strict lemmas. It is not trusted: the verifier checks
// what it returns.
package clausal

import (
	"context"
	"fmt"
	"io"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Broken is the error for a proof that does not refute the formula.
type Broken struct{ Reason string }

func (b *Broken) Error() string { return b.Reason }

// Unsupported is the error for a proof that may be right, but has no conversion.
type Unsupported struct{ Reason string }

func (u *Unsupported) Error() string { return u.Reason }

func broken(format string, arguments ...any) error {
	return &Broken{fmt.Sprintf(format, arguments...)}
}

// A Conversion is a proof that holds.
type Conversion struct {
	Format string
	// Added counts the clauses that the proof adds until the formula is refuted.
	Added int
	// Refutation holds only the lemmas that the empty clause needs.
	Refutation []certificate.Lemma
}

// A checker follows the steps of one format.
type checker interface {
	// add reports whether the clause is admitted only as a resolution asymmetric
	// tautology (RAT), which keeps satisfiability but does not follow.
	add(*step) (isRAT bool, err error)
	remove(*step) error
}

// Convert checks every step up to the first contradiction, needed or not. The
// error is a *Broken, an *Unsupported, or says why the proof cannot be read.
func Convert(ctx context.Context, formula *cnf.Formula, input io.Reader, name string) (Conversion, error) {
	steps, format, err := open(input, name, formula.Clauses())
	if err != nil {
		return Conversion{}, err
	}
	d, conversion := newDatabase(formula), Conversion{Format: format.String()}
	var check checker
	if format.hinted {
		check = newLRAT(d)
	} else {
		check = newDRUP(d)
	}
	var s step
	var firstRAT string
	for d.empty == 0 {
		var isRAT bool
		switch err = steps.next(&s); {
		case err == io.EOF:
			return conversion, broken("the proof ends without deriving the empty clause")
		case err == io.ErrUnexpectedEOF:
			err = broken("the proof ends in the middle of this step")
		case err == errLongList:
		case err != nil:
			return conversion, err
		case ctx.Err() != nil:
			return conversion, ctx.Err()
		case s.deletes:
			err = check.remove(&s)
		default:
			conversion.Added++
			isRAT, err = check.add(&s)
		}
		if failure, isBroken := err.(*Broken); isBroken {
			return conversion, broken("%s: %s", steps.place(), failure.Reason)
		} else if err != nil {
			return conversion, fmt.Errorf("%s: %s: %w", name, steps.place(), err)
		}
		// A later step may still be plainly wrong, which is worth more than "undecided".
		if isRAT && firstRAT == "" {
			firstRAT = steps.place()
		}
	}
	// What is left follows from the contradiction, but must still be a proof.
	for isEmpty := conversion.Added > 0 && len(s.literals) == 0; !isEmpty; isEmpty = !s.deletes && len(s.literals) == 0 {
		if err := steps.next(&s); err == io.EOF || err == io.ErrUnexpectedEOF {
			break
		} else if err != nil {
			return conversion, err
		}
	}
	if firstRAT != "" {
		return conversion, &Unsupported{firstRAT + " is a RAT step, and only steps by unit propagation are supported"}
	}
	conversion.Refutation = d.refutation()
	return conversion, nil
}

// describe writes a clause as the proof has it, cut to a readable length.
func describe(literals []int64) string {
	const mostListed = 8
	if len(literals) == 0 {
		return "the empty clause"
	} else if len(literals) > mostListed {
		return fmt.Sprintf("the clause %v and %d more literals", literals[:mostListed], len(literals)-mostListed)
	}
	return fmt.Sprint("the clause ", literals)
}
