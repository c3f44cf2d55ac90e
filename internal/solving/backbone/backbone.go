// Package backbone finds the literals that hold in every model. A variable is open until
// two models differ in it, or the search refutes the value that no model has given it.
package backbone

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A finder holds one run.
type finder struct {
	formula   *cnf.Formula
	work      *budget.Budget
	solver    search.Recorded
	log       *refutation.Log
	witnesses *witnesses
	isAimed   bool

	literals []cnf.Literal
	units    []cnf.ClauseID // a lemma for each of them
}

// Find returns the backbone, or else a refutation. If the work is stopped after the first
// model, there is no error, and the backbone lists what is undecided.
func Find(formula *cnf.Formula, work *budget.Budget) (*certificate.Backbone, []certificate.Lemma, error) {
	f := &finder{formula: formula, work: work, log: refutation.NewLog(formula)}
	f.solver = search.NewRecorded(formula, f.log, work)
	satisfiable, err := f.solver.Solve(nil)
	if err != nil {
		return nil, nil, err
	}
	if !satisfiable {
		return nil, f.log.Finish(f.solver.FailedInLog()), nil
	}
	f.witnesses = newWitnesses(formula, f.solver.Model(formula.Variables()), work)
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
			if f.witnesses.states[variable] != open || f.witnesses.tryRepair(variable) || !maySearch {
				continue
			}
			f.work.Status("%d of %d variables decided", f.formula.Variables()-f.witnesses.openCount, f.formula.Variables())
			f.aim()
			if f.ask(f.witnesses.TrueLiteral(variable)) != nil {
				return
			}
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
		f.witnesses.moveTo(f.solver.Value)
		f.isAimed = false
	default:
		unit := f.solver.FailedInLog()
		if f.formula.HasClause(unit) {
			unit = f.log.Add([]cnf.Literal{l}, []cnf.ClauseID{unit})
		}
		f.literals, f.units = append(f.literals, l), append(f.units, unit)
		f.witnesses.fix(l.Variable())
	}
	return nil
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
		f.solver.SetPhase(variable.Literal(f.witnesses.Values[variable] != (f.witnesses.states[variable] == open)))
	}
	f.solver.Prefer(f.witnesses.openVariables())
}
