package proofs_test

import (
	"math/rand/v2"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// hasDiagonalPivots eliminates the plain way, on a dense matrix.
func hasDiagonalPivots(matrix [][]int64, prime int64) bool {
	for at, pivot := range matrix {
		if pivot[at] == 0 {
			return false
		}
		for _, row := range matrix[at+1:] {
			factor := row[at]
			for column := range row {
				row[column] = (row[column]*pivot[at] - factor*pivot[column]) % prime
			}
		}
	}
	return true
}

// Brute force on whole certificates stops at a few variables, too few for fill-in.
func TestSparseEliminationAgreesWithDense(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, prime := 1+random.IntN(40), []int32{2, 3, 13, 101, 1<<31 - 1}[seed%5]
		proof := &certificate.BalancedLinearReduction{Rank: certificate.Rank{Prime: prime}}
		reduction := &certificate.Reduction{System: certificate.SystemBalancedLinear, BalancedLinear: proof}
		matrix, clauses := make([][]int64, n), make([][]cnf.Literal, n)
		for row, density := 0, 1+random.IntN(6); row < n; row++ {
			matrix[row] = make([]int64, n)
			for _, column := range random.Perm(n) {
				if column == row || random.IntN(n) < density {
					matrix[row][column] = int64(2*random.IntN(2) - 1)
					clauses[row] = append(clauses[row], cnf.Variable(column+1).Literal(matrix[row][column] > 0))
				}
			}
			reduction.Kernel = append(reduction.Kernel, cnf.ClauseID(row+1))
			proof.Rank.Pivots = append(proof.Rank.Pivots, certificate.Pair{Clause: cnf.ClauseID(row + 1), Literal: cnf.Literal(row + 1)})
		}
		formula, _ := cnf.New(n, clauses)
		reduction.Header = certificate.NewHeader(certificate.KindReduction, formula)
		expected := hasDiagonalPivots(matrix, int64(prime))
		if err := proofs.Check(t.Context(), formula, reduction); (err == nil) != expected {
			t.Fatalf("seed %d: got %v", seed, err)
		}
		answers[expected]++
	}
	if min(answers[true], answers[false]) < 100 {
		t.Errorf("the matrices are too alike: %v", answers)
	}
}
