package lint

import (
	"cmp"
	"slices"
	"sync"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/together"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

const (
	// blockSize is how many rules one search can switch off. Each costs it a decision in every question.
	blockSize = 256
	// mostTesters share the constraints. The number is the same on every machine, as the certificate depends on it.
	mostTesters = 2
)

// A tester finds for each of some constraints an assignment that breaks it alone, or the reason
// why there is none. It shares nothing that changes with another tester.
type tester struct {
	*reasoner
	formula *cnf.Formula
	work    *budget.Budget
	log     *refutation.Log
	model   *repair.Model
	// away has the flips since the latest assignment in needed.
	away []cnf.Variable

	open      []cnf.ClauseID
	needed    []certificate.Rotation
	redundant []certificate.RuleFinding
	onSettled func()
}

// testConstraints deals the constraints out to testers that run side by side.
func (f *finder) testConstraints() error {
	constraints := f.found.Scope.Constraints
	blocks := slices.Collect(slices.Chunk(constraints, blockSize))
	testers := make([]*tester, min(mostTesters, len(blocks)))
	var telling sync.Mutex
	settled := 0
	f.progress(Redundant, 0, len(constraints))
	for index := range testers {
		testers[index] = f.newTester(func() {
			telling.Lock()
			defer telling.Unlock()
			settled++
			f.progress(Redundant, settled, len(constraints))
		})
	}
	for index, block := range blocks {
		t := testers[index%len(testers)]
		t.open = append(t.open, block...)
	}
	err := together.Each(testers, (*tester).run)
	f.collect(testers)
	return err
}

func (f *finder) newTester(onSettled func()) *tester {
	trues := f.walk.flips[0]
	t := &tester{
		reasoner: newReasoner(f.formula), formula: f.formula, work: budget.New(f.ctx, budget.Unlimited),
		log: f.log.Clone(), model: repair.New(f.formula, trues), away: trues, onSettled: onSettled,
	}
	t.isRough = f.isRough
	for l, unit := range f.units {
		t.model.Fix(l.Variable(), unit)
	}
	return t
}

// collect joins the testers' results. The flips of each start from all variables false.
func (f *finder) collect(testers []*tester) {
	found := f.found
	found.Undecided.Redundant = nil
	for _, t := range testers {
		if len(t.needed) > 0 {
			var earlier []cnf.Variable
			for _, rotation := range found.Needed {
				earlier = append(earlier, rotation.Flip...)
			}
			t.needed[0].Flip = oddOnes(earlier, t.needed[0].Flip)
		}
		found.Needed = append(found.Needed, t.needed...)
		found.Redundant = append(found.Redundant, t.redundant...)
		found.Undecided.Redundant = append(found.Undecided.Redundant, t.open...)
	}
	slices.SortFunc(found.Redundant, func(a, b certificate.RuleFinding) int { return cmp.Compare(a.Rule, b.Rule) })
	slices.Sort(found.Undecided.Redundant)
}

// run tries the cheapest way first, so that a stop leaves the fewest rules open. The backbone
// shortens most repairs, but cannot settle a rule that it rests on.
func (t *tester) run() error {
	const firstShare = 4
	if err := t.repairAll(allowance(t.formula) / firstShare); err != nil {
		return err
	}
	t.model.Unfix()
	if err := t.repairAll(allowance(t.formula)); err != nil {
		return err
	}
	for len(t.open) > 0 {
		if err := t.searchBlock(); err != nil {
			return err
		}
	}
	return nil
}

func (t *tester) repairAll(steps int) error {
	return t.testFirst(len(t.open), func(rule cnf.ClauseID, literals []cnf.Literal) (verdict, error) {
		answer := t.model.Ask(repair.Question{Literals: literals, Spared: layer.RuleID(rule), Allowance: steps}, t.log)
		found := verdict{isFound: answer.Found, flips: answer.Flips}
		if answer.Lemma != 0 {
			found.cited = t.log.RestsOn(answer.Lemma)
			found.isRefuted = !slices.Contains(rules.Owning(t.formula, found.cited), rule)
		}
		return found, t.work.Spend(int64(1 + answer.Steps))
	})
}

// A verdict says whether an assignment has some literals and satisfies all other rules. It may be open.
type verdict struct {
	isFound, isRefuted bool
	flips              []cnf.Variable // which have led the model there
	cited              []cnf.ClauseID // by the refutation
}

// An oracle gives the verdict on the negation of one of a rule's clauses.
type oracle func(rule cnf.ClauseID, literals []cnf.Literal) (verdict, error)

// testFirst tests so many of the open rules, until it is stopped.
func (t *tester) testFirst(count int, ask oracle) (err error) {
	left := t.open[:0]
	for index, rule := range t.open {
		isSettled := false
		if index < count && err == nil {
			isSettled, err = t.test(rule, ask)
		}
		if isSettled {
			t.onSettled()
		} else {
			left = append(left, rule)
		}
	}
	t.open = left
	return err
}

// test tries to break each clause of the rule.
func (t *tester) test(rule cnf.ClauseID, ask oracle) (isSettled bool, err error) {
	cited, goals := t.claimOf(rule)
	isRefuted := true
	for _, goal := range goals {
		answer, err := ask(rule, edit.Negated(goal))
		if answer.isFound {
			return true, cmp.Or(err, t.isNeeded(rule, answer.flips))
		}
		if err != nil {
			return false, err
		}
		cited, isRefuted = append(cited, answer.cited...), isRefuted && answer.isRefuted
	}
	if !isRefuted {
		return false, nil
	}
	reason, err := t.explain(cited, t.work, goals...)
	if err == nil {
		t.redundant = append(t.redundant, certificate.RuleFinding{Rule: rule, Name: asJSONText(rules.RuleName(t.formula, rule)), Reason: reason})
	}
	return err == nil, err
}

// isNeeded records the assignment that these flips have led to, and goes on to a model. One near
// it suits the next rule better than the last one, as neighbours speak of the same features.
func (t *tester) isNeeded(rule cnf.ClauseID, flips []cnf.Variable) error {
	t.needed = append(t.needed, certificate.Rotation{Clause: rule, Flip: oddOnes(t.away, flips)})
	mended := t.model.Ask(repair.Question{Allowance: allowance(t.formula)}, t.log)
	if t.away = mended.Flips; !mended.Found {
		t.away = flips
		t.model.FlipAll(flips)
	}
	return t.work.Spend(int64(mended.Steps))
}

// oddOnes returns in order the variables that are an odd number of times in the two lists.
func oddOnes(a, b []cnf.Variable) (odd []cnf.Variable) {
	for _, variable := range slices.Sorted(slices.Values(slices.Concat(a, b))) {
		if last := len(odd) - 1; last >= 0 && odd[last] == variable {
			odd = odd[:last]
		} else {
			odd = append(odd, variable)
		}
	}
	return odd
}

// searchBlock settles the next rules by a search in which each holds only if its selector is true.
func (t *tester) searchBlock() error {
	block := t.open[:min(blockSize, len(t.open))]
	selectors := map[layer.RuleID]cnf.Literal{}
	var all []cnf.Literal
	for index, rule := range block {
		all = append(all, cnf.Literal(t.formula.Variables()+1+index))
		selectors[layer.RuleID(rule)] = all[index]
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
	log := refutation.NewLog(t.formula)
	solver := search.NewRecorded(selectable, log, t.work)
	return t.testFirst(len(block), func(rule cnf.ClauseID, literals []cnf.Literal) (answer verdict, err error) {
		others := slices.DeleteFunc(slices.Clone(all), func(l cnf.Literal) bool { return l == selectors[layer.RuleID(rule)] })
		answer.flips, answer.isFound, err = searchNear(t.model, t.formula.Variables(), solver.Solver, append(others, literals...))
		if answer.isRefuted = !answer.isFound && err == nil; answer.isRefuted {
			answer.cited = log.RestsOn(solver.FailedInLog())
		}
		return answer, err
	})
}
