package counting

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/satcert/satcert/internal/counting/slicing"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// piecesOf cuts the formula for the shards, and deals the pieces out so that their
// work is about even. Each shard comes to the same pieces by itself.
func piecesOf(ctx context.Context, formula *cnf.Formula, options Options) []certificate.Piece {
	const piecesPerShard, plenty, most = 4, 256, 4096
	shards := options.Shard.Count
	whole := []certificate.Piece{{Cube: []cnf.Literal{}}}
	options.OnProgress = nil
	c := newCounter(ctx, formula, io.Discard, options)
	if conflict, stop := c.oracle.Start(); conflict != 0 || stop != nil || shards == 1 {
		return whole
	}
	isShown := c.variablesThat(preprocessing.Role.IsShown)
	c.simplify(quickSteps, c.firstEffort())
	c.simplifyThoroughly(c.thoroughEffort())
	t := c.newTraversal()
	planner := slicing.New(ctx, t.formulaOf(&t.whole), c.weightBits(t.whole.variables), nil)
	count := min(piecesPerShard*shards, max(plenty, shards), most)
	return deal(planner.Cut(count, func(v cnf.Variable) bool { return isShown[v] }), shards)
}

// deal gives each piece in turn, from the largest, to the shard that has least so far.
func deal(cut []slicing.Piece, shards int) (pieces []certificate.Piece) {
	slices.SortStableFunc(cut, func(a, b slicing.Piece) int { return cmp.Compare(b.Work, a.Work) })
	loads := make([]float64, min(shards, len(cut)))
	for _, piece := range cut {
		owner := slices.Index(loads, slices.Min(loads))
		loads[owner] += piece.Work
		pieces = append(pieces, certificate.Piece{Cube: piece.Cube, Shard: owner})
	}
	return pieces
}

// A fork is a node of the decision tree whose leaves are the pieces. Nil is a leaf.
//
// The clauses that rule out other shards' pieces save work only once their variables
// have values, so a shard splits on those first.
type fork struct {
	variable        cnf.Variable
	ifTrue, ifFalse *fork
}

func forksOf(pieces []certificate.Piece) (root *fork) {
	for _, piece := range pieces {
		place := &root
		for _, l := range piece.Cube {
			if *place == nil {
				*place = &fork{variable: l.Variable()}
			}
			if here := *place; l > 0 {
				place = &here.ifTrue
			} else {
				place = &here.ifFalse
			}
		}
	}
	return root
}

// next returns the first variable on the way down that has no value, or 0.
func (f *fork) next(isTrue func(cnf.Literal) bool) cnf.Variable {
	for f != nil {
		switch {
		case isTrue(f.variable.Literal(true)):
			f = f.ifTrue
		case isTrue(f.variable.Literal(false)):
			f = f.ifFalse
		default:
			return f.variable
		}
	}
	return 0
}

func (f *finder) isTrue(l cnf.Literal) bool { return f.values[learning.Pack(l)] > 0 }

// choose returns the variable to split a part on.
func (t *traversal) choose(p *part) cnf.Variable {
	if variable := t.forks.next(t.isTrue); variable != 0 && p.placeOf(variable) != 0 {
		return variable
	}
	variable, steps := t.chooser.choose(p)
	t.charge(steps)
	return variable
}

// guideFor has the tables of a part of the root cut it as the pieces do.
func (t *traversal) guideFor(p *part) slicing.Guide {
	if t.forks == nil {
		return nil
	}
	root := slices.Clone(t.values)
	return func(isForced []bool) cnf.Variable {
		return p.placeOf(t.forks.next(func(l cnf.Literal) bool {
			return root[learning.Pack(l)] > 0 || isForced[p.placeOf(l.Variable()).Literal(l > 0).Index()]
		}))
	}
}

// placeOf numbers the part's variables from 1, and returns 0 for any other.
func (p *part) placeOf(variable cnf.Variable) cnf.Variable {
	if index, found := slices.BinarySearch(p.variables, variable); found {
		return cnf.Variable(index + 1)
	}
	return 0
}
