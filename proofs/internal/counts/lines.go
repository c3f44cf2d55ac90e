package counts

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

var errPartDue = errors.New("a part of the current node must come next")

// node checks the line of a node: what is forced there, and what is then left.
func (c *counter) node(line *certificate.CountLine) error {
	if c.current().isApart {
		return errPartDue
	}
	if (line.Conflict != 0) == (line.Parts != nil) || line.Conflict != 0 && (line.Reuse != nil || line.Autarky != nil) {
		return errors.New("a node has a conflict, or else its parts")
	}
	for _, id := range line.Force {
		if err := c.force(id); err != nil {
			return err
		}
	}
	if line.Conflict != 0 {
		return c.conflict(line.Conflict)
	}
	if err := c.takeApartAfter(line.Autarky, *line.Parts); err != nil {
		return err
	}
	for _, id := range line.Reuse {
		if err := c.reuse(id); err != nil {
			return err
		}
	}
	return c.closeNodes()
}

// force makes true the one literal of the clause that is not false, as every model
// at this node does.
func (c *counter) force(id cnf.ClauseID) error {
	clause, err := c.known.Clause(id)
	if err != nil {
		return err
	}
	var unit cnf.Literal
	for _, l := range clause {
		if c.values.IsFalse(l) {
			continue
		}
		if unit != 0 || c.values.IsTrue(l) {
			return fmt.Errorf("clause %d forces nothing, as its literal %d is not false", id, l)
		}
		unit = l
	}
	if unit == 0 {
		return fmt.Errorf("clause %d forces nothing, as all its literals are false", id)
	}
	c.assign(unit)
	return nil
}

func (c *counter) conflict(id cnf.ClauseID) error {
	clause, err := c.known.Clause(id)
	if err != nil {
		return err
	}
	if err := c.values.Falsifies(id, clause, 0); err != nil {
		return err
	}
	return c.closeEmptyNode()
}

// skip counts nothing for a node, which leaves the total a lower bound.
func (c *counter) skip() error {
	if c.current().isApart {
		return errPartDue
	}
	c.isExact = false
	return c.closeEmptyNode()
}

func (c *counter) closeEmptyNode() error {
	c.graph.openNode(nil, nil)
	if err := c.closeNode(amount{new(big.Int), new(big.Int)}); err != nil {
		return err
	}
	return c.closeNodes()
}

func (c *counter) takeApart(parts int) error {
	here := c.current()
	if c.finder == nil {
		c.finder, here.part = newPartFinder(c.members, c.values, c.isShown)
	}
	assigned := c.trail[here.start:]
	if err := c.finder.takeApart(here.part, assigned, &here.remains); err != nil {
		return err
	}
	if len(here.parts) != parts {
		return fmt.Errorf("the node has %d parts, not %d", len(here.parts), parts)
	}
	here.isApart, here.unsettled, here.factors = true, parts, here.factors[:0]
	here.weights = c.weights.appendFactors(here.weights[:0], assigned, here.free)
	c.meter.Charge(64 * len(here.weights)) // each is looked up and multiplied, however short it is
	c.graph.openNode(assigned, here.free)
	return nil
}

// take returns a part of the current node, which may come only once.
func (c *counter) take(smallest cnf.Variable) (*part, error) {
	here := c.current()
	if !here.isApart {
		return nil, errors.New("the line of a node must come next")
	}
	index, found := slices.BinarySearchFunc(here.parts, smallest, func(p part, v cnf.Variable) int { return cmp.Compare(p.variables[0], v) })
	if !found || here.parts[index].isTaken {
		return nil, fmt.Errorf("no part that is still to come has %d as its smallest variable", smallest)
	}
	here.parts[index].isTaken = true
	return &here.parts[index], nil
}

// reuse settles a part by an earlier one with the same clauses and variables. What
// the assignment leaves of those clauses is then the same too.
func (c *counter) reuse(id certificate.PartID) error {
	earlier, err := c.cache.find(id)
	if err != nil {
		return err
	}
	p, err := c.take(earlier.smallest)
	if err != nil {
		return fmt.Errorf("part %d: %w", id, err)
	}
	if !c.cache.isSame(earlier, p) {
		return fmt.Errorf("part %d has other clauses or variables than the part of variable %d here", id, earlier.smallest)
	}
	c.result.Reuses++
	c.graph.reuse(id)
	c.addFactor(earlier.amount)
	return nil
}

