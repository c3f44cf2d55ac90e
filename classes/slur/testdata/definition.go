// Package definition decides the class slur by brute force, for tests.
package definition

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds runs single look-ahead unit resolution with every choice that it could make, and
// reports whether none gives up.
func Holds(_ int, clauses brute.Clauses) bool {
	tried := map[string]bool{}
	var givesUp func(brute.Clauses) bool
	givesUp = func(rest brute.Clauses) bool {
		key := fmt.Sprint(rest)
		if tried[key] {
			return false
		}
		tried[key] = true
		return slices.ContainsFunc(brute.Occurring(rest), func(l cnf.Literal) bool {
			one, oneLives := propagate(append(slices.Clip(rest), []cnf.Literal{l}))
			other, otherLives := propagate(append(slices.Clip(rest), []cnf.Literal{-l}))
			return !oneLives && !otherLives || oneLives && givesUp(one) || otherLives && givesUp(other)
		})
	}
	rest, lives := propagate(clauses)
	return !lives || !givesUp(rest)
}

func propagate(clauses brute.Clauses) (rest brute.Clauses, lives bool) {
	at := slices.IndexFunc(clauses, func(clause []cnf.Literal) bool { return len(clause) < 2 })
	if at < 0 || len(clauses[at]) == 0 {
		return clauses, at < 0
	}
	unit := clauses[at][0]
	for _, clause := range clauses {
		if !slices.Contains(clause, unit) {
			rest = append(rest, slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return l == -unit }))
		}
	}
	return propagate(rest)
}
