// Package proofs is satcert's verifier. With the packages below it, it is all
// that must be trusted: it imports no prover, never searches, and uses no
// floating point. docs/trust.md says what it rests on.
package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"sync"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/memory"
)

// Options adjusts Verify. The zero value is ready to use.
type Options struct {
	// Against is the old version, which a diff needs and no other kind takes.
	Against *cnf.Formula
	// MaxLine bounds one JSON value in bytes. Zero means DefaultMaxLine. A high
	// bound also allows more objects and lists in a value: one for each 128 bytes.
	MaxLine int
	// MaxWork bounds the work that can far exceed the certificate's size, in
	// operations on machine words. Each byte of the certificate adds a ten-millionth
	// of it, or 1,000 if that is less. Zero means DefaultMaxWork.
	MaxWork int64
	// MaxMemory, if positive, leaves the check unfinished once the heap of the whole
	// process would pass that many bytes. No certificate adds to it.
	MaxMemory int64
	// OnModel is called with each model or cube of an enumeration once it is
	// checked. The slice is valid during the call. An error stops Verify.
	OnModel func(literals []cnf.Literal) error
	// OnHeader is called with an enumeration's header before any of its models.
	OnHeader func(*certificate.Enumeration)
	// OnStart is called with the first object of any streamed certificate, and
	// OnLine with each line after it once that is checked. The line is valid during
	// the call. An error stops Verify.
	OnStart func(certificate.Document)
	OnLine  func(certificate.Line) error
	// GraphLevels, if positive, has the result of a count hold that many levels of
	// its graph. math.MaxInt keeps it whole, in memory that follows the certificate.
	GraphLevels int
	// Each has the result of a count say how many models make each variable true,
	// even if its header does not ask. It then says nothing for a graph with a closed
	// form, tables, a shown variable hidden or over 200,000 parts, or if the work runs out.
	Each bool
	// OnCounted is called once the count is checked and exact, if the lines after it
	// must agree with what is derived from it: in a sample, a listing, or a count whose
	// header has Weights or Each. It must not change the result, which has no End yet.
	OnCounted func(*certificate.CountResult)
	// OnTables is called now and then while tables count a part, and once they have. Calls
	// never overlap, and shards are still checked side by side. If it returns false, the
	// check goes on as if the part's line were not in the certificate.
	OnTables func(certificate.TablesProgress) bool

	turn *sync.Mutex // of the shards at their tables
}

func (o Options) hasCallback() bool {
	return o.OnModel != nil || o.OnHeader != nil || o.OnStart != nil || o.OnLine != nil || o.OnCounted != nil
}

// DefaultMaxWork is some ten seconds of work.
const DefaultMaxWork = 10_000_000_000

// DefaultMaxLine returns a bound that leaves room for witnesses of linear size.
func DefaultMaxLine(formula *cnf.Formula) int {
	return 64<<20 + 128*(formula.Size()+formula.Variables()+formula.Clauses())
}

// NewReader returns a reader with the limits that Verify puts on a certificate.
func (o Options) NewReader(formula *cnf.Formula, input io.Reader) *certificate.Reader {
	reader := certificate.NewReader(input, cmp.Or(o.MaxLine, DefaultMaxLine(formula)))
	reader.LimitParts(max(o.MaxLine/128, 1<<19+formula.Variables()+16*(formula.Size()+formula.Clauses())))
	return reader
}

// A Report says what a certificate establishes.
type Report struct {
	// Document is the certificate, or the first object of a streamed one.
	Document certificate.Document
	// Result is set for a streamed certificate.
	Result certificate.Result
	// Tree is set for an enumeration, and is then the Result too.
	Tree *TreeReport
}

// A TreeReport says what an enumeration establishes. Its models are distinct
// models of the formula, and all of them if End is certificate.EndComplete.
type TreeReport struct {
	// End is empty if the certificate is unfinished.
	End    certificate.Ending
	Models *big.Int
	// Projection lists the variables that the models range over. Nil means all.
	Projection []cnf.Variable
	// Guarantee is the class entered at the root, or empty.
	Guarantee certificate.ClassName
	// GuaranteedModels counts the models inside a class, wherever it was entered.
	GuaranteedModels *big.Int
	// LongestGap is the most steps and conflicts that passed without a model.
	LongestGap int
}

// Ending returns End.
func (r *TreeReport) Ending() certificate.Ending { return r.End }

