// Package plugin is the contract between a class's folder and the rest of satcert.
package plugin

import (
	"errors"

	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Problem is what a prover is given.
type Problem struct {
	Formula *cnf.Formula
	// IsShown is nil unless the witness is for an enumeration under a projection. It
	// then reports whether a variable is in the projection.
	IsShown func(cnf.Variable) bool
	// WantsBackdoor says that a witness for no should come with a backdoor even if that
	// takes a search. It is false where only the answer matters.
	WantsBackdoor bool
	// Budget bounds work that is not near-linear. Linear provers may ignore it.
	Budget *budget.Budget
	// Decide returns the witness of another class's prover, which runs only once
	// for each formula. The class must be listed under consults in class.yaml.
	Decide func(certificate.ClassName) (certificate.Witness, error)
	// Enumerate returns the lines of a splitting tree, without its header and end
	// line. The tree is complete unless it has as many models as the limit.
	Enumerate func(limit int, work *budget.Budget) ([]certificate.TreeLine, error)
}

// A Prover finds a witness for yes or for no. A witness of another class makes
// the verdict rest on a declared implication, and budget.ErrExhausted makes it
// unknown. Each class's folder exports one, named Prove.
type Prover func(*Problem) (certificate.Witness, error)

// ErrNoWitness makes a verdict unknown although steps are left. Only the prover of a class
// that is declared incomplete may return it.
var ErrNoWitness = errors.New("satcert found no witness either way: those that it knows do not settle every formula")

// IsYes reports whether the witness is for yes, on whichever class.
func IsYes(witness certificate.Witness) bool {
	_, answer := witness.Shows()
	return answer == certificate.Yes
}

// A Splitter walks the models of a formula that the witness, for yes, has put in
// the class. A class that declares an enumeration exports one, named Split. Below
// the root the formula is satisfiable, unless the class counts models.
type Splitter func(*tree.Walk, *Problem, certificate.Witness) error
