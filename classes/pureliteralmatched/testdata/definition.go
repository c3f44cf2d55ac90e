// Package definition decides the class pure-literal-matched by brute force, for tests.
package definition

import (
	matched "github.com/satcert/satcert/classes/matched/testdata"
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds seeks a matching of what pure literals leave.
func Holds(n int, clauses brute.Clauses) bool {
	return matched.Holds(n, brute.WithoutPure(clauses))
}
