// Package trees checks splitting trees. It knows no class: package witnesses starts
// each tree, and checks the witness with which a subtree enters one.
package trees

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A Tree checks a splitting tree line by line. Its invariant: the models that
// agree with the current node's splits are exactly those that agree with its whole
// assignment and its merges. Two branches differ in the split literal and cover
// their parent, so the leaves hold each model once.
type Tree struct {
	view     *base.View
	known    *base.Database
	entrance Entrance
	node
	splits []split
	class  *class // nil outside a class
	pieces pieces
	tally  tally

	started bool // some step has been seen
	closed  bool // every branch has its leaf
	ending  certificate.Ending

	// onModel, if set, is called at each model or cube, with the literals of its
	// assigned variables that are in the projection.
	onModel func([]cnf.Literal) error
}

// A split is an open split on the path to the current node.
type split struct {
	literal  cnf.Literal // true in the current branch
	second   bool
	changes  int // the length of the node's log before the split
	leaves   int // the fruitful leaves before the split
	class    *class
	inPiece  bool
	rotation []certificate.Pair // new owners for the second branch
}

// New starts on the tree that follows the header.
func New(v *base.View, header *certificate.Enumeration, options base.Options, entrance Entrance) (*Tree, error) {
	t := &Tree{view: v, known: base.NewDatabase(v), entrance: entrance, onModel: options.OnModel}
	t.tally.searched.cubes = base.PowerSum{}
	t.tally.inClass.cubes = base.PowerSum{}
	t.pieces = pieces{shard: header.Shard, paths: sha256.New()}
	return t, cmp.Or(t.node.start(v, header.Projection), base.IsShard(header.Shard))
}

// Line checks one line. An error comes with the number of the step at fault,
// from 1, or with 0 if the fault is elsewhere in the line.
func (t *Tree) Line(line *certificate.TreeLine) (step int, err error) {
	leaves := base.OneIf(line.Model != nil) + base.OneIf(line.Cube != nil) + base.OneIf(line.Conflict != 0) + base.OneIf(line.Dead) + base.OneIf(line.Skip != nil)
	hasModels := line.Model != nil || line.Cube != nil
	isEnd := line.End != "" || line.Models != ""
	switch {
	case line.Extension != nil && (!t.projected || !hasModels):
		return 0, errors.New("an extension goes with a model or a cube under a projection")
	case isEnd && leaves == 0 && line.Steps == nil:
		return 0, t.end(line)
	case isEnd, leaves > 1, leaves == 0 && len(line.Steps) == 0:
		return 0, errors.New("a line is either the end line, or has steps, one leaf, or both")
	case t.closed:
		return 0, errors.New("the tree is already complete")
	}
	for index := range line.Steps {
		if err := t.step(&line.Steps[index]); err != nil {
			return index + 1, err
		}
		t.view.Meter.Charge(1)
		t.started = true
	}
	t.tally.gap += len(line.Steps)
	t.view.Meter.Charge(1)
	if leaves == 0 {
		return 0, nil
	}
	if err := t.leaf(line); err != nil {
		return 0, err
	}
	return 0, t.backtrack()
}

// backtrack moves to the second branch of the deepest split that has one to come.
func (t *Tree) backtrack() error {
	for len(t.splits) > 0 {
		depth := len(t.splits) - 1
		s := &t.splits[depth]
		if !s.second {
			t.startSecondBranch(s, depth)
			return nil
		}
		// A class promises a model under each split, which is what bounds the delay.
		if s.class != nil && s.leaves == t.tally.fruitful {
			return fmt.Errorf("the split on %d is inside a class and has no model under it", -s.literal)
		}
		t.splits = t.splits[:depth]
	}
	if t.pieces.owesModel {
		return errEmptyPiece
	}
	t.closed = true
	return nil
}

// startSecondBranch restores the node at which the split was made, and takes the
// other value. Lemmas stay, as they follow from the formula alone.
func (t *Tree) startSecondBranch(s *split, depth int) {
	t.undo(s.changes)
	s.literal = -s.literal
	s.second = true
	t.class = s.class
	t.pieces.leave(s.inPiece, depth)
	for _, pair := range s.rotation {
		t.setOwner(t.class, pair.Clause, pair.Literal)
	}
	t.assignMerged(s.literal)
}

func (t *Tree) end(line *certificate.TreeLine) error {
	if err := base.IsEnding(line.End); err != nil {
		return err
	}
	if line.End == certificate.EndComplete && !t.closed {
		return errors.New("the end line says complete, but a branch has no leaf")
	}
	if err := base.IsCount(line.Models, t.result().Models); err != nil {
		return err
	}
	t.ending = line.End
	return nil
}

// Ended reports whether the end line has been checked.
func (t *Tree) Ended() bool { return t.ending != "" }
