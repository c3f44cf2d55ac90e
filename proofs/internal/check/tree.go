package check

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Tree checks a splitting tree line by line. Its invariant: the models that
// agree with the current node's splits are exactly those that agree with its whole
// assignment and its merges. Two branches differ in the split literal and cover
// their parent, so the leaves hold each model once.
type Tree struct {
	view  *View
	known *database
	node
	splits []split
	class  *class // nil outside a class
	pieces pieces
	tally  tally

	started bool // some step has been seen
	closed  bool // every branch has its leaf
	ending  certificate.Ending

	// OnModel, if set, is called at each model or cube, with the literals of its
	// assigned variables that are in the projection.
	OnModel func([]cnf.Literal) error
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

// enumeration starts on the tree that follows the header.
func (v *View) enumeration(header *certificate.Enumeration, options Options) (*Tree, error) {
	t, err := newTree(v, header.Projection)
	if err != nil {
		return nil, fmt.Errorf("the projection: %w", err)
	}
	t.OnModel = options.OnModel
	err = t.pieces.start(header.Shard)
	return t, err
}

func newTree(view *View, projection []cnf.Variable) (*Tree, error) {
	t := &Tree{view: view, known: newDatabase(view)}
	t.tally.searched.cubes = powerSum{}
	t.tally.inClass.cubes = powerSum{}
	err := t.node.start(view, projection)
	return t, err
}

// Line checks one line. An error comes with the number of the step at fault,
// from 1, or with 0 if the fault is elsewhere in the line.
func (t *Tree) Line(line *certificate.TreeLine) (step int, err error) {
	leaves := oneIf(line.Model != nil) + oneIf(line.Cube != nil) + oneIf(line.Conflict != 0) + oneIf(line.Dead) + oneIf(line.Skip != nil)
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
		t.view.meter.charge(1)
		t.started = true
	}
	t.tally.gap += len(line.Steps)
	t.view.meter.charge(1)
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
	switch line.End {
	case certificate.EndComplete:
		if !t.closed {
			return errors.New("the end line says complete, but a branch has no leaf")
		}
	case certificate.EndLimit, certificate.EndTimeout, certificate.EndInterrupted:
	default:
		return fmt.Errorf("unknown end %.40q", line.End)
	}
	if err := isCount(line.Models, t.result().Models); err != nil {
		return err
	}
	t.ending = line.End
	return nil
}

// Ended reports whether the end line has been checked.
func (t *Tree) Ended() bool { return t.ending != "" }

// HasOneModel confirms a complete splitting tree, without a header or an end
// line, whose leaves hold exactly one model.
func (v *View) HasOneModel(tree []certificate.TreeLine) error {
	t, _ := newTree(v, nil) // only a projection can be at fault
	for index := range tree {
		v.meter.charge(1)
		if _, err := t.Line(&tree[index]); err != nil {
			return fmt.Errorf("line %d of the tree: %w", index+1, err)
		}
	}
	if t.Ended() {
		return errors.New("a tree in a witness has no end line")
	}
	return t.end(&certificate.TreeLine{End: certificate.EndComplete, Models: "1"})
}
