package golden

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// This file asks the questions whose answer is one document.

func (r *request) write(document certificate.Document, err error) error {
	if err != nil {
		return err
	}
	return certificate.Write(&r.text, document)
}

// askBy is for a question that has no options.
func askBy(prove func(context.Context, *cnf.Formula) (certificate.Document, error)) func(*request) error {
	return func(r *request) error { return r.write(prove(r.ctx, r.formula)) }
}

// askClassification tests the default classes and the stored ones, in the registry's order.
func askClassification(r *request) error {
	var options certify.ClassifyOptions
	stored, _ := r.stored.document.(*certificate.Classification)
	for _, class := range classes.All() {
		isStored := stored != nil && slices.ContainsFunc(stored.Verdicts, func(v certificate.Verdict) bool { return v.Class == class.Name })
		if isStored || engine.IsPlain(class) {
			options.Classes = append(options.Classes, class.Name)
		}
	}
	return r.write(certify.Classify(r.ctx, r.formula, options))
}

func askAllClasses(r *request) error {
	return r.write(certify.Classify(r.ctx, r.formula, certify.ClassifyOptions{All: true}))
}

func askSolution(r *request) error {
	if r.formula.Prefix() != nil {
		return r.write(certify.SolveQuantified(r.ctx, r.formula))
	}
	return r.write(certify.Solve(r.ctx, r.formula, certify.SolveOptions{}))
}

func askCore(r *request) error {
	if r.formula.Prefix() != nil {
		return r.write(certify.QuantifiedCore(r.ctx, r.formula))
	}
	return r.write(certify.MinimalCore(r.ctx, r.formula))
}

func askRoles(r *request) error {
	return r.write(certify.Roles(r.ctx, r.formula, certify.RolesOptions{}))
}

// askSplitting splits on the stored variable, or else on the first.
func askSplitting(r *request) error {
	variable := cnf.Variable(1)
	if stored, isSplitting := r.stored.document.(*certificate.Splitting); isSplitting {
		l, err := r.stored.origin.translate(stored.Variable.Literal(true), r.formula)
		if err != nil {
			return fmt.Errorf("the stored certificate's variable no longer applies, so %w: %w", errMakeAgain, err)
		}
		variable = l.Variable()
	}
	return r.write(certify.Split(r.ctx, r.formula, variable))
}

func askReduction(system certificate.AutarkySystem) func(*request) error {
	return func(r *request) error {
		return r.write(certify.Reduce(r.ctx, r.formula, system, certify.ReduceOptions{}))
	}
}
