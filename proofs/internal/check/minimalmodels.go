package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A minimalLister checks a list of minimal models. Each blocks the models that make
// all its true shown variables true, and no other minimal model does that.
type minimalLister struct {
	cover
	view    *View
	shown   []cnf.Variable
	onModel func([]cnf.Literal) error
}

func (v *View) minimalModels(header *certificate.MinimalModels, options Options) (*minimalLister, error) {
	if _, err := v.variableSet(header.Projection); err != nil || !increases(header.Projection) {
		return nil, errors.New("the projection is not a list of the formula's variables in increasing order")
	}
	m := &minimalLister{view: v, shown: header.Projection, onModel: options.OnModel}
	if header.Projection == nil {
		for variable := range v.formula.Variables() {
			m.shown = append(m.shown, cnf.Variable(variable+1))
		}
	}
	return m, nil
}

// Line checks one line, which has no steps.
func (m *minimalLister) Line(line *certificate.MinimalLine) (step int, err error) {
	switch {
	case line.Model != nil && line.End == "" && line.Models == "":
		return 0, m.addModel(line)
	case line.Model != nil || line.Extension != nil:
		return 0, errors.New("a line either has a model or is the end line")
	}
	if err := isCount(line.Models, big.NewInt(int64(len(m.blocking)))); err != nil {
		return 0, err
	}
	return 0, m.end(m.view, line.End, line.Refutation)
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
	isTrue, err := m.view.variableSet(line.Extension)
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
	m.view.meter.charge(m.view.formula.Variables())
	if err := m.view.everyClauseHas(func(l cnf.Literal) bool { return isTrue[l.Variable()] == (l > 0) }); err != nil {
		return err
	}
	if err := m.view.refutesGiven(falses, [][]cnf.Literal{blocking}, line.Refutation); err != nil {
		return fmt.Errorf("the model is not shown to be minimal: %w", err)
	}
	if err := m.block(blocking); err != nil {
		return err
	}
	if m.onModel == nil {
		return nil
	}
	return m.onModel(model)
}

// Result counts the models that are checked.
func (m *minimalLister) Result() certificate.Result {
	return certificate.MinimalTally{End: m.ending, Models: len(m.blocking)}
}
