package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An output is what a solver printed, once its models have passed their checks.
type output struct {
	*auditor
	solveroutput.Summary
	name string
	list *modelList
	// projection is nil if the claims range over all variables.
	projection []cnf.Variable
}

func (a *auditor) judgeOutput(ctx context.Context) (Finding, error) {
	if a.claims.SolverOutput == "" {
		return Finding{}, errors.New("all-models needs a solver-output to hold the models")
	}
	projection, err := a.claimedProjection()
	if err != nil {
		return Finding{}, err
	}
	o := &output{auditor: a, name: nameOf(a.claims.SolverOutput), list: newModelList(ctx, a, projection), projection: projection}
	defer o.list.close()
	err = o.read(ctx)
	if early, isSettled := errors.AsType[*settled](err); isSettled {
		early.Reason = fmt.Sprintf("%s: %s", o.name, early.Reason)
		return a.unlessAskedOtherwise(early.Finding, false), nil
	} else if errors.Is(err, modelset.ErrFull) {
		return undecided(advice.For(ctx, err.Error())), nil
	} else if err != nil {
		return Finding{}, err
	}
	finding, err := o.judge(ctx)
	if finding = a.unlessAskedOtherwise(finding, true); err != nil || finding.Outcome == Refuted || o.Doubts == nil {
		return finding, err
	}
	if finding.Outcome == Confirmed {
		finding.Reason = "the rest holds: " + finding.Reason
	}
	finding.Outcome = Undecided
	finding.Reason = fmt.Sprintf("%s: %s; %s", o.name, strings.Join(o.Doubts, "; "), strings.TrimPrefix(finding.Reason, o.name+": "))
	return finding, nil
}

func (o *output) read(ctx context.Context) error {
	input, err := o.open(ctx, o.claims.SolverOutput)
	if err != nil {
		return err
	}
	defer input.Close()
	visit := o.list.visit
	if o.formula.Prefix() != nil {
		visit = func(model solveroutput.Model) error { return o.notForQuantified(model.Line, "a model") }
	}
	if o.Summary, err = solveroutput.Read(input, o.name, o.formula.Variables(), visit); err != nil {
		return err
	}
	return o.list.finish()
}

func (o *output) doubt(format string, arguments ...any) {
	o.Doubts = append(o.Doubts, fmt.Sprintf(format, arguments...))
}

// claimsAll reports whether the list is said to be complete.
func (o *output) claimsAll() bool { return o.claims.AllModels || o.NoMoreLine != 0 }

// judge takes all but the models and the doubts.
func (o *output) judge(ctx context.Context) (Finding, error) {
	list, statusLine := o.list, cmp.Or(o.SatisfiableLine, o.UnsatisfiableLine)
	claimsNothing := list.lines == 0 && statusLine == 0 && o.Counts == nil
	switch {
	case claimsNothing && o.UnknownLine != 0:
		return undecided(fmt.Sprintf("%s: line %d says that the solver found no answer", o.name, o.UnknownLine)), nil
	case claimsNothing && o.Doubts != nil:
		return undecided("nothing else is claimed"), nil
	case claimsNothing:
		return Finding{}, fmt.Errorf("%s: there is no status, model or count, so the solver claims nothing", o.name)
	case o.formula.Prefix() != nil || o.Result != nil:
		return o.judgeResult(ctx)
	case list.lines > 0 && o.UnsatisfiableLine != 0:
		return o.attach(refuted("%s: line %d says unsatisfiable, but line %d has a model", o.name, o.UnsatisfiableLine, list.firstLine), list.first)
	}
	needsTotal := o.Counts != nil || o.claimsAll()
	// A count shows a model as well as a search does, but a refutation spares the count.
	if list.lines == 0 && (!needsTotal || o.UnsatisfiableLine != 0) {
		if err := o.solve(ctx); err != nil {
			return Finding{}, err
		}
		if finding := o.judgeStatusLines(o.solution.Status, o.solutionInWords()); finding.Outcome == Refuted || !needsTotal {
			return o.attachSolution(finding)
		}
	}
	return o.judgeReadings(ctx)
}

// judgeStatusLines takes the false one of two lines that disagree.
func (o *output) judgeStatusLines(truth certificate.Status, why string) Finding {
	line, claimed := o.SatisfiableLine, certificate.StatusSatisfiable
	if line == 0 || o.UnsatisfiableLine != 0 && truth == claimed {
		line, claimed = o.UnsatisfiableLine, certificate.StatusUnsatisfiable
	}
	said := string(claimed)
	if o.formula.Prefix() != nil {
		said = fmt.Sprint(claimed == certificate.StatusSatisfiable)
	}
	return decided(truth == claimed, "%s: line %d says %s; %s", o.name, line, said, why)
}

// listInWords says what is known of a list that is not claimed to be complete.
func (o *output) listInWords(s *scope) string {
	list := o.list
	switch {
	case list.lines == 1:
		return fmt.Sprintf("the model on line %d satisfies the formula%s", list.firstLine, list.inWords(s))
	case s.cubes.Len() > 0:
		return fmt.Sprintf("the %d lines stand for %v models, which satisfy the formula, and none is repeated%s", list.lines, s.size(), list.inWords(s))
	}
	return fmt.Sprintf("the %d models listed satisfy the formula and none is repeated%s", list.lines, list.inWords(s))
}
