package golden

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// An origin is the version of the formula that a stored certificate was made for. A certificate
// holds only numbers, so this is what says which names and rules it speaks of.
type origin struct {
	// formula is that version as far as match says. It is nil if nothing matches.
	formula *cnf.Formula
	match   match
}

// A match says how much of an origin was found. Each includes the one before.
type match int

const (
	noMatch     match = iota
	sameNames         // a version that gives each variable the same name
	sameClauses       // the version itself, under the certificate's assumptions
)

func identify(formula *cnf.Formula) certificate.Identity {
	return certificate.NewHeader("", formula).Formula
}

// findOrigin looks among the current formula and the earlier versions that the suite has kept.
func findOrigin(stored certificate.Identity, current *cnf.Formula, kept []*cnf.Formula) origin {
	var named []*cnf.Formula
	for _, version := range append([]*cnf.Formula{current}, kept...) {
		// A version without names cannot be compared with one that has them.
		if identify(version).Names == stored.Names && versions.HasNames(version) == versions.HasNames(current) {
			named = append(named, version)
		}
	}
	for _, version := range named {
		if formula, isSame := withSameClauses(version, stored); isSame {
			return origin{formula, sameClauses}
		}
	}
	// Where the certificate or the file has no names, the clauses are all there is to go by.
	if formula, isSame := withSameClauses(current, stored); isSame && !stored.HasOtherNames(current) {
		return origin{formula, sameClauses}
	}
	if named != nil {
		return origin{named[0], sameNames}
	}
	return origin{}
}

// withSameClauses applies a certificate's assumptions to a version, and reports whether that gives its digest.
func withSameClauses(version *cnf.Formula, stored certificate.Identity) (*cnf.Formula, bool) {
	if version.Digest() == stored.SHA256 {
		return version, true
	}
	assumptions, _ := stored.Assumptions.Literals() // the verifier rejects bad ones
	assumed, err := version.WithAssumptions(assumptions...)
	return assumed, err == nil && assumed.Digest() == stored.SHA256
}

// translate returns the literal of the current formula that has the name that this one had.
func (o origin) translate(l cnf.Literal, current *cnf.Formula) (cnf.Literal, error) {
	if o.match == noMatch {
		return 0, fmt.Errorf("nothing records which name variable %d had", l.Variable())
	}
	if identify(o.formula).Names == identify(current).Names {
		return l, nil
	}
	name := o.formula.Name(l.Variable())
	if name == "" {
		return 0, fmt.Errorf("variable %d had no name, and the others have changed", l.Variable())
	}
	before, now := variablesByName(o.formula)[name], variablesByName(current)[name]
	switch {
	case len(now) == 0:
		return 0, errors.New("there is no longer a variable named " + name)
	case len(now) > 1 || len(before) > 1:
		return 0, errors.New("several variables are named " + name)
	}
	return now[0].Literal(l > 0), nil
}
