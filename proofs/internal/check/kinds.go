package check

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Options says what a checker hands out beside its verdict.
type Options struct {
	// OnModel, if set, is called with each model or cube once it is checked.
	OnModel func([]cnf.Literal) error
	// GraphLevels is how many levels of nodes to keep of a count's graph.
	GraphLevels int
	// Each asks of a count how many models make each variable true.
	Each bool
	// OnCounted, if set, is called with an exact count that later lines must agree with.
	OnCounted func(*certificate.CountResult)
}

// Start checks the first object of a certificate. If lines follow that object, it
// returns the Stream that checks them. Otherwise the whole certificate is checked.
func Start(formula *cnf.Formula, document certificate.Document, meter *Meter, options Options) (_ Stream, err error) {
	defer catchStop(&err)
	kind, checker := checkerFor(document)
	if checker == nil {
		return nil, ErrNotWhole
	}
	view := newView(formula, meter)
	if err := view.endsInAssumptions(document.Head().Formula); err != nil {
		return nil, err
	}
	if err := isAbout(formula, document.Head(), kind); err != nil {
		return nil, err
	}
	return checker(view, options)
}

// ErrNotWhole is the fault of a value that is no certificate by itself.
var ErrNotWhole = errors.New("the value is not a whole certificate")

// isAbout checks that a certificate of that kind is about this formula.
func isAbout(formula *cnf.Formula, header certificate.Header, kind certificate.Kind) error {
	expected := certificate.NewHeader(kind, formula)
	expected.Formula.Assumptions = header.Formula.Assumptions // endsInAssumptions checks those
	given, actual := header.Formula, expected.Formula
	switch {
	case given != actual || actual.SHA256 == "":
		return fmt.Errorf("the certificate is for another formula: it names %.64q with %d variables and %d clauses, and this is %q with %d and %d",
			given.SHA256, given.Variables, given.Clauses, actual.SHA256, actual.Variables, actual.Clauses)
	case header != expected:
		return fmt.Errorf("expected the format %s and the kind %s", expected.Format, kind)
	case (formula.Prefix() != nil) != (kind == certificate.KindQuantified || kind == certificate.KindQuantifiedCore):
		return fmt.Errorf("the kinds %s and %s go with a quantifier prefix, and no other does", certificate.KindQuantified, certificate.KindQuantifiedCore)
	}
	return nil
}

// A Stream checks the lines after a certificate's first object, one at a time.
type Stream interface {
	// Read reads the next line, which is good until the next call.
	Read(*certificate.Reader) (certificate.Line, error)
	// Check checks the line just read. An error comes with the number of the step
	// at fault, from 1, or with 0 if the fault is elsewhere in the line.
	Check() (step int, err error)
	// Result returns what the lines so far have established.
	Result() certificate.Result
	// Ended reports whether the end line has been checked.
	Ended() bool
}

// A lineChecker is what a streamed kind supplies. Its methods are as in Stream.
type lineChecker[Line any] interface {
	Line(Line) (step int, err error)
	Result() certificate.Result
	Ended() bool
}

// A kindChecker checks a first object, and returns nil unless lines follow it.
type kindChecker func(*View, Options) (Stream, error)

func whole[Document any](document Document, check func(*View, Document) error) kindChecker {
	return func(v *View, _ Options) (Stream, error) { return nil, check(v, document) }
}

func streamed[Document any, Line certificate.Line, Checker lineChecker[Line]](
	document Document,
	start func(*View, Document, Options) (Checker, error),
	read func(*certificate.Reader) (Line, error),
) kindChecker {
	return func(v *View, options Options) (Stream, error) {
		checker, err := start(v, document, options)
		if err != nil {
			return nil, err
		}
		return &stream[Line]{lineChecker: checker, read: read}, nil
	}
}

// A stream joins a kind's reader of lines to its checker of them.
type stream[Line certificate.Line] struct {
	lineChecker[Line]
	read   func(*certificate.Reader) (Line, error)
	latest Line
}

func (s *stream[Line]) Read(reader *certificate.Reader) (_ certificate.Line, err error) {
	s.latest, err = s.read(reader)
	return s.latest, err
}

func (s *stream[Line]) Check() (step int, err error) {
	defer catchStop(&err)
	return s.Line(s.latest)
}
