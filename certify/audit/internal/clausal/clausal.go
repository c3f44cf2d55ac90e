// Package clausal turns another solver's proof, in DRAT, LRAT or FRAT, text or
// binary, into a certificate of the kind refutation, in one pass. It is not trusted:
// the verifier checks each line as it is made.
package clausal

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/proofs/cnf"
)

// Broken is the error for a proof that does not refute the formula.
type Broken struct{ Reason string }

func (b *Broken) Error() string { return b.Reason }

// Unsupported is the error for a proof that may be right, but cannot be judged.
type Unsupported struct{ Reason string }

func (u *Unsupported) Error() string { return u.Reason }

func broken(format string, arguments ...any) error {
	return &Broken{fmt.Sprintf(format, arguments...)}
}

// A Proof is what there is to convert.
type Proof struct {
	Formula *cnf.Formula
	Input   io.Reader
	Name    string
	// Format is "drat", "lrat" or "frat", or empty if the content must tell.
	Format string
	// Save, if set, is called once for each reading that is tried. It must keep what
	// write gives only if that succeeds, and otherwise return write's error.
	Save func(write func(io.Writer) error) error
}

// A Conversion is a proof that holds.
type Conversion struct {
	Format string
	// Added counts the clauses that the proof adds until the formula is refuted, and
	// RATs those of them that do not follow by unit propagation.
	Added, RATs int64
	// Lemmas counts the clauses that the certificate adds.
	Lemmas int64
	// Remark, unless empty, is a clause to end a sentence on the proof with.
	Remark string
}

// Convert checks every step up to the first contradiction, needed or not. The error
// is a *Broken only if the proof fails in every format that it could be in. Any other
// is an *Unsupported, or says why the proof cannot be read.
func Convert(ctx context.Context, proof Proof) (Conversion, error) {
	file, err := readStart(proof)
	if err != nil {
		return Conversion{}, err
	}
	likeliest := &attempt{Proof: proof, format: file.formats[0]}
	failure := likeliest.run(ctx, file.reader())
	if failure == nil {
		return likeliest.Conversion, nil
	} else if !isFaultOfProof(failure) {
		return Conversion{}, failure
	}
	for _, format := range file.formats[1:] {
		other := &attempt{Proof: proof, format: format, needsEmptyStep: !format.binary}
		switch err := other.run(ctx, file.reader()); {
		case err == nil:
			other.Remark += fmt.Sprintf("; it also looks like %v, and does not hold as that", likeliest.format)
			return other.Conversion, nil
		case errors.Is(err, errSpent):
			return Conversion{}, &Unsupported{fmt.Sprintf("as %v, %v; but it may be %v; %s", likeliest.format, failure, format, advice.NameProofFormat)}
		case !isFaultOfProof(err):
			return Conversion{}, err
		}
	}
	return Conversion{}, failure
}

// isFaultOfProof tells what is wrong under one reading from a failure that any would meet.
func isFaultOfProof(err error) bool {
	_, isBroken := errors.AsType[*Broken](err)
	_, isDefect := errors.AsType[*cnf.Defect](err)
	_, isBadByte := errors.AsType[badBytes](err)
	return isBroken || isDefect || isBadByte || errors.Is(err, errLongList)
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
