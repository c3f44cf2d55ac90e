package counts

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// tower returns the graph of n variables in which no two neighbours are false. It is as
// deep as a graph can be.
func tower(n int) *certificate.Node {
	above := func(part *certificate.Part, literals ...cnf.Literal) *certificate.Node {
		if part == nil {
			return &certificate.Node{Literals: literals, Models: bigOne}
		}
		return &certificate.Node{Literals: literals, Parts: []*certificate.Part{part}, Models: part.Models}
	}
	var last, beforeLast *certificate.Part
	for l := cnf.Literal(1); int(l) <= n; l++ {
		ifTrue, ifFalse := above(last, l), above(beforeLast, []cnf.Literal{-l, l - 1}[:min(l, 2)]...)
		last, beforeLast = &certificate.Part{Split: l, Branches: []*certificate.Node{ifTrue, ifFalse}, Models: new(big.Int).Add(ifTrue.Models, ifFalse.Models)}, last
	}
	return above(last)
}

func TestTheNextModelTakesLinearWork(t *testing.T) {
	for _, n := range []int{10, 100, 3000} {
		root, meter := tower(n), base.NewMeter(t.Context(), math.MaxInt64)
		isShown := append([]bool{false}, slices.Repeat([]bool{true}, n)...)
		stepping, seeking := newCursor(meter, isShown), newCursor(meter, isShown)
		// The longest move is from the first branch at the top to the second.
		index := new(big.Int).Sub(root.Parts[0].Branches[0].Models, big.NewInt(10))
		stepping.seek(root, index)
		for range 20 {
			before := meter.Left()
			stepping.next(root)
			if spent := before - meter.Left(); spent > int64(6*n) {
				t.Fatalf("%d variables: a move takes %d steps", n, spent)
			}
			if seeking.seek(root, index.Add(index, bigOne)); !slices.Equal(stepping.model, seeking.model) {
				t.Fatalf("%d variables: the next model is not that of the next index", n)
			}
		}
	}
}
