package oracle

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// AssignPure makes true each literal of these variables whose negation is only in
// satisfied members, until there is no more, and returns them. If there are any they
// get one new level. They force nothing by a member, and are not held against lemmas.
func (o *Oracle) AssignPure(variables []cnf.Variable) []learning.Literal {
	start := len(o.Assigned)
	for before := -1; before < len(o.Assigned); {
		before = len(o.Assigned)
		for _, variable := range variables {
			l := learning.Positive(variable)
			if o.Truth[l] != 0 {
				continue
			}
			isWanted := o.isWanted(l)
			if isWanted == o.isWanted(l.Negated()) {
				continue
			}
			if !isWanted {
				l = l.Negated()
			}
			if len(o.Assigned) == start {
				o.Decide(l)
			} else {
				o.Assign(l, learning.NoClause)
			}
			o.model[l], o.model[l.Negated()] = 1, 0
		}
	}
	o.Propagated = len(o.Assigned)
	return o.Assigned[start:]
}

// isWanted reports whether an unsatisfied member holds the literal. That one moves to
// the front of its list, as it is likely to be the answer next time too.
func (o *Oracle) isWanted(l learning.Literal) bool {
	isTrue := func(other learning.Literal) bool { return o.Truth[other] > 0 }
	for place, each := range o.binaries[l] {
		if !isTrue(each.Blocker) {
			o.Tick(1 + place/2)
			return true
		}
	}
	o.Tick(1 + len(o.binaries[l])/2)
	longer := o.holding[l]
	for place, clause := range longer {
		o.Tick(2)
		if !slices.ContainsFunc(o.Literals(clause), isTrue) {
			longer[0], longer[place] = clause, longer[0]
			return true
		}
	}
	return false
}
