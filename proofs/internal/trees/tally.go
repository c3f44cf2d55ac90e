package trees

import (
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A tally counts what the leaves have shown.
type tally struct {
	searched   modelCount // outside any class
	inClass    modelCount
	fruitful   int // leaves that hold a model, here or in another shard
	guarantee  certificate.ClassName
	gap        int // steps and conflicts since the latest model
	longestGap int
}

// A modelCount keeps single models apart from cubes, as they are far more common.
type modelCount struct {
	models int64
	cubes  base.PowerSum
}

func (c modelCount) total() *big.Int {
	return new(big.Int).Add(c.cubes.Total(), big.NewInt(c.models))
}

// addLeaf counts a leaf with that many open variables: 2 to that power models.
func (t *tally) addLeaf(open int, inClass bool) {
	count := &t.searched
	if inClass {
		count = &t.inClass
	}
	if open == 0 {
		count.models++
	} else {
		count.cubes[open]++
	}
	t.fruitful++
	t.longestGap = max(t.longestGap, t.gap)
	t.gap = 0
}

// A Result is what the lines so far have established.
type Result struct {
	End        certificate.Ending
	Models     *big.Int
	Guaranteed *big.Int              // the models inside a class
	Guarantee  certificate.ClassName // the class entered by the very first step
	LongestGap int
	// Pieces is equal in complete shards exactly if they cut the tree alike.
	Pieces [32]byte
}

// Ending is what the end line says.
func (r *Result) Ending() certificate.Ending { return r.End }

// Result returns what the lines so far have established, as a *Result.
func (t *Tree) Result() certificate.Result { return t.result() }

func (t *Tree) result() *Result {
	guaranteed := t.tally.inClass.total()
	return &Result{
		End:        t.ending,
		Models:     new(big.Int).Add(t.tally.searched.total(), guaranteed),
		Guaranteed: guaranteed,
		Guarantee:  t.tally.guarantee,
		LongestGap: max(t.tally.longestGap, t.tally.gap),
		Pieces:     t.pieces.digest(),
	}
}