// A Rejection says why a certificate is false or malformed.
type Rejection struct {
	// Line and Step count from 1, and are 0 where they do not apply.
	Line, Step int
	Reason     string
}

func (r *Rejection) Error() string {
	switch {
	case r.Step > 0:
		return fmt.Sprintf("line %d, step %d: %s", r.Line, r.Step, r.Reason)
	case r.Line > 0:
		return fmt.Sprintf("line %d: %s", r.Line, r.Reason)
	}
	return r.Reason
}

// ErrUnfinished is wrapped by the error for a certificate that is sound as far as
// it was checked: it has no end line, a shard is missing, or a limit was reached.
var ErrUnfinished = errors.New("unfinished")

var errNoEndLine = fmt.Errorf("%w: the certificate is sound so far, but has no end line", ErrUnfinished)

// Check checks a certificate that is in memory, of any kind that is not streamed,
// with no limit on work. It returns a *Rejection unless the certificate is true.
func Check(ctx context.Context, formula *cnf.Formula, document certificate.Document) error {
	if err := Supports(formula); err != nil {
		return err
	}
	_, err := inMemory(ctx, formula).check(document)
	return err
}

// Supports returns an error for a quantified formula that is neither 2-CNF nor Horn,
// for which there is no kind of certificate.
func Supports(formula *cnf.Formula) error {
	if formula.Prefix() == nil {
		return nil
	}
	var long, notHorn cnf.ClauseID // the first of each
	for id, clause := range formula.All() {
		positives := 0
		for _, l := range clause {
			if l > 0 {
				positives++
			}
		}
		if long == 0 && len(clause) > 2 {
			long = id
		}
		if notHorn == 0 && positives > 1 {
			notHorn = id
		}
	}
	if long == 0 || notHorn == 0 {
		return nil
	}
	return fmt.Errorf("the formula is quantified (QDIMACS) and clause %d has %d literals, and clause %d has more than one that is positive; "+
		"quantifiers are supported only over 2-CNF and over Horn formulas", long, len(formula.Clause(long)), notHorn)
}

// Verify reads a certificate of any kind and checks it in one pass. A nil error
// accepts it. Otherwise the error is a *Rejection, wraps ErrUnfinished, or is a
// failure to read. With ErrUnfinished, the report holds what is proved so far.
func Verify(ctx context.Context, formula *cnf.Formula, input io.Reader, options Options) (Report, error) {
	return VerifyShards(ctx, formula, []Source{{Open: func() (io.ReadCloser, error) { return io.NopCloser(input), nil }}}, options)
}

// An outcome is what one file establishes.
type outcome struct {
	document certificate.Document
	result   certificate.Result // nil unless the file is streamed
	err      error
}

// isLeftUnread reports whether the check gave out before the file did.
func (o outcome) isLeftUnread() bool { return o.err != nil && !errors.Is(o.err, errNoEndLine) }

// inMemory returns a pass with no reader and no limit.
func inMemory(ctx context.Context, formula *cnf.Formula) *pass {
	return &pass{ctx: ctx, formula: formula, meter: base.NewMeter(ctx, math.MaxInt64)}
}

func verifyOne(ctx context.Context, formula *cnf.Formula, input io.Reader, options Options) outcome {
	p := &pass{ctx: ctx, formula: formula, options: options, reader: options.NewReader(formula, input)}
	p.meter = base.NewMeter(ctx, cmp.Or(options.MaxWork, DefaultMaxWork))
	p.meter.Memory = memory.Cap(options.MaxMemory)
	p.reader.Watch(p.meter.Admit)
	document, err := p.reader.Document()
	if err == io.EOF || err == certificate.ErrCut {
		return outcome{err: &Rejection{Line: p.reader.Line(), Reason: "the certificate is empty, or ends in the middle of its first JSON value"}}
	}
	if err != nil {
		return outcome{err: p.readFailure(err)}
	}
	if _, isDiff := document.(*certificate.Diff); isDiff && options.Against == nil {
		return outcome{err: errors.New("a diff is about the old version too; give it with proofs.Options.Against")}
	} else if !isDiff && options.Against != nil {
		return outcome{err: errors.New("an old version is given, and the certificate is no diff")}
	}
	p.meter.Earn(p.reader.Length())
	result, err := p.check(document)
	if err == nil {
		err = p.readFailure(p.reader.Finish())
	}
	return outcome{document, result, err}
}
