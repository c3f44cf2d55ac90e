package names

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest words the names that are most like an unknown one.
func (x *Index) Nearest(unknown string) string {
	const mostSuggested = 3
	type candidate struct {
		name     string
		distance int
	}
	var candidates []candidate
	for name := range x.variables {
		candidates = append(candidates, candidate{name, distance(unknown, name)})
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(a.distance-b.distance, len(a.name)-len(b.name), strings.Compare(a.name, b.name))
	})
	var quoted []string
	for _, each := range candidates[:min(len(candidates), mostSuggested)] {
		if each.distance == candidates[0].distance {
			quoted = append(quoted, fmt.Sprintf("%.200q", each.name))
		}
	}
	if len(quoted) == 1 {
		return "the nearest is " + quoted[0]
	}
	return "the nearest are " + strings.Join(quoted, ", ")
}

// distance counts edits, whatever the case. A name that holds the text is one edit
// away, as users leave out prefixes such as CONFIG_.
func distance(text, name string) int {
	const longestCompared, shortestPart = 200, 3 // the count of edits takes quadratic time
	text, name = strings.ToLower(text), strings.ToLower(name)
	if text != name && utf8.RuneCountInString(text) >= shortestPart && strings.Contains(name, text) {
		return 1
	}
	return levenshtein.ComputeDistance(text[:min(len(text), longestCompared)], name[:min(len(name), longestCompared)])
}
