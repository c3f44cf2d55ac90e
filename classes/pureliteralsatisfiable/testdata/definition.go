// Package definition decides the class pure-literal-satisfiable by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds removes pure literals for as long as there is one.
func Holds(_ int, clauses brute.Clauses) bool {
	return len(brute.WithoutPure(clauses)) == 0
}
