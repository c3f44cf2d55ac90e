package golden

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/cnf"
)

// A storedCertificate is the one in the suite. A user may have made it with assumptions or a projection
// of their own. Those are part of the question, so they carry over to the current formula, by name.
type storedCertificate struct {
	text []byte
	// reading has no document if nothing is stored, or if the text cannot be read.
	reading
	origin origin
	// hasOwnProjection says that it was made with another projection than its file had, as by --show.
	hasOwnProjection bool
}

func readStored(text []byte, current *cnf.Formula, kept []*cnf.Formula) storedCertificate {
	s := storedCertificate{text: text, reading: read(text)}
	if s.document == nil {
		return s
	}
	s.origin = findOrigin(s.document.Head().Formula, current, kept)
	if projection := s.properProjection(s.origin); projection != nil {
		ofFile, isKnown := s.projectionOfFile(current, kept)
		s.hasOwnProjection = isKnown && (ofFile == nil || !slices.Equal(ofFile, projection))
	}
	return s
}

// properProjection returns the certificate's projection, or nil if it hides none of the file's own variables.
func (r reading) properProjection(o origin) []cnf.Variable {
	projection, _ := verdicts.ProjectionOf(r.document)
	if len(projection) == r.document.Head().Formula.Variables {
		return nil
	}
	if o.match == noMatch {
		return projection
	}
	return verdicts.ProperProjection(o.formula, projection)
}

// projectionOfFile returns the projection that the file had when the certificate was made. That of a
// DIMACS file is in comments, which no digest covers, so only a kept version can tell it.
func (s storedCertificate) projectionOfFile(current *cnf.Formula, kept []*cnf.Formula) (projection []cnf.Variable, isKnown bool) {
	for _, version := range kept {
		if identify(version).Names == s.document.Head().Formula.Names {
			projection, _ = version.Projection()
			return projection, true
		}
	}
	cannotProject := current.Layer().Traits().HasExpressions && !current.Layer().IsConverted
	if !cannotProject || s.origin.match == noMatch {
		return nil, false
	}
	projection, _ = s.origin.formula.Projection() // nil, unless a Go program has chosen variables
	return projection, true
}

// errMakeAgain is part of every failure to carry a stored question over to the current formula.
var errMakeAgain = errors.New("make it again")

// assumeIn returns the current formula under the certificate's assumptions, unless it has some of its own.
func (s storedCertificate) assumeIn(current *cnf.Formula) (*cnf.Formula, error) {
	if s.document == nil || current.Assumptions() != nil {
		return current, nil
	}
	literals, err := s.document.Head().Formula.Assumptions.Literals()
	if err != nil {
		return current, nil // the verifier rejects bad ones
	}
	for index, l := range literals {
		if literals[index], err = s.origin.translate(l, current); err != nil {
			return nil, err
		}
	}
	return current.WithAssumptions(literals...)
}

// projectionIn returns the projection to ask the current formula with.
func (s storedCertificate) projectionIn(current *cnf.Formula) ([]cnf.Variable, error) {
	if !s.hasOwnProjection {
		return current.Projection()
	}
	projection := []cnf.Variable{}
	for _, variable := range s.properProjection(s.origin) {
		l, err := s.origin.translate(variable.Literal(true), current)
		if err != nil {
			return nil, fmt.Errorf("the stored certificate's projection no longer applies, so %w: %w", errMakeAgain, err)
		}
		projection = append(projection, l.Variable())
	}
	slices.Sort(projection)
	return projection, nil
}
