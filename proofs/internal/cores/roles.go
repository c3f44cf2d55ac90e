package cores

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

// Roles confirms the four lists. A member that a core lacks is not necessary, and one that
// is a correction by itself is.
func Roles(v *base.View, d *certificate.Roles) error {
	g, err := base.NewGrouping(v, d.Grouping)
	if err != nil {
		return err
	}
	candidates, err := candidatesIn(v, g, d)
	if err != nil {
		return err
	}
	if len(d.Cores) == 0 {
		return errors.New("there is no core")
	}
	inCores := make([]int, g.Count+1)
	for index := range d.Cores {
		if err := minimalCore(v, g, &d.Cores[index]); err != nil {
			return fmt.Errorf("core %d: %w", index+1, err)
		}
		for _, id := range d.Cores[index].Clauses {
			inCores[id]++
		}
	}
	known := newCorrections(v, g)
	if err := known.addAll(d.Corrections); err != nil {
		return err
	}
	excluded := map[cnf.ClauseID]bool{}
	for index, exclusion := range d.Exclusions {
		if err := known.exclude(exclusion); err != nil {
			return fmt.Errorf("exclusion %d: %w", index+1, err)
		}
		for _, id := range exclusion.Clauses {
			excluded[id] = true
		}
	}

	var inAll, inSome, open []cnf.ClauseID
	for _, id := range candidates {
		if inCores[id] == len(d.Cores) {
			inAll = append(inAll, id)
		}
		if inCores[id] > 0 {
			inSome = append(inSome, id)
		} else if !excluded[id] {
			open = append(open, id)
		}
	}
	switch {
	case !slices.Equal(d.Necessary, inAll):
		return errors.New("the necessary clauses are not those that are in all the listed cores")
	case !slices.Equal(d.PotentiallyNecessary, inSome):
		return errors.New("the potentially necessary clauses are not those that are in a listed core")
	case !slices.Equal(d.Undecided, open):
		return errors.New("the undecided clauses are not the usable ones that have no core and no exclusion")
	}
	return known.includeAlone(d.Necessary)
}

// candidatesIn returns members among which are all that are in a core: every rule, or the
// usable clauses. Those are the lean kernel, which holds every core.
func candidatesIn(v *base.View, g *base.Grouping, d *certificate.Roles) (rules []cnf.ClauseID, err error) {
	if !g.HasRules() {
		if err := witnesses.IsLeanKernel(base.NewView(v.Formula, v.Meter), d.Usable, &d.Reduction); err != nil {
			return nil, fmt.Errorf("the usable clauses: %w", err)
		}
		return d.Usable, g.AreMembers(d.Usable)
	}
	if len(d.Usable)+len(d.Reduction.Autarky)+len(d.Reduction.Refutations) > 0 {
		return nil, errors.New("with a grouping, the usable clauses and the reduction are empty")
	}
	for index := range g.Count {
		rules = append(rules, cnf.ClauseID(index+1))
	}
	return rules, nil
}

// includeAlone confirms that each of the clauses is a correction by itself.
func (c *corrections) includeAlone(ids []cnf.ClauseID) error {
	alone := map[cnf.ClauseID]bool{}
	for _, set := range c.sets {
		if len(set) == 1 {
			alone[set[0]] = true
		}
	}
	for _, id := range ids {
		if !alone[id] {
			return fmt.Errorf("no assignment falsifies clause %d alone", id)
		}
	}
	return nil
}

// exclude confirms an exclusion. If one of its members were in a core, the rest of that
// core would have a model, which falsifies the member. The rest meets each correction that
// lacks the member, so the model would satisfy some member of each of those.
func (c *corrections) exclude(exclusion certificate.Exclusion) error {
	v := c.view
	v.Meter.Charge(v.Formula.Clauses() + v.Formula.Variables())
	isListed := map[cnf.ClauseID]bool{}
	for _, id := range exclusion.Clauses {
		if !c.grouping.Has(id) {
			return base.NotInQuestion(id)
		}
		if isListed[id] {
			return fmt.Errorf("clause %d is listed twice", id)
		}
		isListed[id] = true
	}
	var falses []cnf.Literal
	if len(exclusion.Clauses) == 1 && !c.grouping.HasRules() {
		falses = v.Literals(exclusion.Clauses[0])
	}
	var given [][]cnf.Literal
	for _, number := range exclusion.Corrections {
		set, err := c.numbered(number)
		if err != nil {
			return err
		}
		var literals []cnf.Literal
		for _, id := range set {
			if isListed[id] {
				return fmt.Errorf("correction %d holds clause %d", number, id)
			}
			literals = append(literals, c.asClause(id)...)
		}
		v.Meter.Charge(base.StorageCost * len(literals))
		slices.Sort(literals)
		literals = slices.Compact(literals)
		given = append(given, literals)
	}
	background, err := c.background()
	if err != nil {
		return err
	}
	return base.RefutesGiven(background, falses, given, exclusion.Refutation)
}

// asClause returns the clause which says that a member holds. For a rule, that is a new variable.
func (c *corrections) asClause(member cnf.ClauseID) []cnf.Literal {
	if c.grouping.HasRules() {
		return []cnf.Literal{cnf.Literal(c.view.Formula.Variables() + int(member))}
	}
	return c.view.Literals(member)
}

// background returns what the model of a part of a core satisfies: the fixed clauses,
// and those of each rule if its variable is true. Without rules, that is no clause.
func (c *corrections) background() (*base.View, error) {
	if !c.grouping.HasRules() {
		noClauses, err := cnf.New(c.view.Formula.Variables(), nil)
		return base.NewView(noClauses, c.view.Meter), err
	}
	draft := c.view.Draft()
	for id := range c.view.Clauses() {
		if rule := c.grouping.RuleOf(id); rule != 0 {
			draft[id] = append(draft[id], -c.asClause(rule)[0])
		}
	}
	return c.view.Adopting(draft)
}
