package counts

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// viewOfShard checks a header's pieces, and returns the view of what is to be counted.
//
// The cubes are on shown variables, so each model is in exactly one piece even under a
// projection. The counts of shards with the same pieces therefore add up to the formula's.
func viewOfShard(v *base.View, header *certificate.Count) (*base.View, error) {
	switch {
	case (header.Shard == nil) != (header.Pieces == nil):
		return nil, errors.New("shard and pieces go together")
	case header.Shard == nil:
		return v, nil
	case header.Each:
		return nil, errors.New("a shard does not give each variable's models")
	}
	isShown, err := v.Shown(header.Projection)
	if err := cmp.Or(err, base.IsShard(header.Shard)); err != nil {
		return nil, err
	}
	var cubes [][]cnf.Literal
	for _, piece := range header.Pieces {
		if err := base.IsShard(&certificate.Shard{Index: piece.Shard, Count: header.Shard.Count}); err != nil {
			return nil, fmt.Errorf("the pieces: %w", err)
		}
		for _, l := range piece.Cube {
			if !v.Formula.HasLiteral(l) || !isShown[l.Variable()] {
				return nil, fmt.Errorf("the pieces: %d is not a literal of a shown variable", l)
			}
		}
		cubes = append(cubes, piece.Cube)
	}
	if err := base.CutWhole(cubes); err != nil {
		return nil, fmt.Errorf("the pieces: %w", err)
	}
	counted, err := header.Counted(v.Formula)
	if err != nil {
		return nil, err
	}
	return base.NewView(counted, v.Meter), nil
}
