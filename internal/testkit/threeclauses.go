package testkit

import (
	"fmt"
	"math/rand/v2"

	"github.com/satcert/satcert/proofs/cnf"
)

// ThreeClauses returns 3-clauses over n variables. With a bias, that share of the
// literals after the first are negative, which makes the formula nearly Horn.
func ThreeClauses(random *rand.Rand, n, count int, bias float64) (text string) {
	for range count {
		for place, variable := range random.Perm(n)[:3] {
			text += fmt.Sprint(cnf.Variable(variable+1).Literal(random.IntN(2) == 0 && (place == 0 || random.Float64() >= bias)), " ")
		}
		text += "0\n"
	}
	return fmt.Sprintf("p cnf %d %d\n%s", n, count, text)
}
