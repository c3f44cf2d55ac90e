package trees

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

// leaf closes the current branch. Every model of the formula satisfies each clause
// and lemma, so there is none under a node that makes one of them false.
func (t *Tree) leaf(line *certificate.TreeLine) error {
	switch {
	case line.Conflict != 0:
		clause, err := t.known.Clause(line.Conflict)
		if err != nil {
			return err
		}
		t.tally.gap++
		return t.values.Falsifies(line.Conflict, clause, 0)
	case line.Dead:
		return t.dead()
	case line.Skip != nil:
		return t.skip(*line.Skip)
	case t.pieces.shard != nil && !t.pieces.inside:
		return errors.New("a shard has models only inside its pieces")
	}
	text := line.Model
	if text == nil {
		text = line.Cube
	}
	if err := t.supply(text); err != nil {
		return err
	}
	if line.Model != nil && t.open > 0 {
		return fmt.Errorf("the leaf is a model, but %d variables are unassigned", t.open)
	}
	return t.models(text, line.Extension)
}

// models confirms that the text is the node's assignment, and that it satisfies
// every clause, so that each way to fill in the open variables is a model.
func (t *Tree) models(text, extension certificate.ModelText) error {
	// With no variable open, the node's own text spells its assignment, so a text
	// that equals it need not be parsed unless the literals are wanted.
	spellsAssignment := t.open == 0 && bytes.Equal(text, t.text)
	if !spellsAssignment || t.onModel != nil {
		if err := t.isAssignment(text); err != nil {
			return err
		}
	}
	if extension != nil {
		if err := t.extend(extension); err != nil {
			return fmt.Errorf("the extension: %w", err)
		}
	}
	if t.counts.Unsatisfied > 0 {
		return fmt.Errorf("clause %d is not satisfied", t.counts.FirstUnsatisfied())
	}
	t.tally.addLeaf(t.open, t.class != nil)
	t.pieces.owesModel = false
	if t.onModel != nil {
		return t.onModel(t.scratch)
	}
	return nil
}

// isAssignment checks a list of the true literals on shown variables, in order.
func (t *Tree) isAssignment(text certificate.ModelText) error {
	literals, err := text.Literals(t.scratch)
	if err != nil {
		return err
	}
	t.scratch = literals
	if assigned := len(t.shown) - t.open; len(t.scratch) != assigned {
		return fmt.Errorf("the leaf lists %d literals, and the tree has assigned %d", len(t.scratch), assigned)
	}
	for index, l := range t.scratch {
		if !t.view.Formula.HasLiteral(l) || !t.values.IsTrue(l) || !t.isShown(l) {
			return fmt.Errorf("the leaf lists %d, which the tree has not assigned or does not show", l)
		}
		if index > 0 && l.Variable() <= t.scratch[index-1].Variable() {
			return fmt.Errorf("the leaf lists %d out of order", l)
		}
	}
	return nil
}

// extend assigns variables outside the projection. If that satisfies every clause,
// each way to fill in the shown variables is part of a model. Backtracking undoes it.
func (t *Tree) extend(extension certificate.ModelText) error {
	literals, err := extension.Literals(t.extension)
	if err != nil {
		return err
	}
	t.extension = literals
	for _, l := range t.extension {
		if err := t.values.Open(l); err != nil {
			return err
		}
		if t.isShown(l) {
			return fmt.Errorf("variable %d is in the projection", l.Variable())
		}
		t.assign(l)
	}
	return nil
}
