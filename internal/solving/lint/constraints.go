package lint

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// blockSize is how many rules one search can switch off. Each costs it a decision in every question.
const blockSize = 256

// A tester finds for each constraint an assignment that breaks it alone, or the reason why there is none.
type tester struct {
	*finder
	// model stays as it is. The latest assignment differs from it by the flips in away.
	model     *repairer
	away      []cnf.Variable
	isSettled map[cnf.ClauseID]bool
}

func (f *finder) testConstraints(trues []cnf.Variable) error {
	t := &tester{finder: f, model: newRepairer(f.formula, trues), away: trues, isSettled: map[cnf.ClauseID]bool{}}
	err := t.repairAll()
	for block := range slices.Chunk(t.unsettled(), blockSize) {
		if err == nil {
			err = t.searchAll(block)
		}
	}
	f.found.Undecided.Redundant = t.unsettled()
	return err
}

func (t *tester) unsettled() []cnf.ClauseID {
	return slices.DeleteFunc(slices.Clone(t.found.Scope.Constraints), func(rule cnf.ClauseID) bool { return t.isSettled[rule] })
}

func (t *tester) repairAll() error {
	for _, rule := range t.found.Scope.Constraints {
		for _, id := range rules.ClausesOf(t.formula, rule) {
			if err := t.work.Spend(int64(1 + t.model.Visits)); err != nil {
				return err
			}
			if flips, found := t.model.repair(edit.Negated(t.formula.Clause(id)), layer.RuleID(rule)); found {
				t.isNeeded(rule, flips)
				break
			}
		}
	}
	return nil
}

// isNeeded records the assignment that these flips make of the model.
func (t *tester) isNeeded(rule cnf.ClauseID, flips []cnf.Variable) {
	t.found.Needed = append(t.found.Needed, certificate.Rotation{Clause: rule, Flip: inJustOne(t.away, flips)})
	t.away, t.isSettled[rule] = flips, true
}

// inJustOne returns the symmetric difference of two sets.
func inJustOne(a, b []cnf.Variable) (odd []cnf.Variable) {
	for _, variable := range slices.Sorted(slices.Values(slices.Concat(a, b))) {
		if last := len(odd) - 1; last >= 0 && odd[last] == variable {
			odd = odd[:last]
		} else {
			odd = append(odd, variable)
		}
	}
	return odd
}

// A block is a search in which each of some rules holds only if its selector is true.
type block struct {
	log       *refutation.Log
	solver    search.Recorded
	selectors []cnf.Literal
}

func (t *tester) searchAll(ids []cnf.ClauseID) error {
	t.progress(Redundant, len(t.isSettled), len(t.found.Scope.Constraints))
	selectors := map[layer.RuleID]cnf.Literal{}
	b := &block{log: refutation.NewLog(t.formula)}
	for _, rule := range ids {
		if len(rules.ClausesOf(t.formula, rule)) > 0 {
			selectors[layer.RuleID(rule)] = cnf.Literal(t.formula.Variables() + 1 + len(selectors))
			b.selectors = append(b.selectors, selectors[layer.RuleID(rule)])
		}
	}
	selectable, err := edit.Rewriting(t.formula, func(id cnf.ClauseID, clause []cnf.Literal) []cnf.Literal {
		if selector := selectors[t.formula.Layer().RuleOf(id)]; selector != 0 {
			return slices.Concat(clause, []cnf.Literal{-selector})
		}
		return clause
	})
	if err != nil {
		return err
	}
	b.solver = search.NewRecorded(selectable, b.log, t.work)
	for _, rule := range ids {
		if err := t.search(b, rule, selectors[layer.RuleID(rule)]); err != nil {
			return err
		}
	}
	return nil
}

func (t *tester) search(b *block, rule cnf.ClauseID, selector cnf.Literal) error {
	others := slices.DeleteFunc(slices.Clone(b.selectors), func(l cnf.Literal) bool { return l == selector })
	// The reason may do without a rule if it knows what this one's helpers mean.
	cited := slices.DeleteFunc(t.support.Clauses(rule), func(id cnf.ClauseID) bool { return !t.formula.Layer().IsFixed(id) })
	var goals [][]cnf.Literal
	for _, id := range rules.ClausesOf(t.formula, rule) {
		flips, satisfiable, err := t.model.search(b.solver.Solver, slices.Concat(others, edit.Negated(t.formula.Clause(id))))
		if err != nil {
			return err
		}
		if satisfiable {
			t.isNeeded(rule, flips)
			return nil
		}
		cited, goals = append(cited, b.log.RestsOn(b.solver.FailedInLog())...), append(goals, t.formula.Clause(id))
	}
	reason, err := t.explain(cited, t.work, goals...)
	if err == nil {
		t.found.Redundant = append(t.found.Redundant, certificate.RuleFinding{Rule: rule, Name: asJSONText(rules.RuleName(t.formula, rule)), Reason: reason})
		t.isSettled[rule] = true
	}
	return err
}
