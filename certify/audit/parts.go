package audit

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// parts are what the numbers in a tool's sets stand for: clauses, or the groups of GCNF.
type parts struct {
	formula  *cnf.Formula
	noun     string
	byNumber map[int64][]cnf.ClauseID
	numbers  []int64 // in increasing order
	// fixed clauses are in every set: group 0, and the assumptions unless a set numbers one.
	fixed []cnf.ClauseID
}

func newParts(formula *cnf.Formula, sets []solveroutput.Set) *parts {
	p := &parts{formula: formula, noun: "clause", byNumber: map[int64][]cnf.ClauseID{}}
	source := formula.Layer()
	isAssumption := func(number int64) bool { return number > int64(source.Clauses) }
	numbersAssumptions := slices.ContainsFunc(sets, func(set solveroutput.Set) bool { return slices.ContainsFunc(set.Numbers, isAssumption) })
	hasGroups := source.Traits().HasGroups && !source.IsConverted
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		switch {
		case hasGroups && source.RuleOf(id) == 0, !numbersAssumptions && isAssumption(int64(id)):
			p.fixed = append(p.fixed, id)
		case !hasGroups:
			p.byNumber[int64(id)] = []cnf.ClauseID{id}
		}
	}
	for rule := layer.RuleID(1); hasGroups && int(rule) <= source.Rules(); rule++ {
		p.noun = "group"
		p.byNumber[int64(source.Rule(rule).Number)] = source.ClausesOf(rule)
	}
	p.numbers = slices.Sorted(maps.Keys(p.byNumber))
	return p
}

// judge takes a set whose numbers increase.
func (p *parts) judge(ctx context.Context, set solveroutput.Set) (judgedSet, error) {
	if set.Sort == solveroutput.OtherSort || len(set.Numbers) > 0 && set.Numbers[0] < 0 {
		return judgedSet{Finding: undecided("the numbers were not judged, as they are neither a model nor a core")}, nil
	}
	for _, number := range set.Numbers {
		if _, exists := p.byNumber[number]; !exists {
			return judgedSet{Finding: refuted("the formula has no %s %d", p.noun, number)}, nil
		}
	}
	switch set.Sort {
	case solveroutput.MinimalCorrection:
		return p.judgeCorrection(ctx, set.Numbers)
	case solveroutput.MaximalSatisfiable:
		// A tool may have dropped the tautologies, which belong to every such set.
		return p.judgeCorrection(ctx, slices.DeleteFunc(without(p.numbers, set.Numbers), p.isVoid))
	}
	return p.judgeCore(ctx, set)
}

func (p *parts) judgeCore(ctx context.Context, set solveroutput.Set) (judgedSet, error) {
	document, err := engine.MinimalCore(ctx, subformula.Keeping(p.formula, p.clauses(set.Numbers)))
	if err != nil {
		return judgedSet{}, err
	}
	core, isCore := document.(*certificate.Core)
	if !isCore {
		return p.judgeSatisfiableCore(ctx, set)
	}
	core.Header = certificate.NewHeader(certificate.KindCore, p.formula)
	if _, err := checked.Document(ctx, p.formula, func() (*certificate.Core, error) { return core, nil }); err != nil {
		return judgedSet{}, err
	}
	spare, err := p.spare(ctx, set.Numbers, core.Core)
	judged := judgedSet{status: certificate.StatusUnsatisfiable, core: core}
	switch subject := p.inWords(set.Numbers); {
	case spare == 0:
		judged.Finding = confirmed("the core of %s is unsatisfiable and minimal", subject)
	case set.Sort == solveroutput.MinimalCore:
		judged.Finding = refuted("the core of %s is not minimal: it is unsatisfiable without %s %d", subject, p.noun, spare)
	default:
		judged.Finding = confirmed("the core of %s is unsatisfiable; it does not need %s %d, and is not said to be minimal", subject, p.noun, spare)
	}
	return judged, err
}

