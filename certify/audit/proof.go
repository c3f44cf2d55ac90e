package audit

import (
	"context"
	"errors"
	"fmt"

	"github.com/satcert/satcert/certify/audit/internal/clausal"
	"github.com/satcert/satcert/internal/engine"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// solutionInWords says what has settled the status.
func (a *auditor) solutionInWords() string {
	if a.solution.Status == certificate.StatusSatisfiable {
		return "the formula has the model " + inBrackets(a.solution.Model)
	}
	return "the formula has a refutation in " + words.Count(len(a.solution.Refutation), "lemma")
}

// attachSolution saves what has settled the status.
func (a *auditor) attachSolution(finding Finding) (Finding, error) {
	return a.attach(finding, a.solution)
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

// A heldProof is what later claims need of a confirmed proof.
type heldProof struct{}

func (*heldProof) close() {}
