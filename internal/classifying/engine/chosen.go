package engine

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// Chosen returns the classes of a classification, in the order of its verdicts: the named
// ones, each once, and then all the others if those are wanted. With neither it is the plain ones.
func Chosen(names []certificate.ClassName, all bool) (chosen []Class, err error) {
	for index, name := range names {
		class, err := Find(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(names[:index], name) {
			chosen = append(chosen, class)
		}
	}
	for _, class := range registry {
		if !slices.Contains(names, class.Name) && (all || len(names) == 0 && IsPlain(class)) {
			chosen = append(chosen, class)
		}
	}
	return chosen, nil
}
