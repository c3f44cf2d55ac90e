// Package check holds the checking rules. Each exported method of View is a rule
// that a class.yaml can name, and its comment gives the fact that makes it sound.
// Nothing here searches: a rule only confirms what its arguments spell out.
package check

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A View is what the rules of one checker share: the clauses that earlier rules
// have left, and the assignment that they have made.
type View struct {
	formula *cnf.Formula
	meter   *Meter
	removed []bool
	left    int
	values  assignment

	index       *cnf.Occurrences // nil until it is needed
	freeReading int64            // how many more numbers may be read at no charge

	// A tree goes on from the owners and the sequence that a witness set up.
	owners     []cnf.Literal // for each clause, its matched literal or the pure one that removed it
	inSequence []bool
	leaves     leafRules
}

func (v *View) has(id cnf.ClauseID) bool { return v.formula.HasClause(id) && !v.removed[id] }

func notInQuestion(id cnf.ClauseID) error {
	return fmt.Errorf("clause %d is not among the clauses in question", id)
}

// abridge shortens a long number for a message. It keeps both ends and gives the
// length, as a wrong number often differs from the right one in just one of these.
func abridge[Text ~string](number Text) string {
	const end = 30
	if len(number) <= 2*end {
		return string(number)
	}
	return fmt.Sprintf("%s...%s (%d characters)", number[:end], number[len(number)-end:], len(number))
}

func (v *View) remove(id cnf.ClauseID) {
	if v.has(id) {
		v.removed[id] = true
		v.left--
	}
}

// clauseSet checks a list of distinct clauses that are left.
func (v *View) clauseSet(ids []cnf.ClauseID) ([]bool, error) {
	listed := make([]bool, len(v.removed))
	for _, id := range ids {
		if !v.has(id) {
			return nil, notInQuestion(id)
		}
		if listed[id] {
			return nil, fmt.Errorf("clause %d is listed twice", id)
		}
		listed[id] = true
	}
	return listed, nil
}

// coversClauses checks that the items name each clause left exactly once.
func coversClauses[T any](v *View, items []T, clauseOf func(T) cnf.ClauseID) error {
	ids := make([]cnf.ClauseID, len(items))
	for index, item := range items {
		ids[index] = clauseOf(item)
	}
	if _, err := v.clauseSet(ids); err != nil {
		return err
	}
	if len(ids) != v.left {
		return fmt.Errorf("only %d of the %d clauses in question are listed", len(ids), v.left)
	}
	return nil
}

// variableSet checks a list of distinct variables.
func (v *View) variableSet(variables []cnf.Variable) ([]bool, error) {
	listed := make([]bool, v.formula.Variables()+1)
	for _, variable := range variables {
		if variable < 1 || int(variable) >= len(listed) || listed[variable] {
			return nil, fmt.Errorf("%d is not a variable of the formula, or is listed twice", variable)
		}
		listed[variable] = true
	}
	return listed, nil
}

// countVariables counts the variables that occur in the listed clauses, or in
// all that are left if listed is nil.
func (v *View) countVariables(listed []bool) int {
	seen := make([]bool, v.formula.Variables()+1)
	count := 0
	for id, clause := range v.clauses() {
		if listed != nil && !listed[id] {
			continue
		}
		for _, l := range clause {
			if !seen[l.Variable()] {
				seen[l.Variable()] = true
				count++
			}
		}
	}
	return count
}

// RestrictTo keeps only these clauses, of which there is at least one. It serves
// classes that hold for every subset of a formula that they hold for.
func (v *View) RestrictTo(core []cnf.ClauseID) error {
	if len(core) == 0 {
		return fmt.Errorf("the set of clauses is empty")
	}
	listed, err := v.clauseSet(core)
	if err != nil {
		return err
	}
	for id := range v.clauses() {
		if !listed[id] {
			v.remove(id)
		}
	}
	return nil
}

// LeaveOut removes one clause, so that later rules speak of a proper subset.
func (v *View) LeaveOut(spare cnf.ClauseID) error {
	if !v.has(spare) {
		return notInQuestion(spare)
	}
	v.remove(spare)
	return nil
}

// HasNoClauseLeft confirms that earlier rules removed every clause.
func (v *View) HasNoClauseLeft() error {
	for id := range v.clauses() {
		return fmt.Errorf("clause %d is left", id)
	}
	return nil
}

// HasLostAClause confirms that earlier rules removed at least one clause.
func (v *View) HasLostAClause() error {
	if !slices.Contains(v.removed, true) {
		return fmt.Errorf("no clause is touched")
	}
	return nil
}

// HasDeficiency confirms the number of clauses less the number of variables that
// occur in them.
func (v *View) HasDeficiency(deficiency int) error {
	if actual := v.left - v.countVariables(nil); actual != deficiency {
		return fmt.Errorf("the deficiency is %d, not %d", actual, deficiency)
	}
	return nil
}

// follow checks that each link of the chain is a step that the rule allows, and
// returns the literal at its end.
func follow(chain certificate.Chain, allows func(from cnf.Literal, link certificate.Pair) bool) (cnf.Literal, error) {
	at := chain.From
	if len(chain.Links) == 0 {
		return 0, fmt.Errorf("the chain from %d has no link", at)
	}
	for _, link := range chain.Links {
		if !allows(at, link) {
			return 0, fmt.Errorf("clause %d does not lead from %d to %d", link.Clause, at, link.Literal)
		}
		at = link.Literal
	}
	return at, nil
}
