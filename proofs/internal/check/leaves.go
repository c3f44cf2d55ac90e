package check

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

func (t *Tree) leaf(line *certificate.TreeLine) error {
	switch {
	case line.Conflict != 0:
		clause, err := t.known.clause(line.Conflict)
		if err != nil {
			return err
		}
		t.tally.gap++
		return t.values.falsifies(line.Conflict, clause, 0)
	case line.Skip != nil:
		return t.skip(*line.Skip)
	case t.pieces.shard != nil && !t.pieces.inside:
		return errors.New("a shard has models only inside its pieces")
	case line.Model != nil && t.open > 0:
		return fmt.Errorf("the leaf is a model, but %d variables are unassigned", t.open)
	case line.Model != nil:
		return t.models(line.Model, line.Extension)
	}
	return t.models(line.Cube, line.Extension)
}

// models confirms that the text is the node's assignment, and that it satisfies
// every clause, so that each way to fill in the open variables is a model.
func (t *Tree) models(text, extension certificate.ModelText) error {
	if t.open > 0 || t.OnModel != nil || !bytes.Equal(text, t.text) {
		if err := t.isAssignment(text); err != nil {
			return err
		}
	}
	if extension != nil {
		if err := t.extend(extension); err != nil {
			return fmt.Errorf("the extension: %w", err)
		}
	}
	if t.counts.unsatisfied > 0 {
		return fmt.Errorf("clause %d is not satisfied", t.counts.firstUnsatisfied())
	}
	if inClass := oneIf(t.class != nil); t.open == 0 {
		t.tally.models[inClass]++
	} else {
		t.tally.cubes[inClass][t.open]++
	}
	t.tally.fruitful++
	t.tally.longestGap, t.tally.gap = max(t.tally.longestGap, t.tally.gap), 0
	t.pieces.owesModel = false
	if t.OnModel != nil {
		return t.OnModel(t.scratch)
	}
	return nil
}

// isAssignment checks a list of the true literals on shown variables, in order.
func (t *Tree) isAssignment(text certificate.ModelText) (err error) {
	if t.scratch, err = text.Literals(t.scratch); err != nil {
		return err
	}
	if assigned := len(t.shown) - t.open; len(t.scratch) != assigned {
		return fmt.Errorf("the leaf lists %d literals, and the tree has assigned %d", len(t.scratch), assigned)
	}
	for index, l := range t.scratch {
		if !t.view.formula.HasLiteral(l) || !t.values.isTrue(l) || !t.isShown(l) {
			return fmt.Errorf("the leaf lists %d, which the tree has not assigned or does not show", l)
		}
		if index > 0 && l.Variable() <= t.scratch[index-1].Variable() {
			return fmt.Errorf("the leaf lists %d out of order", l)
		}
	}
	return nil
}

// extend assigns variables outside the projection. Backtracking undoes it.
func (t *Tree) extend(extension certificate.ModelText) (err error) {
	if t.extension, err = extension.Literals(t.extension); err != nil {
		return err
	}
	for _, l := range t.extension {
		if err := t.values.open(l); err != nil {
			return err
		}
		if t.isShown(l) {
			return fmt.Errorf("variable %d is in the projection", l.Variable())
		}
		t.assign(l)
	}
	return nil
}
