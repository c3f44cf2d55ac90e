package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/formats/names"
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
	// asked is the projection that the file and the flags ask for, or nil.
	asked []cnf.Variable
	// projection is that one, or else the file's own variables if it has helpers too.
	projection []cnf.Variable
}

func (a *auditor) judgeOutput(ctx context.Context) (Finding, error) {
	if a.claims.SolverOutput == "" {
		return Finding{}, fmt.Errorf("%s needs a solver-output to hold the models", a.claim)
	} else if a.claims.AllModels && a.claims.Samples {
		return Finding{}, errors.New("samples does not go with all-models")
	} else if source := a.formula.Layer(); source.Traits().HasSoftClauses && !source.IsConverted {
		return undecided("a solver takes a formula in WCNF for MaxSAT, and satcert judges no optimisation"), nil
	}
	projection, err := a.claimedProjection()
	if err != nil {
		return Finding{}, err
	}
	o := &output{auditor: a, name: nameOf(a.claims.SolverOutput), asked: projection, projection: projection}
	if projection == nil {
		o.projection = names.OwnProjection(a.formula, nil) // a tool that has read the rules knows nothing of their helpers
	}
	o.list = newModelList(ctx, a, o.projection)
	defer o.list.close()
	err = o.read(ctx)
	if early, isSettled := errors.AsType[*settled](err); isSettled {
		early.Reason = fmt.Sprintf("%s: %s", o.name, early.Reason)
		return a.unlessAskedOtherwise(early.Finding, false), nil
	} else if _, isOptimum := errors.AsType[*solveroutput.Optimisation](err); isOptimum {
		return undecided(fmt.Sprintf("%s: %v", o.name, err)), nil
	} else if errors.Is(err, modelset.ErrFull) {
		return undecided(advice.For(ctx, err.Error())), nil
	} else if err != nil {
		return Finding{}, err
	}
	finding, err := o.judge(ctx)
	finding = a.unlessAskedOtherwise(finding, true)
	if err != nil || finding.Outcome == Refuted || o.Doubts == nil {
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
	// A first line that may be a core waits for what follows, as the status may come last.
	var waiting *solveroutput.Model
	release := func() error {
		if waiting == nil {
			return nil
		}
		model := *waiting
		waiting = nil
		return o.list.visit(model)
	}
	o.Summary, err = solveroutput.Read(input, o.name, o.formula.Variables(), func(model solveroutput.Model) error {
		if o.formula.Prefix() != nil {
			return o.notForQuantified(model.Line, "a model")
		} else if o.list.lines == 0 && waiting == nil && o.mayBeCore(model) {
			model.Literals = slices.Clone(model.Literals)
			waiting = &model
			return nil
		} else if err := release(); err != nil {
			return err
		}
		return o.list.visit(model)
	})
	if waiting != nil && o.UnsatisfiableLine != 0 && o.SatisfiableLine == 0 {
		o.Sets = append(o.Sets, solveroutput.Set{Line: waiting.Line, Numbers: waiting.Literals})
		return nil
	}
	if _, isOptimum := errors.AsType[*solveroutput.Optimisation](err); isOptimum {
		return err
	}
	if err := cmp.Or(release(), err); err != nil {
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
	list, sorts := o.list, o.sortsOfAnswer()
	claimsNothing := o.statusLine() == 0 && list.lines == 0 && o.Counts == nil && o.Sets == nil && o.Backbone == nil
	switch {
	case claimsNothing && o.UnknownLine != 0:
		return undecided(fmt.Sprintf("%s: line %d says that the solver found no answer", o.name, o.UnknownLine)), nil
	case claimsNothing && o.Doubts != nil:
		return undecided("nothing else is claimed"), nil
	case claimsNothing:
		return Finding{}, fmt.Errorf("%s: there is no status, model or count, so the solver claims nothing", o.name)
	case o.formula.Prefix() != nil && o.Counts != nil:
		return Finding{}, o.notForQuantified(o.Counts[0].Line, "a count")
	case o.formula.Prefix() != nil && (o.Sets != nil || o.Backbone != nil):
		return undecided(fmt.Sprintf("%s: it holds %s, which is not judged for a quantified formula", o.name, sorts[0])), nil
	case len(sorts) > 1:
		return undecided(fmt.Sprintf("%s: %s is not judged together with %s", o.name, sorts[0], sorts[1])), nil
	case list.areSamples && o.claimsAll():
		return undecided(o.name + ": it holds samples, so whether they are all the models was not judged"), nil
	case o.Sets != nil && o.Sets[0].Sort == solveroutput.Clause:
		return o.judgeWrittenCore(ctx)
	case o.Sets != nil:
		return o.judgeSets(ctx)
	case o.Backbone != nil:
		return o.judgeBackbone(ctx)
	case o.formula.Prefix() != nil || o.Result != nil:
		return o.judgeResult(ctx)
	case list.lines > 0 && o.UnsatisfiableLine != 0:
		return o.attach(refuted("%s: line %d says unsatisfiable, but line %d has a model", o.name, o.UnsatisfiableLine, list.firstLine), list.first)
	}
	needsTotal := o.Counts != nil || o.claimsAll()
	if list.lines == 0 && !needsTotal {
		return o.judgeStatusAlone(ctx)
	}
	// A count shows a model as well as a search does, but a refutation spares the count.
	if o.UnsatisfiableLine != 0 {
		if err := o.solve(ctx); err != nil {
			return Finding{}, err
		}
		if finding := o.judgeStatusLines(o.solution.Status, o.solutionInWords()); finding.Outcome == Refuted {
			return o.attachSolution(finding)
		}
	}
	return o.judgeReadings(ctx)
}

// sortsOfAnswer names what the output gives beside a status. Each sort is judged alone.
func (o *output) sortsOfAnswer() (sorts []string) {
	if o.Sets != nil {
		sorts = append(sorts, fmt.Sprintf("a set of clauses (line %d)", o.Sets[0].Line))
	}
	if o.Backbone != nil {
		sorts = append(sorts, fmt.Sprintf("a backbone (line %d)", o.Backbone.Line))
	}
	if o.Result != nil {
		sorts = append(sorts, fmt.Sprintf("a result of QDIMACS (line %d)", o.Result.Line))
	}
	if o.Counts != nil || o.list.lines > 0 || o.claims.AllModels || o.claims.Samples {
		sorts = append(sorts, "a count or a list of models")
	}
	return sorts
}

func (o *output) statusLine() int { return cmp.Or(o.SatisfiableLine, o.UnsatisfiableLine) }

func (o *output) judgeStatusAlone(ctx context.Context) (Finding, error) {
	if err := o.solve(ctx); err != nil {
		return Finding{}, err
	}
	return o.attachSolution(o.judgeStatusLines(o.solution.Status, o.solutionInWords()))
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
	case list.areSamples:
		return fmt.Sprintf("the %d samples satisfy the formula%s; how they are distributed was not judged", list.lines, list.inWords(s))
	case s.cubes.Len() > 0:
		return fmt.Sprintf("the %d lines stand for %v models, which satisfy the formula, and none is repeated%s", list.lines, s.size(), list.inWords(s))
	}
	return fmt.Sprintf("the %d models listed satisfy the formula and none is repeated%s", list.lines, list.inWords(s))
}
