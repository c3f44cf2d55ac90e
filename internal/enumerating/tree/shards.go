package tree

import (
	"errors"

	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/proofs/certificate"
)

// A Cut divides a tree among shards. A piece starts at the first node with a
// model on each path where that many variables are assigned. Counting variables
// rather than splits cuts deeper where less is forced, which is where models are.
type Cut struct {
	certificate.Shard
	Assigned int

	pieces int
	most   int // a survey gives up past this many pieces
}

// piecesPerShard is enough for unequal pieces to even out.
const piecesPerShard = 512

var errTooManyPieces = errors.New("too many pieces")

// AboveCut reports whether the node is one that every shard must split alike.
func (w *Walk) AboveCut() bool { return !w.inPiece }

// claim starts a piece and reports whether it is this shard's. Another shard's
// piece ends the branch.
func (w *Walk) claim() bool {
	cut := w.options.Cut
	// Each round of pieces goes once to every shard, from a scrambled start, so
	// that no pattern in the tree can fall in step with the shards.
	round := uint64(cut.pieces/cut.Count+1) * 0x9e3779b97f4a7c15
	round = (round ^ round>>29) * 0xbf58476d1ce4e5b9
	owner := (cut.pieces + int(round>>40)) % cut.Count
	cut.pieces++
	if cut.most > 0 && cut.pieces > cut.most {
		w.Err = errTooManyPieces
	}
	if w.inPiece = owner == cut.Index; w.inPiece {
		w.Text = w.beginStep(`{"piece":true}`)
	} else {
		w.endLine(lines.AppendNumber(w.beginLeaf(`"skip":`), int32(owner)))
	}
	return w.inPiece
}

// ChooseCut finds a cut with many more pieces than shards, by walking the top of
// the tree a few times. It depends on the count of shards and not on the index,
// so all shards find the same one.
func ChooseCut(shard certificate.Shard, variables int, walk func(*Cut) error) (*Cut, error) {
	enough := min(piecesPerShard*shard.Count, 1<<22)
	low, high, bounded := 0, variables, false // low gives too few pieces
	if shard.Count == 1 {
		high = 0
	}
	for low+1 < high {
		trial := &Cut{Shard: certificate.Shard{Index: -1, Count: 1}, Assigned: (low + high) / 2, most: 4 * enough}
		if !bounded {
			trial.Assigned = min(low+max(low/2, 12), high-1)
		}
		switch err := walk(trial); {
		case errors.Is(err, errTooManyPieces):
			high, bounded = trial.Assigned, true
		case err != nil:
			return nil, err
		case trial.pieces >= enough || trial.pieces == 0:
			return &Cut{Shard: shard, Assigned: trial.Assigned}, nil
		default:
			low = trial.Assigned
		}
	}
	return &Cut{Shard: shard, Assigned: high}, nil
}
