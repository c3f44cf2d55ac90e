package golden_test

import (
	"bytes"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestCubesOfASearchCanBeComparedThoughTheClassTakesTooMany(t *testing.T) {
	// Variable 1 satisfies every clause, and the class splits on it last.
	clauses := [][]cnf.Literal{{1, 21}, {1, -21}}
	for other := cnf.Literal(2); other < 20; other++ {
		clauses = append(clauses, []cnf.Literal{1, other, other + 20})
	}
	formula, _ := cnf.New(41, clauses)
	var stored bytes.Buffer
	summary, err := certify.Enumerate(t.Context(), formula, &stored, certify.EnumerateOptions{Cubes: true, Search: true})
	if err != nil || summary.End != certificate.EndComplete {
		t.Fatal(summary, err)
	}
	comparison, err := golden.Compare(t.Context(), formula, "cubes", &stored)
	if err != nil || comparison.State != golden.Same {
		t.Errorf("%s: %s, %v", comparison.State, comparison.Reason, err)
	}
}
