package audit

import (
	"bytes"
	"context"
	"math"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// extend returns a model that holds the literals, which are on distinct variables,
// or else the text of a certificate that there is none. Either one is checked.
func (a *auditor) extend(ctx context.Context, literals []cnf.Literal) (_ *certificate.Solution, exclusion []byte, err error) {
	rest, model := edit.Assuming(a.formula, literals...), lists.AllFalse(a.formula.Variables())
	if len(subformula.IDs(rest)) > 0 {
		found, err := engine.Solve(ctx, rest, classes.SolveOptions{})
		if err != nil {
			return nil, nil, err
		} else if found.Status == certificate.StatusUnsatisfiable {
			exclusion, err = a.exclude(ctx, literals, found.Refutation)
			return nil, exclusion, err
		}
		model = found.Model
	}
	for _, l := range literals {
		model[l.Variable()-1] = l
	}
	solution := &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, a.formula), Status: certificate.StatusSatisfiable, Model: model}
	return solution, nil, a.check(ctx, solution)
}

// modelWith is extend for literals that are known to have a model.
func (a *auditor) modelWith(ctx context.Context, literals []cnf.Literal) (*certificate.Solution, error) {
	solution, _, err := a.extend(ctx, literals)
	if err == nil && solution == nil {
		err = errInconsistent
	}
	return solution, err
}

// exclude writes the start of a splitting tree whose first branch assigns the
// literals and ends in a conflict. A lemma of the residual formula holds for the
// whole one, by the same hints, once it has the literals' negations too.
func (a *auditor) exclude(ctx context.Context, literals []cnf.Literal, refutation []certificate.Lemma) ([]byte, error) {
	var lines []certificate.TreeLine
	var branch certificate.TreeLine
	for _, l := range literals {
		branch.Steps = append(branch.Steps, certificate.Step{Split: l, By: certificate.BySearch})
	}
	for index, lemma := range refutation {
		branch.Conflict = cnf.ClauseID(a.formula.Clauses() + 1 + index)
		step := certificate.Step{Lemma: append(edit.Negated(literals), lemma.Literals...), ID: branch.Conflict, Hints: lemma.Hints}
		lines = append(lines, certificate.TreeLine{Steps: []certificate.Step{step}})
	}
	var text bytes.Buffer
	if err := certificate.Write(&text, &certificate.Enumeration{Header: certificate.NewHeader(certificate.KindEnumeration, a.formula)}); err != nil {
		return nil, err
	}
	for _, line := range append(lines, branch, certificate.TreeLine{End: certificate.EndLimit, Models: "0"}) {
		if err := json.MarshalWrite(&text, line); err != nil {
			return nil, err
		}
		text.WriteByte('\n')
	}
	_, err := proofs.Verify(ctx, a.formula, bytes.NewReader(text.Bytes()), proofs.Options{MaxLine: math.MaxInt, MaxWork: math.MaxInt64})
	return text.Bytes(), checked.Own(err)
}
