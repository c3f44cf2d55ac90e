package cores

import (
	"maps"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/flipping"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (m members) findCoreOfRules(work *budget.Budget) (*certificate.MinimalCore, []cnf.Literal, error) {
	model, lemmas, err := search.Decide(m.formula, work)
	if lemmas == nil {
		return nil, model, err
	}
	cited := m.ownersOf(refutation.Premises(m.formula, lemmas))
	core, rotations, err := m.keeping(cited).shrinkRules(work)
	if err == nil && len(core) < len(cited) {
		_, lemmas, err = search.Decide(m.keeping(core).formula, work)
	}
	if err != nil {
		return nil, nil, err
	}
	return &certificate.MinimalCore{Clauses: core, Refutation: lemmas, Rotations: rotations}, nil, nil
}

// ShrinkRules returns a core of rules, without its proof, for a formula that has no model.
func ShrinkRules(formula *cnf.Formula, grouping *certificate.Grouping, work *budget.Budget) ([]cnf.ClauseID, error) {
	core, _, err := newMembers(formula, grouping).shrinkRules(work)
	return core, err
}

// shrinkRules tries to do without each rule, the last first. The formula has no model.
func (m members) shrinkRules(work *budget.Budget) (core []cnf.ClauseID, _ []certificate.Rotation, err error) {
	solver, err := newSelecting(m, work)
	if err != nil {
		return nil, nil, err
	}
	walk := newRuleRotator(m)
	var selectors []cnf.Literal
	for open := m.falsifiable(); len(open) > 0; {
		tried := open[len(open)-1]
		selectors = selectors[:0]
		for _, rule := range open[:len(open)-1] {
			selectors = append(selectors, m.selector(rule))
		}
		satisfiable, err := solver.Solve(append(selectors, -m.selector(tried)))
		if satisfiable {
			_, err = walk.rotate(solver.Model(m.formula.Variables()), tried, work)
		} else if err == nil {
			_, failed := solver.Failed()
			walk.dropUnblamed(open, failed)
		}
		if err != nil {
			return nil, nil, err
		}
		for _, rule := range open {
			if walk.statuses[rule] == necessary {
				core = append(core, rule)
			}
			if walk.statuses[rule] != undecided {
				solver.Assert(m.selector(rule).Variable().Literal(walk.statuses[rule] == necessary))
			}
		}
		open = slices.DeleteFunc(open, func(rule cnf.ClauseID) bool { return walk.statuses[rule] != undecided })
	}
	slices.Sort(core)
	return core, walk.rotations, nil
}

// A ruleRotator is model rotation for rules. A flip succeeds if the clauses that are then
// false are all of one other rule.
type ruleRotator struct {
	members
	ledger
	flipping.State
	unwritten map[cnf.Variable]bool // those whose value is not that of the last rotation
}

func newRuleRotator(m members) *ruleRotator {
	return &ruleRotator{m, ledger{statuses: make([]status, m.count+1)}, flipping.New(m.formula, nil), map[cnf.Variable]bool{}}
}

// dropUnblamed drops each of the rules whose selector is not negated in the failed clause.
func (r *ruleRotator) dropUnblamed(rules []cnf.ClauseID, failed []cnf.Literal) {
	failed = slices.Sorted(slices.Values(failed))
	for _, rule := range rules {
		if _, isBlamed := slices.BinarySearch(failed, -r.selector(rule)); !isBlamed {
			r.statuses[rule] = dropped
		}
	}
}

func (r *ruleRotator) flip(v cnf.Variable) {
	r.Broken = r.Broken[:0]
	r.Flip(v)
	if r.unwritten[v] {
		delete(r.unwritten, v)
	} else {
		r.unwritten[v] = true
	}
}

// rotate starts from an assignment that falsifies only the given rule, and returns the
// rotations that it adds, that rule's first.
func (r *ruleRotator) rotate(model []cnf.Literal, rule cnf.ClauseID, work *budget.Budget) ([]certificate.Rotation, error) {
	for _, l := range model {
		if !r.IsTrue(l) {
			r.flip(l.Variable())
		}
	}
	isSatisfied := func(id cnf.ClauseID) bool { return !r.formula.HasClause(id) || r.Supports[id] > 0 }
	known := len(r.rotations)
	err := r.visit(rule, slices.DeleteFunc(slices.Clone(r.grouping.Rules[rule-1]), isSatisfied), work)
	return r.rotations[known:], err
}

// visit records the assignment, whose false clauses are these, and tries the flips that mend them all.
func (r *ruleRotator) visit(rule cnf.ClauseID, falses []cnf.ClauseID, work *budget.Budget) error {
	r.statuses[rule] = necessary
	r.rotations = append(r.rotations, certificate.Rotation{Clause: rule, Flip: slices.Sorted(maps.Keys(r.unwritten))})
	r.unwritten = map[cnf.Variable]bool{}
	for _, l := range r.formula.Clause(falses[0]) {
		r.flip(l.Variable())
		broken := slices.DeleteFunc(slices.Concat(falses, r.Broken), func(id cnf.ClauseID) bool {
			return r.Supports[id] > 0 || r.statuses[r.owners[id]] == dropped
		})
		err := work.Spend(int64(r.Visits + len(falses)))
		r.Visits = 0
		if next := r.soleOwner(broken); err == nil && next != 0 && r.statuses[next] == undecided {
			err = r.visit(next, broken, work)
		}
		if err != nil {
			return err
		}
		r.flip(l.Variable())
	}
	return nil
}

// soleOwner returns the rule that has all the clauses, or 0. There is at least one clause.
func (r *ruleRotator) soleOwner(clauses []cnf.ClauseID) cnf.ClauseID {
	owner := r.owners[clauses[0]]
	if slices.ContainsFunc(clauses, func(id cnf.ClauseID) bool { return r.owners[id] != owner }) {
		return 0
	}
	return owner
}
