// Package classes is the registry of satcert's classes, each of which has a folder
// below it. To decide a class, or to ask anything else of a formula, use package certify.
package classes

//go:generate go run ../cmd/classgen ..

import (
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Class is what one class.yaml declares. Its fields are:
//
//	Name         certificate.ClassName
//	Summary      string                  // the definition, in a sentence
//	Implies      []certificate.ClassName // the classes that it directly implies
//	Delay        string                  // a bound on the time between two models, or empty
//	CountsModels bool                    // a member's witness gives its number of models
//	NeedsSearch  bool                    // no polynomial test is known
type Class = engine.Class

// All returns every class, each before those that it implies.
func All() []Class { return engine.All() }

// Find returns the class with this name.
func Find(name certificate.ClassName) (Class, error) { return engine.Find(name) }

// Describe puts a checked witness into a sentence, as its class declares. Names
// of variables come from the formula's comments, with control characters escaped.
func Describe(formula *cnf.Formula, witness certificate.Witness) string {
	return engine.Describe(formula, witness)
}
