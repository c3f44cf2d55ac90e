package trees

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash"

	"github.com/satcert/satcert/proofs/certificate"
)

// pieces follows how a shard cuts the tree. A piece's models are those that agree
// with the splits above it. One complete shard shows that its pieces and skips
// hold every model once. If all shards list the same paths with the same owners,
// then each piece is enumerated by exactly one of them.
type pieces struct {
	shard     *certificate.Shard // nil for a whole tree
	inside    bool
	owesModel bool // the latest piece has had no model yet
	paths     hash.Hash
	unchanged int // the splits that the latest path recorded shares with the current one
}

// leave notes that the split at this depth has moved to its second branch.
func (p *pieces) leave(inside bool, depth int) {
	p.inside = inside
	p.unchanged = min(p.unchanged, depth)
}

func (p *pieces) digest() (sum [32]byte) {
	if p.shard != nil {
		p.paths.Sum(sum[:0])
	}
	return sum
}

// record hashes the owner and the path, as its difference from the path before.
func (t *Tree) record(owner int) error {
	p := &t.pieces
	if p.shard == nil || p.inside {
		return errors.New("a piece or a skip needs a shard, and cannot be inside a piece")
	}
	if p.owesModel {
		return errEmptyPiece
	}
	numbers := []int32{int32(owner), int32(p.unchanged), int32(len(t.splits))}
	for _, s := range t.splits[p.unchanged:] {
		numbers = append(numbers, int32(s.literal))
	}
	p.unchanged = len(t.splits)
	return binary.Write(p.paths, binary.LittleEndian, numbers)
}

// A skip counts as a model for the splits above it, so its owner must find one.
var errEmptyPiece = errors.New("a piece has no model")

func (t *Tree) startPiece() error {
	var owner int
	if t.pieces.shard != nil {
		owner = t.pieces.shard.Index
	}
	if err := t.record(owner); err != nil {
		return err
	}
	t.pieces.inside = true
	t.pieces.owesModel = true
	return nil
}

// skip leaves the subtree to another shard, whose digest must show a piece here.
func (t *Tree) skip(owner int) error {
	if err := t.record(owner); err != nil {
		return err
	}
	if shard := t.pieces.shard; owner < 0 || owner >= shard.Count || owner == shard.Index {
		return fmt.Errorf("%d is not another shard", owner)
	}
	t.tally.fruitful++
	return nil
}