// part checks the line of a part.
func (c *counter) part(line *certificate.CountLine) error {
	if base.CountSet(line.Split != 0, line.Extension != nil, line.Slices != nil, line.Class != "" || line.Witness != nil) != 1 {
		return errors.New("a part has one of a split, an extension, slices, and a class with its witness")
	}
	p, err := c.take(line.Part)
	if err != nil {
		return err
	}
	// Where there are weights, only a part with no shown variable has an extension in an exact count.
	own := amount{weight: bigOne}
	if line.Slices != nil {
		if own, err = c.byTables(p, line.Slices); own.models == nil {
			p.isTaken = false
			return err
		}
	}
	if err := c.cache.reserve(line.As); err != nil {
		return err
	}
	c.graph.openPart(len(p.variables), line)
	switch {
	case line.Split != 0:
		return c.split(p, line.As, line.Split)
	case line.Extension != nil:
		own.models, err = c.extend(p, line.Extension)
	case line.Slices == nil:
		own.models, err = c.closedForm(p, line.Class, line.Witness)
	}
	if err != nil {
		return err
	}
	if err := c.settle(p, line.As, own); err != nil {
		return err
	}
	return c.closeNodes()
}

// settle gives a part its count. Rejecting 0 is what keeps the lemmas honest: beside
// a part with no model they could force anything, and the low count be reused elsewhere.
func (c *counter) settle(p *part, id certificate.PartID, own amount) error {
	if own.models.Sign() == 0 {
		return fmt.Errorf("the part of variable %d has no model, so its node must end in a conflict instead", p.variables[0])
	}
	c.cache.store(id, p, own)
	c.graph.closePart(id, own.models)
	c.addFactor(own)
	return nil
}

func (c *counter) addFactor(part amount) {
	here := c.current()
	here.factors = append(here.factors, part.models)
	if c.weights != nil {
		here.weights = append(here.weights, part.weight)
	}
	here.unsettled--
}

// split opens the first of two branches. They differ in a variable that is shown or
// determined, so they share no model even under a projection.
func (c *counter) split(p *part, id certificate.PartID, l cnf.Literal) error {
	if !p.has(l) || !c.canSplit(l.Variable()) {
		return fmt.Errorf("%d is not a literal of a shown or determined variable of the part", l)
	}
	// The level that was here before leaves its memory to be used again.
	c.path = slices.Grow(c.path, 1)[:len(c.path)+1]
	here := c.current()
	here.part, here.id, here.literal, here.first, here.start = p, id, l, amount{}, len(c.trail)
	c.assign(l)
	c.result.Splits++
	return nil
}

// extend counts the ways to fill in literals that satisfy the part. Those are all its
// models if it has no shown variable, and otherwise only some.
func (c *counter) extend(p *part, extension []cnf.Literal) (*big.Int, error) {
	start := len(c.trail)
	defer c.undo(start)
	for _, l := range extension {
		if !p.has(l) || c.values.Open(l) != nil {
			return nil, fmt.Errorf("the extension has %d, which is outside the part or repeats a variable", l)
		}
		c.assign(l)
	}
	var left remains
	if err := c.finder.takeApart(p, extension, &left); err != nil || len(left.parts) > 0 {
		return nil, errors.New("the extension does not satisfy the part")
	}
	if slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return c.isShown[v] }) {
		c.isExact = false
	}
	models := new(big.Int).Lsh(big.NewInt(1), uint(len(left.free)))
	c.graph.openNode(extension, left.free)
	c.graph.closeNode(models)
	return models, nil
}

// closedForm runs the checker of a class that counts models on the part alone.
func (c *counter) closedForm(p *part, class certificate.ClassName, witness certificate.Witness) (*big.Int, error) {
	counted, counts := witness.(interface{ ModelCount() certificate.Decimal })
	if !counts {
		return nil, fmt.Errorf("a witness for %.40q gives no number of models", class)
	}
	if slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return !c.canSplit(v) }) {
		return nil, errors.New("a class counts only a part whose variables are all shown or determined")
	}
	formula, err := c.finder.formulaOf(p)
	if err != nil {
		return nil, err
	}
	if err := witnesses.Member(base.NewView(formula, c.meter), class, witness); err != nil {
		return nil, fmt.Errorf("%s: %w", class, err)
	}
	models, _ := new(big.Int).SetString(string(counted.ModelCount()), 10) // the class's checker has spelt it
	return models, nil
}
