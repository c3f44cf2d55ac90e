package defects

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
)

// A Set has some kinds of finding.
type Set []*Kind

// Has reports whether the kind is one of them.
func (s Set) Has(kind *Kind) bool { return slices.Contains(s, kind) }

// Others returns the kinds that the set lacks, the worst first.
func (s Set) Others() Set { return slices.DeleteFunc(Kinds(), s.Has) }

// LookedFor returns the kinds that a lint looks for if it is asked for only these, the worst first.
// It always decides whether the model is void, and an empty set asks for every kind.
func (s Set) LookedFor() Set {
	return slices.DeleteFunc(Kinds(), func(kind *Kind) bool { return len(s) > 0 && kind != Void && !s.Has(kind) })
}

// Read returns the proved findings of these kinds.
func (s Set) Read(found *certificate.Lint) (findings []Finding) {
	for _, kind := range s {
		proved, _ := kind.Read(found)
		findings = append(findings, proved...)
	}
	return findings
}

// Named returns the kind of this name, or nil.
func Named(name string) *Kind {
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind
		}
	}
	return nil
}

// UnmarshalText adds the kinds of a flag's value, so that a repeated flag adds up.
func (s *Set) UnmarshalText(text []byte) error {
	for word := range strings.SplitSeq(strings.ToLower(string(text)), ",") {
		switch name := strings.ReplaceAll(strings.TrimSpace(word), "_", "-"); {
		case name == "all":
			*s = append(*s, Kinds()...)
		case Named(name) != nil:
			*s = append(*s, Named(name))
		case name != "none" && name != "":
			var names []string
			for _, kind := range Kinds() {
				names = append(names, kind.Name)
			}
			return fmt.Errorf("%q is not %s, all or none", word, strings.Join(names, ", "))
		}
	}
	return nil
}