// judgeSatisfiableCore allows for a tool that lists correction sets as others list cores.
func (p *parts) judgeSatisfiableCore(ctx context.Context, set solveroutput.Set) (judgedSet, error) {
	model, err := p.model(ctx, set.Numbers)
	if err != nil {
		return judgedSet{}, err
	} else if model == nil {
		return judgedSet{}, errInconsistent
	}
	finding := refuted("the core of %s has the model %s", p.inWords(set.Numbers), inBrackets(model))
	if set.Sort == solveroutput.Subformula {
		finding = undecided("the output is a part of the formula with the model " + inBrackets(model) + ", so it is no core")
	} else if set.Sort == solveroutput.Core && set.Numbers != nil {
		correction, err := p.judgeCorrection(ctx, set.Numbers)
		if err != nil {
			return judgedSet{}, err
		} else if correction.Outcome == Confirmed {
			finding = undecided("the numbers are no core but a minimal correction set, and no comment says MUS or MCS")
		}
	}
	return judgedSet{Finding: finding}, nil
}

// spare returns a part that an unsatisfiable set does not need, or 0. The core is a minimal
// one among the set's clauses.
func (p *parts) spare(ctx context.Context, numbers []int64, core []cnf.ClauseID) (int64, error) {
	isInCore := func(id cnf.ClauseID) bool {
		_, isIn := slices.BinarySearch(core, id)
		return isIn
	}
	for _, number := range numbers {
		if !slices.ContainsFunc(p.byNumber[number], isInCore) {
			return number, nil
		}
	}
	if len(core) == len(p.clauses(numbers)) {
		return 0, nil
	}
	// The clauses outside the core may stand in for a part.
	for _, number := range numbers {
		if model, err := p.model(ctx, without(numbers, []int64{number})); err != nil || model == nil {
			return number, err
		}
	}
	return 0, nil
}

// judgeCorrection checks that the other parts have a model, and have none with any one of these.
func (p *parts) judgeCorrection(ctx context.Context, numbers []int64) (judgedSet, error) {
	rest, subject := without(p.numbers, numbers), p.inWords(numbers)
	if model, err := p.model(ctx, rest); err != nil || model == nil {
		return judgedSet{Finding: refuted("the formula is still unsatisfiable without %s", subject)}, err
	}
	status := certificate.StatusSatisfiable
	for _, number := range numbers {
		if model, err := p.model(ctx, append(rest, number)); err != nil || model != nil {
			return judgedSet{Finding: refuted("leaving out %s is more than it takes: %s %d can stay", subject, p.noun, number)}, err
		}
		status = certificate.StatusUnsatisfiable
	}
	return judgedSet{Finding: confirmed("the formula is satisfiable without %s, and none of those can stay", subject), status: status}, nil
}

// model returns a checked model of some parts, or nil after a checked refutation.
func (p *parts) model(ctx context.Context, numbers []int64) ([]cnf.Literal, error) {
	formula, err := cnf.New(p.formula.Variables(), lists.Map(p.clauses(numbers), p.formula.Clause))
	if err != nil {
		return nil, err
	}
	solution, err := answers.Solve(ctx, formula, classes.SolveOptions{})
	if err != nil || solution.Status == certificate.StatusUnsatisfiable {
		return nil, err
	}
	return append([]cnf.Literal{}, solution.Model...), nil
}

// clauses returns those of some parts and the fixed ones, in order and without tautologies.
func (p *parts) clauses(numbers []int64) []cnf.ClauseID {
	ids := slices.Clone(p.fixed)
	for _, number := range numbers {
		ids = append(ids, p.byNumber[number]...)
	}
	slices.Sort(ids)
	return slices.DeleteFunc(ids, func(id cnf.ClauseID) bool { return !p.formula.HasClause(id) })
}

func (p *parts) isVoid(number int64) bool {
	return !slices.ContainsFunc(p.byNumber[number], p.formula.HasClause)
}

func (p *parts) inWords(numbers []int64) string {
	return fmt.Sprintf("the %s %s", words.Count(len(numbers), p.noun), shortened(numbers, p.noun))
}

// without returns the numbers that are not among the others, which increase.
func without(numbers, others []int64) []int64 {
	return slices.DeleteFunc(slices.Clone(numbers), func(number int64) bool {
		_, isOther := slices.BinarySearch(others, number)
		return isOther
	})
}
