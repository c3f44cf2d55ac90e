package picking

import (
	"bytes"
	"math"
	"math/big"
	"testing"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// The graph of a ring is deep, and that of pairs is wide. Both have indexes of many words.
func shapes(n int) map[string]*cnf.Formula {
	var ring, pairs [][]cnf.Literal
	for l := cnf.Literal(1); int(l) <= n; l++ {
		ring = append(ring, []cnf.Literal{l, l%cnf.Literal(n) + 1})
		if l%2 == 0 {
			pairs = append(pairs, []cnf.Literal{l - 1, l})
		}
	}
	return map[string]*cnf.Formula{"ring": testkit.Formula(n, ring...), "pairs": testkit.Formula(n, pairs...)}
}

func graphOf(t *testing.T, formula *cnf.Formula) *certificate.Graph {
	var text bytes.Buffer
	if err := counting.Write(t.Context(), formula, &text, counting.Options{}); err != nil {
		t.Fatal(err)
	}
	report, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{GraphLevels: math.MaxInt})
	if err != nil {
		t.Fatal(err)
	}
	return report.Result.(*certificate.CountResult).Graph
}

func TestDelayIsLinear(t *testing.T) {
	const stepsPerVariable = 4
	for _, n := range []int{10, 100, 1000} {
		for name, formula := range shapes(n) {
			root := graphOf(t, formula).Root
			o := newOdometer(root, n, nil)
			// The longest move is where the first wheel turns.
			turning := new(big.Int).Quo(root.Models, root.Parts[0].Models)
			turning.Mul(turning, root.Parts[0].Branches[0].Models)
			o.seek(turning.Sub(turning, big.NewInt(20)))
			var longest int64
			for range 40 {
				o.steps = 0
				o.next()
				longest = max(longest, o.steps)
			}
			if longest > int64(stepsPerVariable*n) || longest < int64(n/2) {
				t.Errorf("%s of %d variables: the longest move takes %d steps", name, n, longest)
			}
		}
	}
}
