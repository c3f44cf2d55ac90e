// Package explain verifies a certificate and puts it into sentences and pictures:
// plain text, one self-contained HTML page, or a graph for Graphviz.
package explain

import (
	"cmp"
	"context"
	"io"

	"github.com/satcert/satcert/internal/narrative"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// Options adjusts Read. The zero value is ready to use.
type Options struct {
	// FormulaName and CertificateName are what the explanation calls the two files.
	FormulaName, CertificateName string
	// Verifier is passed on to proofs.Verify.
	Verifier proofs.Options
}

// An Explanation holds only what the verifier has checked, cut to a readable size.
// Read makes one.
type Explanation struct{ told *narrative.Explanation }

// Read verifies a certificate of any kind in one pass, and explains it. An error is
// a failure to read: a false certificate gets an Explanation of why it is rejected.
func Read(ctx context.Context, formula *cnf.Formula, input io.Reader, options Options) (*Explanation, error) {
	names := narrative.Names{
		Formula:     cmp.Or(options.FormulaName, "The formula"),
		Certificate: cmp.Or(options.CertificateName, "The certificate"),
	}
	told, err := narrative.Read(ctx, verdicts.Request{Formula: formula, MaxWork: options.Verifier.MaxWork}, input, names, options.Verifier)
	if err != nil {
		return nil, err
	}
	return &Explanation{told}, nil
}

// Verdict returns the verifier's: nil if the certificate is accepted, or else a
// *proofs.Rejection or an error that wraps proofs.ErrUnfinished.
func (e *Explanation) Verdict() error { return e.told.Verdict.Check }

// HasOtherNames reports whether the certificate was made when the formula's variables had
// other names. The explanation says so too.
func (e *Explanation) HasOtherNames() bool { return e.told.Verdict.Differs(verdicts.Names) }

// WriteText writes sentences, one a line.
func (e *Explanation) WriteText(output io.Writer) error { return e.told.WriteText(output) }

// WriteHTML writes one page that needs no network and no scripts.
func (e *Explanation) WriteHTML(output io.Writer) error { return e.told.WriteHTML(output) }

// WriteDOT writes the splitting tree, or the map of classes, for Graphviz.
func (e *Explanation) WriteDOT(output io.Writer) error { return e.told.WriteDOT(output) }
