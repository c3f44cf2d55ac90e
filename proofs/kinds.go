package proofs

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/memory"
)

// A pass is the check of one certificate.
type pass struct {
	ctx     context.Context
	formula *cnf.Formula
	meter   *base.Meter
	options Options
	reader  *certificate.Reader // nil if the certificate is in memory
	stop    error               // what OnModel has returned, which is no fault of the certificate
}

var errNotWhole = errors.New("the value is not a whole certificate")

// whole checks a certificate that is one object.
func whole[Document certificate.Document](p *pass, kind certificate.Kind, document Document, check func(*base.View, Document) error) error {
	return p.judge(0, checkFirst(base.NewView(p.formula, p.meter), kind, document, check))
}

// checkFirst checks that a first object is about the formula, and then what it says.
func checkFirst[Document certificate.Document](v *base.View, kind certificate.Kind, document Document, check func(*base.View, Document) error) (err error) {
	defer base.CatchStop(&err)
	if err := endsInAssumptions(v, document.Head().Formula); err != nil {
		return err
	}
	if err := isAbout(v.Formula, document.Head(), kind); err != nil {
		return err
	}
	return check(v, document)
}

// isAbout checks that a certificate of that kind is about this formula.
func isAbout(formula *cnf.Formula, header certificate.Header, kind certificate.Kind) error {
	expected := certificate.NewHeader(kind, formula)
	expected.Formula.Assumptions = header.Formula.Assumptions // endsInAssumptions checks those
	expected.Formula.Names = header.Formula.Names             // the claims go by number, and hold under any names
	given, actual := header.Formula, expected.Formula
	switch {
	case given != actual || actual.SHA256 == "":
		return fmt.Errorf("the certificate is for another formula: it names %.64q with %d variables and %d clauses, and this is %q with %d and %d",
			given.SHA256, given.Variables, given.Clauses, actual.SHA256, actual.Variables, actual.Clauses)
	case given.Names != "" && !isDigest(given.Names):
		return errors.New("the digest of the names is not 64 lower-case hexadecimal digits")
	case header != expected:
		return fmt.Errorf("expected the format %s and the kind %s", expected.Format, kind)
	case (formula.Prefix() != nil) != (kind == certificate.KindQuantified || kind == certificate.KindQuantifiedCore):
		return fmt.Errorf("the kinds %s and %s go with a quantifier prefix, and no other does", certificate.KindQuantified, certificate.KindQuantifiedCore)
	}
	return nil
}

func isDigest(text string) bool {
	return len(text) == 2*sha256.Size && strings.Trim(text, "0123456789abcdef") == ""
}

// tablesPerVariable is about how many bytes a checker of lines takes for each, all at once.
const tablesPerVariable = 128

// streamed checks a first object, and the lines that follow it.
func streamed[Document certificate.Document, Line certificate.Line, Checker base.LineChecker[Line]](
	p *pass, kind certificate.Kind, document Document,
	start func(*base.View, Document, base.Options) (Checker, error),
	read func() (Line, error),
) (certificate.Result, error) {
	var checker Checker
	err := whole(p, kind, document, func(v *base.View, header Document) (err error) {
		v.Meter.Reserve(tablesPerVariable * int64(v.Formula.Variables()))
		checker, err = start(v, header, p.checkOptions())
		return err
	})
	if err != nil {
		return nil, err
	}
	if p.reader == nil {
		return nil, p.judge(0, errNotWhole)
	}
	p.announce(document)
	err = checkLines(p, checker, read)
	return checker.Result(), err
}

func (p *pass) checkOptions() (options base.Options) {
	options.GraphLevels, options.Each, options.OnCounted = p.options.GraphLevels, p.options.Each, p.options.OnCounted
	options.Against = p.options.Against
	options.OnTables, options.Turn = p.options.OnTables, p.options.turn
	if p.options.OnModel != nil {
		options.OnModel = func(literals []cnf.Literal) error {
			p.stop = p.options.OnModel(literals)
			return p.stop
		}
	}
	return options
}

func (p *pass) announce(document certificate.Document) {
	if p.options.OnStart != nil {
		p.options.OnStart(document)
	}
	if header, isTree := document.(*certificate.Enumeration); isTree && p.options.OnHeader != nil {
		p.options.OnHeader(header)
	}
}

func checkLines[Line certificate.Line](p *pass, checker base.LineChecker[Line], read func() (Line, error)) error {
	for !checker.Ended() {
		line, err := read()
		if err == io.EOF || err == certificate.ErrCut {
			return errNoEndLine
		}
		if err != nil {
			return p.readFailure(err)
		}
		p.meter.Earn(p.reader.Length())
		if err := p.judge(checkLine(checker, line)); err != nil {
			return err
		}
		if p.options.OnLine == nil {
			continue
		}
		if err := p.options.OnLine(line); err != nil {
			return err
		}
	}
	return nil
}

func checkLine[Line any](checker base.LineChecker[Line], line Line) (step int, err error) {
	defer base.CatchStop(&err)
	return checker.Line(line)
}

// judge turns a rule's error into a rejection, unless the rule was only stopped.
func (p *pass) judge(step int, err error) error {
	if err == nil {
		return nil
	}
	rejection := &Rejection{Step: step, Reason: err.Error()}
	if p.reader != nil {
		rejection.Line = p.reader.Line()
	}
	return cmp.Or(p.stop, p.stopIn(err), error(rejection))
}

// stopIn returns nil unless the error is a limit's or the context's.
func (p *pass) stopIn(err error) error {
	if shortfall, is := errors.AsType[base.Shortfall](err); is {
		return fmt.Errorf("%w: %w", ErrUnfinished, shortfall)
	}
	for _, cause := range []error{base.ErrTooMuchWork, memory.ErrTooMuch, p.ctx.Err()} {
		if cause != nil && errors.Is(err, cause) {
			return fmt.Errorf("%w: %w", ErrUnfinished, cause)
		}
	}
	return nil
}

// readFailure tells text that is malformed from a failure to read it.
func (p *pass) readFailure(err error) error {
	if err == nil {
		return nil
	}
	if malformed, is := errors.AsType[*certificate.Malformed](err); is {
		return &Rejection{Line: p.reader.Line(), Reason: malformed.Cause}
	}
	return cmp.Or(p.stopIn(err), fmt.Errorf("line %d: %w", p.reader.Line(), err))
}
