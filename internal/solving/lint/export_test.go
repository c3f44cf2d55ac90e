package lint

import (
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// LimitRepairs has every repair give up after so many steps, until the test ends.
func LimitRepairs(t *testing.T, steps int) {
	usual := allowance
	allowance = func(*cnf.Formula) int { return steps }
	t.Cleanup(func() { allowance = usual })
}
