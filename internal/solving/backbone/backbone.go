// Package backbone finds the literals that hold in every model. A variable is open until
// two models differ in it, or the search refutes the value that no model has given it.
package backbone

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A finder holds one run.
type finder struct {
	formula   *cnf.Formula
	work      *budget.Budget
	progress  func(varying, fixed int)
	solver    search.Recorded
	log       *refutation.Log
	witnesses *witnesses
	isAimed   bool
	// price is what the latest search took for each variable that it settled, and so what a
	// repair is worth. Each repair that succeeds earns that much credit, and all spend from it.
	price, credit int

	literals []cnf.Literal
	units    []cnf.ClauseID // a lemma for each of them
}

// Find returns the backbone, or else a refutation. If the work is stopped after the first
// model, there is no error, and the backbone lists what is undecided.
func Find(formula *cnf.Formula, work *budget.Budget) (*certificate.Backbone, []certificate.Lemma, error) {
	return Follow(formula, work, func(varying, fixed int) {
		work.Status("%d of %d variables decided", varying+fixed, formula.Variables())
	})
}

// Follow is Find, and tells before each search how many variables are known to vary and to be fixed.
func Follow(formula *cnf.Formula, work *budget.Budget, progress func(varying, fixed int)) (*certificate.Backbone, []certificate.Lemma, error) {
	f := &finder{formula: formula, work: work, progress: progress, log: refutation.NewLog(formula), credit: formula.Size()}
	f.solver = search.NewRecorded(formula, f.log, work)
	satisfiable, err := f.solver.Solve(nil)
	if err != nil {
		return nil, nil, err
	}
	if !satisfiable {
		return nil, f.log.Finish(f.solver.FailedInLog()), nil
	}
	f.witnesses = newWitnesses(formula, f.solver.Model(formula.Variables()))
	f.settle()
	slices.SortFunc(f.literals, func(a, b cnf.Literal) int { return a.Index() - b.Index() })
	return &certificate.Backbone{
		Header:   certificate.NewHeader(certificate.KindBackbone, formula),
		Backbone: f.literals, Undecided: f.witnesses.openVariables(), Lemmas: f.neededLemmas(), Flips: f.witnesses.finish(),
	}, nil, nil
}

// settle decides the open variables until the work is stopped. What is cheap comes first,
// so that one hard variable does not leave the easy ones undecided.
func (f *finder) settle() {
	for _, step := range propagation.Run(f.formula, func(cnf.Literal) bool { return true }).Trace {
		if f.ask(step.Literal) != nil {
			return
		}
	}
	for _, maySearch := range []bool{false, true} {
		for _, variable := range f.witnesses.openVariables() {
			if f.work.Spend(1) != nil {
				return
			}
			if f.witnesses.states[variable] != open || f.tryRepair(variable) || !maySearch {
				continue
			}
			f.progress(f.formula.Variables()-f.witnesses.openCount-len(f.literals), len(f.literals))
			f.aim()
			ticks, wereOpen := f.solver.Ticks(), f.witnesses.openCount
			if f.ask(f.witnesses.TrueLiteral(variable)) != nil {
				return
			}
			f.price = int(min((f.solver.Ticks()-ticks)/int64(wereOpen-f.witnesses.openCount), int64(f.formula.Size())))
		}
	}
}

// ask has the search refute the negation of a literal, or find a model of it.
func (f *finder) ask(l cnf.Literal) error {
	satisfiable, err := f.solver.Solve([]cnf.Literal{-l})
	switch {
	case err != nil:
		return err
	case satisfiable:
		f.witnesses.record(f.witnesses.MoveTo(f.solver.Value))
		f.isAimed = false
	default:
		unit := f.solver.FailedInLog()
		if f.formula.HasClause(unit) {
			unit = f.log.Add([]cnf.Literal{l}, []cnf.ClauseID{unit})
		}
		f.fix(l, unit)
	}
	return nil
}

// freeSteps is what a repair may take when earlier ones have earned nothing.
const freeSteps = 200

// tryRepair reports whether a repair of the latest witness settles the variable.
func (f *finder) tryRepair(variable cnf.Variable) bool {
	l := f.witnesses.TrueLiteral(variable)
	answer := f.witnesses.Ask(repair.Question{Literals: []cnf.Literal{-l}, Allowance: freeSteps + min(f.credit, f.price)}, f.log)
	_ = f.work.Spend(int64(answer.Steps)) // settle sees a stop at its own next step
	f.credit = max(0, f.credit-answer.Steps)
	switch {
	case answer.Found:
		f.witnesses.record(answer.Flips)
	case answer.Lemma != 0:
		f.fix(l, answer.Lemma)
	default:
		return false
	}
	f.credit = min(f.credit+f.price, math.MaxInt/2)
	return true
}

func (f *finder) fix(l cnf.Literal, unit cnf.ClauseID) {
	f.literals, f.units = append(f.literals, l), append(f.units, unit)
	f.witnesses.Fix(l.Variable(), unit)
	f.witnesses.states[l.Variable()] = fixed
	f.witnesses.openCount--
}

// neededLemmas returns the units and what they rest on. The log keeps what one last lemma
// needs, so it is given one that cites them all, which is then dropped.
func (f *finder) neededLemmas() []certificate.Lemma {
	lemmas := f.log.Finish(f.log.Add(nil, f.units))
	return lemmas[:len(lemmas)-1]
}

// aim has the search start from the latest witness, but for the other value of each open
// variable, and decide those first. One model then settles many, and flips few that are settled.
// It is done once for each model of the search, as both take a pass over the variables.
func (f *finder) aim() {
	if f.isAimed {
		return
	}
	f.isAimed = true
	for variable := cnf.Variable(1); int(variable) <= f.formula.Variables(); variable++ {
		f.solver.SetPhase(variable.Literal(f.witnesses.IsTrue(variable.Literal(true)) != (f.witnesses.states[variable] == open)))
	}
	f.solver.Prefer(f.witnesses.openVariables())
}
