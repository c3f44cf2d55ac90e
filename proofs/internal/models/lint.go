package models

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

type linter struct {
	*certificate.Lint
	view     *base.View
	grouping *base.Grouping
	database *base.Database
	known    *Known
}

// Lint confirms that each feature or rule in the scope has a finding with its proof, or
// an assignment that rules the finding out, or is called undecided.
func Lint(v *base.View, d *certificate.Lint) (err error) {
	l := &linter{Lint: d, view: v, database: base.NewDatabase(v)}
	if l.grouping, err = base.NewGrouping(v, &d.Scope.Grouping); err != nil {
		return err
	}
	if err := l.scope(); err != nil {
		return err
	}
	if d.Void != nil {
		return l.isVoid()
	}
	if l.known, err = Know(v, d.Evidence); err != nil {
		return err
	}
	if !l.known.Allows() {
		return errors.New("there is no model")
	}
	for _, check := range []func() error{l.dead, l.core, l.falseOptional, l.equivalent, l.redundant} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// scope confirms that the scope lists variables and rules of the formula, each once. A void
// formula has no finding that would show a fault in it.
func (l *linter) scope() error {
	if _, err := l.view.VariableSet(l.Scope.Features); err != nil {
		return fmt.Errorf("the features: %w", err)
	}
	for _, child := range l.Scope.Optional {
		if min(child.Feature, child.Parent) < 1 || int(max(child.Feature, child.Parent)) > l.view.Formula.Variables() {
			return errors.New("an optional feature or its parent is not a variable of the formula")
		}
	}
	if !base.Increases(l.Scope.Features) || !base.Increases(l.children()) {
		return errors.New("a list of the scope is not in increasing order")
	}
	if err := l.grouping.AreMembers(l.Scope.Constraints); err != nil {
		return fmt.Errorf("the constraints: %w", err)
	}
	return nil
}

func (l *linter) children() (features []cnf.Variable) {
	for _, child := range l.Scope.Optional {
		features = append(features, child.Feature)
	}
	return features
}

func (l *linter) isVoid() error {
	findings := len(l.Dead) + len(l.Core) + len(l.FalseOptional) + len(l.Equivalent) + len(l.Redundant)
	if findings+l.Undecided.Count()+len(l.Evidence.Lemmas)+len(l.Evidence.Flips)+len(l.Needed) > 0 {
		return base.ErrEvidence
	}
	return l.follow(*l.Void, []cnf.Literal{})
}

// follow confirms that the clauses follow from the reason's rules and the fixed clauses,
// as no model of those makes all the literals of one false.
func (l *linter) follow(reason certificate.Reason, clauses ...[]cnf.Literal) error {
	if err := l.grouping.AreMembers(reason.Because); err != nil {
		return err
	}
	if len(reason.Refutations) != len(clauses) {
		return fmt.Errorf("the reason has %d refutations for %d clauses", len(reason.Refutations), len(clauses))
	}
	for index, refutation := range reason.Refutations {
		for _, lemma := range refutation {
			for _, hint := range lemma.Hints {
				rule := l.grouping.RuleOf(hint)
				if _, isListed := slices.BinarySearch(reason.Because, rule); rule != 0 && !isListed {
					return fmt.Errorf("clause %d is of rule %d, which the reason does not list", hint, rule)
				}
			}
		}
		var units [][]cnf.Literal
		for _, literal := range clauses[index] {
			units = append(units, []cnf.Literal{-literal})
		}
		if err := l.database.Refutes(units, refutation); err != nil {
			return err
		}
	}
	return nil
}

// settle confirms that each subject is the next that is found, with its proof, or the next
// that is undecided, or else is shown not to be what is looked for.
func settle[Subject ~int32](what string, subjects, found, undecided []Subject, prove func(place int) error, isNot func(Subject) bool) error {
	place := 0
	for _, subject := range subjects {
		switch {
		case place < len(found) && found[place] == subject:
			if err := prove(place); err != nil {
				return fmt.Errorf("%s: %d: %w", what, subject, err)
			}
			place++
		case len(undecided) > 0 && undecided[0] == subject:
			undecided = undecided[1:]
		case !isNot(subject):
			return fmt.Errorf("%s: %d is neither found, nor ruled out, nor undecided", what, subject)
		}
	}
	if place < len(found) || len(undecided) > 0 {
		return fmt.Errorf("%s: an entry is out of order, or outside the scope", what)
	}
	return nil
}

func featuresOf(findings []certificate.FeatureFinding) (features []cnf.Variable) {
	for _, finding := range findings {
		features = append(features, finding.Feature)
	}
	return features
}

func (l *linter) canBeTrue(f cnf.Variable) bool  { return l.known.Allows(f.Literal(true)) }
func (l *linter) canBeFalse(f cnf.Variable) bool { return l.known.Allows(f.Literal(false)) }

func (l *linter) dead() error {
	return settle("dead", l.Scope.Features, featuresOf(l.Dead), l.Undecided.Dead, func(place int) error {
		unit := []cnf.Literal{l.Dead[place].Feature.Literal(false)}
		l.known.Add(unit) // nothing is accepted unless it follows
		return l.follow(l.Dead[place].Reason, unit)
	}, l.canBeTrue)
}

func (l *linter) core() error {
	return settle("core", l.Scope.Features, l.Core, l.Undecided.Core, func(place int) error {
		return l.areLemmas([]cnf.Literal{l.Core[place].Literal(true)})
	}, l.canBeFalse)
}

func (l *linter) areLemmas(clauses ...[]cnf.Literal) error {
	for _, clause := range clauses {
		if !l.known.Implies(clause...) {
			return fmt.Errorf("no lemma is the clause %v", clause)
		}
	}
	return nil
}

func (l *linter) falseOptional() error {
	parents := map[cnf.Variable]cnf.Literal{}
	for _, child := range l.Scope.Optional {
		parents[child.Feature] = child.Parent.Literal(true)
	}
	return settle("false-optional", l.children(), featuresOf(l.FalseOptional), l.Undecided.FalseOptional, func(place int) error {
		f := l.FalseOptional[place].Feature
		if !l.known.Allows(parents[f]) {
			return errors.New("no model has its parent")
		}
		return l.follow(l.FalseOptional[place].Reason, []cnf.Literal{-parents[f], f.Literal(true)})
	}, func(f cnf.Variable) bool {
		return l.known.Allows(parents[f], f.Literal(false)) || l.known.Implies(-parents[f])
	})
}

// equivalent sorts the features that vary by the models that flip them. Some model tells apart
// two that are in different sets, and two lemmas tie each feature to the first of its own.
func (l *linter) equivalent() error {
	var sets [][]cnf.Variable
	places := map[string]int{}
	err := settle("equivalent", l.Scope.Features, nil, l.Undecided.Equivalent, nil, func(f cnf.Variable) bool {
		if !l.canBeTrue(f) || !l.canBeFalse(f) {
			return l.known.Implies(f.Literal(true)) || l.known.Implies(f.Literal(false))
		}
		flips := fmt.Sprint(l.known.flipsIn[f])
		if _, isKnown := places[flips]; !isKnown {
			places[flips], sets = len(sets), append(sets, nil)
		}
		sets[places[flips]] = append(sets[places[flips]], f)
		return true
	})
	if err != nil {
		return err
	}
	sets = slices.DeleteFunc(sets, func(set []cnf.Variable) bool { return len(set) == 1 })
	if !slices.EqualFunc(sets, l.Equivalent, slices.Equal) {
		return errors.New("equivalent: the sets are not those of the features that no model tells apart")
	}
	for _, set := range sets {
		for _, other := range set[1:] {
			a, b := set[0].Literal(true), other.Literal(true)
			if err := l.areLemmas([]cnf.Literal{-a, b}, []cnf.Literal{a, -b}); err != nil {
				return fmt.Errorf("equivalent: %w", err)
			}
		}
	}
	return nil
}

// redundant takes a rule to be needed if an assignment falsifies it and satisfies all else.
func (l *linter) redundant() error {
	assignment, isNeeded := base.NewFlipper(l.view), map[cnf.ClauseID]bool{}
	for _, rotation := range l.Needed {
		if err := l.grouping.Breaks(assignment, rotation.Flip, rotation.Clause); err != nil {
			return fmt.Errorf("needed: %w", err)
		}
		isNeeded[rotation.Clause] = true
	}
	var found []cnf.ClauseID
	for _, finding := range l.Redundant {
		found = append(found, finding.Rule)
	}
	return settle("redundant", l.Scope.Constraints, found, l.Undecided.Redundant, func(place int) error {
		if slices.Contains(l.Redundant[place].Because, found[place]) {
			return errors.New("the reason lists the rule itself")
		}
		var clauses [][]cnf.Literal
		for _, id := range l.grouping.ClausesOf(found[place]) {
			if l.view.Has(id) {
				clauses = append(clauses, l.view.Literals(id))
			}
		}
		return l.follow(l.Redundant[place].Reason, clauses...)
	}, func(rule cnf.ClauseID) bool { return isNeeded[rule] })
}
