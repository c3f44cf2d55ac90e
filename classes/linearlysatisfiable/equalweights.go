package linearlysatisfiable

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// proveByEqualWeights tries two assignments that linear-time provers know. A model
// of a 2-CNF makes at least half of each clause true. So does the assignment that
// is all false after a Horn renaming, unless that leaves a positive unit clause.
// It returns nil if neither does.
func proveByEqualWeights(problem *plugin.Problem) (certificate.Witness, error) {
	for _, class := range []certificate.ClassName{certificate.ClassTwoCNF, certificate.ClassRenamableHorn} {
		witness, err := problem.Decide(class)
		if err != nil && !errors.Is(err, budget.ErrExhausted) {
			return nil, err
		}
		values := make([]bool, problem.Formula.Variables()+1)
		switch witness := witness.(type) {
		case certificate.TwoCNFModel:
			for _, l := range witness.Model {
				values[l.Variable()] = l > 0
			}
		case certificate.RenamableHornModel:
			for _, variable := range witness.Flip {
				values[variable] = true
			}
		default:
			continue
		}
		if autarky := equalWeights(problem.Formula, values); autarky != nil {
			return certificate.LinearlySatisfiableAutarkies{Autarkies: []certificate.LinearAutarky{autarky}}, nil
		}
	}
	return nil, nil
}

// equalWeights gives each variable that occurs the weight 1, if the values make at
// least half of each clause true. The formula must have a model.
func equalWeights(formula *cnf.Formula, values []bool) certificate.LinearAutarky {
	occurs := make([]bool, len(values))
	for _, clause := range formula.All() {
		satisfied := 0
		for _, l := range clause {
			occurs[l.Variable()] = true
			if values[l.Variable()] == (l > 0) {
				satisfied++
			}
		}
		if 2*satisfied < len(clause) {
			return nil
		}
	}
	var autarky certificate.LinearAutarky
	for variable, value := range values {
		if occurs[variable] {
			autarky = append(autarky, certificate.Weight{Literal: cnf.Variable(variable).Literal(value), Weight: "1"})
		}
	}
	return autarky
}
