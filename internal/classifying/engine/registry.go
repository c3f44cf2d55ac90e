// Package engine drives the classes' provers and the engines below them. Nothing
// that it returns has been checked: package certify runs the verifier on each answer.
package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
)

// A Class is what one class.yaml declares.
type Class struct {
	Name certificate.ClassName
	// Summary is the definition, in a sentence.
	Summary string
	// Implies lists the classes that this one directly implies.
	Implies []certificate.ClassName
	// Delay bounds the time between two models, or is empty if nothing does.
	Delay string
	// CountsModels says that a member's witness gives its number of models.
	CountsModels bool
	// NeedsSearch says that no polynomial test is known.
	NeedsSearch bool

	rank           int    // enumeration prefers the class of lowest rank
	projectedDelay string // empty if the splitter cannot project
	noDelay        string // why there is no delay, where that is a theorem
	onRequest      bool   // the test is polynomial, and yet not one of plain classify
	incomplete     bool   // some formulas have no witness
	hasBackdoor    bool   // a witness for no can hold a backdoor
	shape          *certificate.Shape
	consults       []certificate.ClassName
	noticedByShape bool
	watch          branching.Watch
	prove          plugin.Prover
	split          plugin.Splitter
}

// All returns every class, each before those that it implies.
func All() []Class { return slices.Clone(registry) }

// Find returns the class with this name.
func Find(name certificate.ClassName) (Class, error) {
	if at := slices.IndexFunc(registry, func(class Class) bool { return class.Name == name }); at >= 0 {
		return registry[at], nil
	}
	names := lists.Map(registry, func(class Class) string { return string(class.Name) })
	return Class{}, fmt.Errorf("there is no class %q; the classes are %s", name, strings.Join(names, ", "))
}

// Projects reports whether the class guarantees a delay under a projection.
func Projects(class Class) bool { return class.projectedDelay != "" }

// IsPlain reports whether classify tests the class without being asked to.
func IsPlain(class Class) bool { return !class.NeedsSearch && !class.onRequest }

// IsIncomplete reports whether a verdict can be unknown under any budget.
func IsIncomplete(class Class) bool { return class.incomplete }

// A Theme is a heading in lists of classes, with the classes under it.
type Theme struct {
	Title   string
	Classes []certificate.ClassName
}

// Themes returns the themes in order. Each class is in one.
func Themes() []Theme { return slices.Clone(themes) }

// ThemeOf returns the title of the class's theme.
func ThemeOf(name certificate.ClassName) string {
	for _, theme := range themes {
		if slices.Contains(theme.Classes, name) {
			return theme.Title
		}
	}
	return ""
}
