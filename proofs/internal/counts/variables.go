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

// hide makes a variable determined, and not shown.
func (c *counter) hide(variable cnf.Variable) error {
	if c.isShown[variable] && c.needsShown {
		return errors.New("this certificate needs the value of every shown variable")
	}
	if err := c.weights.factorOut(variable); err != nil {
		return err
	}
	if c.isShown[variable] {
		c.result.Determined++
	}
	c.isShown[variable], c.isDetermined[variable] = false, true
	return nil
}

// eliminate takes a variable that is not shown out of the members. If they hold each
// resolvent on it, or part of each, then a model of those that stay can give it a
// value that satisfies those that go. So the other variables have the same models.
func (c *counter) eliminate(line *certificate.CountLine) error {
	variable, m := line.Eliminate, c.members
	if variable < 1 || int(variable) >= len(c.isShown) || c.isShown[variable] {
		return errors.New("it is shown, or is not a variable of the formula")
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
			c.meter.Charge(len(first) + len(second))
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
