// Package witnesses checks what a certificate says of a class, and the kinds that are
// made of such witnesses. A class.yaml can name as a rule each exported method of View
// that returns only an error, and those that it has from base.View.
package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/trees"
)

// A View is what the rules of one witness share.
type View struct {
	*base.View
	membership trees.Membership // a tree goes on from what the rules leave here
	fault      error            // of the rule that failed
}

// Over returns a view whose rules read and edit this one.
func Over(v *base.View) *View { return &View{View: v} }

// Copy returns a new view of the clauses that are left, with nothing assigned and
// nothing removed. Rules applied to it leave this view as it is.
func (v *View) Copy() *View { return Over(v.Keeping(nil)) }

// passes reports whether the rule with this name found no fault.
func (v *View) passes(rule string, err error) bool {
	if err != nil {
		v.fault = fmt.Errorf("%s: %w", rule, err)
	}
	return err == nil
}

// occurs marks the variables of the listed clauses, or of all that are left if listed is nil.
func (v *View) occurs(listed []bool) []bool {
	occurs := make([]bool, v.Formula.Variables()+1)
	for id, clause := range v.Clauses() {
		if listed != nil && !listed[id] {
			continue
		}
		for _, l := range clause {
			occurs[l.Variable()] = true
		}
	}
	return occurs
}

func (v *View) countVariables(listed []bool) int { return base.CountSet(v.occurs(listed)...) }

// occurring returns the variables of the clauses that are left, in order.
func (v *View) occurring() []cnf.Variable { return base.Members(v.occurs(nil)) }

// LeaveOut removes one clause, so that later rules speak of a proper subset.
func (v *View) LeaveOut(spare cnf.ClauseID) error {
	if !v.Has(spare) {
		return base.NotInQuestion(spare)
	}
	v.Remove(spare)
	return nil
}

// HasNoClauseLeft confirms that earlier rules removed every clause.
func (v *View) HasNoClauseLeft() error {
	for id := range v.Clauses() {
		return fmt.Errorf("clause %d is left", id)
	}
	return nil
}

// HasDeficiency confirms the number of clauses less the number of variables that
// occur in them.
//
//satcert:keeps-status
func (v *View) HasDeficiency(deficiency int) error {
	if actual := v.Left() - v.countVariables(nil); actual != deficiency {
		return fmt.Errorf("the deficiency is %d, not %d", actual, deficiency)
	}
	return nil
}
