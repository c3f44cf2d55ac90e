package models

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A minimalLister checks a list of minimal models. Each blocks the models that make
// all its true shown variables true, and no other minimal model does that.
type minimalLister struct {
	base.Cover
	view    *base.View
	shown   []cnf.Variable
	onModel func([]cnf.Literal) error
}

func MinimalModels(v *base.View, header *certificate.MinimalModels, options base.Options) (*minimalLister, error) {
	isShown, err := v.Shown(header.Projection)
	if err != nil {
		return nil, errors.New("the projection is not a list of the formula's variables in increasing order")
	}
	return &minimalLister{view: v, shown: base.Members(isShown), onModel: options.OnModel}, nil
}

// Line checks one line, which has no steps.
func (m *minimalLister) Line(line *certificate.MinimalLine) (step int, err error) {
	switch {
	case line.Model != nil && line.End == "" && line.Models == "":
		return 0, m.addModel(line)
	case line.Model != nil || line.Extension != nil:
		return 0, errors.New("a line either has a model or is the end line")
	}
	if err := base.IsCount(line.Models, big.NewInt(int64(len(m.Blocking)))); err != nil {
		return 0, err
	}
	return 0, m.End(m.view, line.End, line.Refutation)
}

// addModel confirms a model, and that no model has the same shown variables false and
// one more.
func (m *minimalLister) addModel(line *certificate.MinimalLine) error {
	model, err := line.Model.Literals(nil)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(model, m.shown, func(l cnf.Literal, variable cnf.Variable) bool { return l.Variable() == variable }) {
		return errors.New("the model does not list the shown variables in order")
	}
	isTrue, err := m.view.VariableSet(line.Extension)
	if err != nil {
		return fmt.Errorf("the extension: %w", err)
	}
	var falses, blocking []cnf.Literal
	for _, l := range model {
		if isTrue[l.Variable()] {
			return fmt.Errorf("the extension has the shown variable %d", l.Variable())
		}
		if l > 0 {
			isTrue[l.Variable()] = true
			blocking = append(blocking, -l)
		} else {
			falses = append(falses, -l)
		}
	}
	m.view.Meter.Charge(m.view.Formula.Variables())
	if err := base.EveryClauseHas(m.view, func(l cnf.Literal) bool { return isTrue[l.Variable()] == (l > 0) }); err != nil {
		return err
	}
	if err := base.RefutesGiven(m.view, falses, [][]cnf.Literal{blocking}, line.Refutation); err != nil {
		return fmt.Errorf("the model is not shown to be minimal: %w", err)
	}
	if err := m.Block(blocking); err != nil {
		return err
	}
	if m.onModel == nil {
		return nil
	}
	return m.onModel(model)
}

// Result counts the models that are checked.
func (m *minimalLister) Result() certificate.Result {
	return certificate.MinimalTally{End: m.Ending, Models: len(m.Blocking)}
}
