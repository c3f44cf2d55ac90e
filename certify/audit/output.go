package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/advice"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (a *auditor) judgeOutput(ctx context.Context) (Finding, error) {
	path := nameOf(a.claims.SolverOutput)
	if path == "" {
		return Finding{}, errors.New("all-models needs a solver-output to hold the models")
	}
	projection, err := a.projection()
	if err != nil {
		return Finding{}, err
	}
	input, err := a.open(ctx, a.claims.SolverOutput)
	if err != nil {
		return Finding{}, err
	}
	defer input.Close()
	list := newModelList(ctx, a, projection)
	defer list.close()
	summary, err := solveroutput.Read(input, path, a.formula.Variables(), list.visit)
	if early, isSettled := errors.AsType[*settled](err); isSettled {
		early.Reason = fmt.Sprintf("%s: %s", path, early.Reason)
		return early.Finding, nil
	} else if errors.Is(err, modelset.ErrFull) {
		return undecided(advice.For(ctx, err.Error())), nil
	} else if err != nil {
		return Finding{}, err
	}
	switch statusLine := cmp.Or(summary.SatisfiableLine, summary.UnsatisfiableLine, summary.SolutionsLine); {
	case list.first != nil && summary.UnsatisfiableLine != 0:
		return a.attach(refuted("%s: line %d says unsatisfiable, but line %d has a model", path, summary.UnsatisfiableLine, list.firstLine), list.first)
	case list.first == nil && statusLine == 0 && summary.UnknownLine != 0:
		return undecided(fmt.Sprintf("%s: line %d says that the solver found no answer", path, summary.UnknownLine)), nil
	case list.first == nil && statusLine == 0:
		return Finding{}, fmt.Errorf("%s: there is no s line and no v line, so the solver claims nothing", path)
	case list.first == nil:
		if finding, err := a.judgeSummary(ctx, summary); err != nil || !a.claims.AllModels || finding.Outcome != Confirmed {
			return finding, err
		}
	case !a.claims.AllModels && list.lines == 1:
		return a.attach(confirmed("the model on line %d satisfies the formula%s", list.firstLine, list.scopeInWords()), list.first)
	case !a.claims.AllModels:
		return a.attach(confirmed("the %d models listed satisfy the formula and none is repeated%s", list.lines, list.scopeInWords()), list.first)
	}
	return a.judgeCompleteness(ctx, list, summary)
}

// judgeSummary judges an output that has s lines and no model.
func (a *auditor) judgeSummary(ctx context.Context, summary solveroutput.Summary) (Finding, error) {
	saysSatisfiable, saysUnsatisfiable := summary.SatisfiableLine, summary.UnsatisfiableLine
	if summary.Solutions > 0 {
		saysSatisfiable = cmp.Or(saysSatisfiable, summary.SolutionsLine)
	} else {
		saysUnsatisfiable = cmp.Or(saysUnsatisfiable, summary.SolutionsLine)
	}
	if err := a.solve(ctx); err != nil {
		return Finding{}, err
	}
	// Of two lines that disagree, the false one is judged.
	line, claimed := saysSatisfiable, certificate.StatusSatisfiable
	if line == 0 || saysUnsatisfiable != 0 && a.solution.Status == claimed {
		line, claimed = saysUnsatisfiable, certificate.StatusUnsatisfiable
	}
	finding := decided(a.solution.Status == claimed, "%s: line %d says %s; %s", nameOf(a.claims.SolverOutput), line, claimed, a.solutionInWords())
	if finding.Outcome == Confirmed && a.claims.AllModels {
		return finding, nil // the count is the evidence
	}
	return a.attachSolution(finding)
}

// judgeCompleteness is given distinct models, so they are all if they are as many.
func (a *auditor) judgeCompleteness(ctx context.Context, list *modelList, summary solveroutput.Summary) (Finding, error) {
	scope, path := list.scope(), nameOf(a.claims.SolverOutput)
	listed := scope.models.Len()
	options := answers.CountOptions{UpTo: uint64(listed) + 1, Projection: scope.projection}
	total, name, err := a.count(ctx, options, func(total answers.Total) bool { return isExactly(total, listed) })
	switch {
	case err != nil:
		return Finding{}, err
	case isExactly(total, listed):
		finding := confirmed("the formula has %s, each listed once%s", modelsIn(total), list.scopeInWords())
		if summary.SolutionsLine != 0 && summary.Solutions != int64(listed) && summary.Solutions != int64(list.lines) {
			finding = refuted("%s: line %d counts %s, but %s", path, summary.SolutionsLine, words.Count(summary.Solutions, "solution"), finding.Reason)
		}
		finding.Certificate = name
		return finding, nil
	case ctx.Err() != nil:
		return Finding{}, ctx.Err()
	}
	missing, err := a.findMissing(ctx, scope)
	if err != nil {
		return Finding{}, err
	}
	solution, _, err := a.extend(ctx, missing)
	if err != nil || solution == nil {
		return Finding{}, cmp.Or(err, errInconsistent)
	}
	return a.attach(refuted("%s lists %s and misses %s%s", path, words.Count(listed, "model"), inBrackets(missing), list.scopeInWords()), solution)
}

var (
	errInconsistent = errors.New("the certified count does not fit the list of models, which is a bug in satcert")
	errFound        = errors.New("a missing model is found")
)

// findMissing walks the certified models, of which there are more than are listed.
// Fingerprints alone nearly always find one, and never find a wrong one.
func (a *auditor) findMissing(ctx context.Context, scope *scope) ([]cnf.Literal, error) {
	quick := func(key modelset.Key) (bool, error) { return scope.models.MayHave(key), nil }
	options := classes.EnumerateOptions{Cubes: true, Projection: scope.projection}
	for _, isListed := range []func(modelset.Key) (bool, error){quick, scope.models.Has} {
		values := make([]cnf.Literal, a.formula.Variables()+1)
		_, err := answers.Enumerate(ctx, a.formula, io.Discard, options, func(cube []cnf.Literal) error {
			clear(values)
			for _, l := range cube {
				values[l.Variable()] = l
			}
			scope.load(values)
			for more := true; more; more = scope.key.Advance(scope.open) {
				if listed, err := isListed(scope.key); err != nil || !listed {
					return cmp.Or(err, errFound)
				}
			}
			return nil
		})
		if errors.Is(err, errFound) {
			return scope.literals(), nil
		} else if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return nil, errInconsistent
}

// assigned lists the literals of an assignment by variable.
func assigned(values []cnf.Literal) []cnf.Literal {
	return slices.DeleteFunc(slices.Clone(values), func(l cnf.Literal) bool { return l == 0 })
}
