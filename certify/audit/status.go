package audit

import (
	"context"
	"errors"
	"fmt"

	"github.com/satcert/satcert/certify/audit/internal/clausal"
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/engine"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (a *auditor) judgeStatus(ctx context.Context, claimed certificate.Status) (Finding, error) {
	if claimed != certificate.StatusSatisfiable && claimed != certificate.StatusUnsatisfiable {
		return Finding{}, fmt.Errorf("%.40q is not a status", claimed)
	}
	if a.formula.Prefix() != nil {
		answer, err := answers.SolveQuantified(ctx, a.formula)
		if err != nil {
			return Finding{}, err
		}
		return a.attach(decided(answer.Status == claimed, "the quantified formula is %t", answer.Status == certificate.StatusSatisfiable), answer)
	}
	if err := a.solve(ctx); err != nil {
		return Finding{}, err
	}
	return a.attach(decided(a.solution.Status == claimed, "%s", solutionInWords(a.solution)), a.solution)
}

// solve searches, unless the other tool's evidence has settled the status.
func (a *auditor) solve(ctx context.Context) (err error) {
	if a.solution == nil {
		a.solution, err = answers.Solve(ctx, a.formula, classes.SolveOptions{})
	}
	return err
}

func solutionInWords(solution *certificate.Solution) string {
	if solution.Status == certificate.StatusSatisfiable {
		return "the formula has the model " + inBrackets(solution.Model)
	}
	return "the formula has a refutation in " + words.Count(len(solution.Refutation), "lemma")
}

func (a *auditor) judgeProof(ctx context.Context) (Finding, error) {
	input, err := a.open(ctx, a.claims.Proof)
	if err != nil {
		return Finding{}, err
	}
	defer input.Close()
	name := nameOf(a.claims.Proof)
	conversion, err := clausal.Convert(ctx, a.formula, input, name)
	if _, isBroken := errors.AsType[*clausal.Broken](err); isBroken {
		return a.withSecondOpinion(ctx, refuted("%s: %v", name, err), engine.Satisfiability)
	} else if _, isUnsupported := errors.AsType[*clausal.Unsupported](err); isUnsupported {
		return undecided(fmt.Sprintf("%s: %v", name, err)), nil
	} else if err != nil {
		return Finding{}, err
	}
	solution := &certificate.Solution{
		Header: certificate.NewHeader(certificate.KindSolution, a.formula),
		Status: certificate.StatusUnsatisfiable, Refutation: conversion.Refutation,
	}
	if err := a.check(ctx, solution); err != nil {
		return Finding{}, err
	}
	a.solution = solution
	return a.attach(confirmed("the %s proof reaches a contradiction after adding %s", conversion.Format, words.Count(conversion.Added, "clause")), solution)
}
