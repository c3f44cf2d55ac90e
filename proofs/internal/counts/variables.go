package counts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// canSplit reports whether two models that differ in the variable differ in a shown one.
func (c *counter) canSplit(variable cnf.Variable) bool {
	return c.isShown[variable] || c.isDetermined[variable]
}

// isHidden reports whether the number is a variable that is neither shown nor eliminated.
func (c *counter) isHidden(variable cnf.Variable) bool {
	return variable >= 1 && int(variable) < len(c.isShown) && !c.isShown[variable] && c.members.occurrences[variable] != eliminated
}

// determine confirms that two models which agree on the other shown variables agree on
// this one too. So it need not be shown to tell models apart.
//
// The two models are two copies of some clauses, in which the shared variables are the
// same. A determined variable is shared only if the shown ones all are. Otherwise it
// might rest on the very one that is to be hidden, and two equal variables would hide
// each other.
func (c *counter) determine(line *certificate.CountLine) error {
	variable, variables := line.Determined, cnf.Variable(len(c.isShown)-1)
	if variable < 1 || variable > variables {
		return errors.New("it is not a variable of the formula")
	}
	if err := c.show(line.Show, variable); err != nil {
		return err
	}
	isShared := c.canSplit
	if c.isShown[variable] {
		isShared = func(other cnf.Variable) bool { return c.isShown[other] }
	}
	if c.copies == nil {
		both, err := cnf.New(2*int(variables), nil)
		if err != nil {
			return err
		}
		c.copies = base.NewDatabase(base.NewView(both, c.meter))
	}
	clauses := [][]cnf.Literal{{variable.Literal(true)}, {(variables + variable).Literal(false)}}
	for index, id := range slices.Concat(line.First, line.Second) {
		clause, err := c.known.Clause(id)
		if err != nil {
			return err
		}
		c.meter.Charge(4 * base.ByteCost * len(clause))
		clause = slices.Clone(clause)
		for place, l := range clause {
			if own := l.Variable(); index >= len(line.First) && (own == variable || !isShared(own)) {
				clause[place] = (variables + own).Literal(l > 0)
			}
		}
		clauses = append(clauses, clause)
	}
	if err := c.copies.Refutes(clauses, line.Refutation); err != nil {
		return err
	}
	return c.hide(variable)
}

// show lets determined variables stand in for a shown one that is to be hidden. They tell
// no more models apart, unless they are eliminated, when nothing holds them any more.
func (c *counter) show(variables []cnf.Variable, inPlaceOf cnf.Variable) error {
	for _, variable := range variables {
		if !c.isShown[inPlaceOf] || !c.isHidden(variable) || !c.isDetermined[variable] {
			return fmt.Errorf("%d is not a determined variable that can be shown in its place", variable)
		}
		c.isShown[variable] = true
	}
	return nil
}

// hide makes a variable determined, and not shown.
func (c *counter) hide(variable cnf.Variable) error {
	if c.isShown[variable] && c.needsShown {
		return errors.New("this certificate needs the value of every shown variable")
	}
	if err := c.weights.factorOut(variable); err != nil {
		return err
	}
	c.result.Hides = c.result.Hides || c.isShown[variable]
	c.isShown[variable], c.isDetermined[variable] = false, true
	return nil
}

// eliminate takes a variable that is not shown out of the members. If they hold each
// resolvent on it, or part of each, then a model of those that stay can give it a
// value that satisfies those that go. So the other variables have the same models.
func (c *counter) eliminate(line *certificate.CountLine) error {
	variable, m := line.Eliminate, c.members
	if !c.isHidden(variable) {
		return errors.New("it is shown, is eliminated already, or is not a variable of the formula")
	}
	var positive, negative [][]cnf.Literal
	for _, id := range line.Clauses {
		clause, err := m.remove(id)
		switch {
		case err != nil:
			return err
		case slices.Contains(clause, variable.Literal(true)):
			positive = append(positive, clause)
		case slices.Contains(clause, variable.Literal(false)):
			negative = append(negative, clause)
		default:
			return fmt.Errorf("clause %d does not hold it", id)
		}
	}
	if m.occurrences[variable] != 0 {
		return errors.New("a member that holds it is not listed")
	}
	m.occurrences[variable] = eliminated
	c.result.Eliminated++
	return c.haveResolvents(variable, positive, negative, line.Resolvents)
}

// haveResolvents checks that the members cover, in turn, the resolvents that are no tautologies.
func (c *counter) haveResolvents(variable cnf.Variable, positive, negative [][]cnf.Literal, ids []cnf.ClauseID) error {
	for _, first := range positive {
		for _, second := range negative {
			c.meter.Charge(32 + 4*(len(first)+len(second)))
			isTautology := false
			for _, l := range slices.Concat(first, second) {
				if l.Variable() != variable {
					isTautology = isTautology || c.values.IsFalse(l)
					c.assign(l)
				}
			}
			if !isTautology {
				if len(ids) == 0 || !c.members.has(ids[0]) || !c.isWithinTrail(ids[0]) {
					return errors.New("a resolvent does not hold all of the member that is listed for it")
				}
				ids = ids[1:]
			}
			c.undo(0)
		}
	}
	if len(ids) > 0 {
		return errors.New("there are fewer resolvents than the line lists")
	}
	return nil
}

func (c *counter) isWithinTrail(member cnf.ClauseID) bool {
	clause, _ := c.known.Clause(member) // a member is a clause or a lemma
	return !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return !c.values.IsTrue(l) })
}

// takeApartAfter assigns hidden literals, and takes the node apart. They must satisfy
// each unsatisfied member that they touch. Then any model of the node can take them on
// with no change to its shown variables, so none is lost.
func (c *counter) takeApartAfter(autarky []cnf.Literal, parts int) error {
	for _, l := range autarky {
		if !c.isHidden(l.Variable()) || c.values.Open(l) != nil {
			return fmt.Errorf("the autarky has %d, which is not a literal of a hidden, unassigned variable", l)
		}
		c.assign(l)
		c.autarky.Set(l)
	}
	// The finder itself sees to it that a binary member with a false literal is satisfied.
	if err := c.takeApart(parts); err != nil || len(autarky) == 0 {
		return err
	}
	for _, clause := range c.finder.left {
		if slices.ContainsFunc(c.finder.literalsOf(clause), c.autarky.IsFalse) {
			return fmt.Errorf("the autarky touches clause %d and does not satisfy it", c.finder.ids[clause])
		}
	}
	for _, l := range autarky {
		c.autarky.Unset(l)
	}
	return nil
}
