package cores

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Roles returns each clause's role, or else a model. The steps are for the question
// which clauses are in some core. If they run out, or the work is stopped during that
// question, the rest are undecided and there is no error.
func Roles(formula *cnf.Formula, steps int64, work *budget.Budget) (*certificate.Roles, []cnf.Literal, error) {
	s, core, model, err := newSurvey(formula, work)
	if core == nil || err != nil {
		return nil, model, err
	}
	c := &caster{survey: s, inCore: make([]bool, s.count+1), isExcluded: make([]bool, s.count+1)}
	c.addCore(core)
	if err := s.findNecessary(core, c.addCore); err != nil {
		return nil, nil, err
	}
	usable, reduction, err := c.findUsable()
	if err != nil {
		return nil, nil, err
	}
	if c.meeter, err = newMeeter(s); err != nil {
		return nil, nil, err
	}
	before := work.Left()
	work.OnPoll = func() error {
		if before-work.Left() > steps {
			return budget.ErrExhausted
		}
		return nil
	}
	err = c.settleAll(usable)
	if _, isStop := stream.Ending(err); !isStop && !errors.Is(err, budget.ErrExhausted) {
		return nil, nil, err
	}
	return c.certificate(usable, reduction), nil, nil
}

// A caster finds for each clause a core that holds it, or shows that none does. Every
// clause of its corrections is in one of its cores.
type caster struct {
	*survey
	meeter     *meeter
	cores      []certificate.MinimalCore
	exclusions []certificate.Exclusion // with places among the survey's corrections
	inCore     []bool
	isExcluded []bool
	settled    int
}

// findUsable returns every rule, as resolution is not defined on rules.
func (c *caster) findUsable() (usable []cnf.ClauseID, _ *certificate.FullReduction, err error) {
	if c.grouping == nil {
		c.work.Status("finding the usable clauses")
		return autarky.Reduce(c.formula, c.work)
	}
	for index := range c.count {
		usable = append(usable, cnf.ClauseID(index+1))
	}
	return usable, &certificate.FullReduction{}, nil
}

func (c *caster) addCore(core *certificate.MinimalCore) {
	c.cores = append(c.cores, *core)
	c.settle(core.Clauses, c.inCore)
}

func (c *caster) settle(ids []cnf.ClauseID, marks []bool) {
	for _, id := range ids {
		if !c.isSettled(id) {
			c.settled++
		}
		marks[id] = true
	}
}

func (c *caster) isSettled(id cnf.ClauseID) bool { return c.inCore[id] || c.isExcluded[id] }

// settleAll shares its steps evenly between two ways. One lists the minimal correction
// sets, which settles every clause at once if they are few. The other gives each clause
// one try in turn, so that a hard one holds up no other. Rules have only the first way.
func (c *caster) settleAll(usable []cnf.ClauseID) error {
	var lead int64 // of the listing, in steps
	for queue := slices.Clone(usable); len(queue) > 0; {
		c.work.Status("looking for cores; %d clauses are undecided", len(usable)-c.settled)
		var err error
		switch id, before := queue[0], c.work.Left(); {
		case c.isSettled(id):
			queue = queue[1:]
		case c.grouping != nil, lead <= 0 && len(usable)-c.settled > 1: // an exclusion of one clause is read as a try's
			err = c.listCorrection(usable)
			lead += before - c.work.Left()
		default:
			err = c.try(id)
			lead -= before - c.work.Left()
			queue = append(queue[1:], id)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// listCorrection finds one more minimal correction set. If there is none, a clause that
// is in none of them is in no core.
func (c *caster) listCorrection(usable []cnf.ClauseID) error {
	kept, exclusion, err := c.meeter.meet(nil)
	if err != nil {
		return err
	}
	if exclusion != nil {
		exclusion.Clauses = slices.DeleteFunc(slices.Clone(usable), func(id cnf.ClauseID) bool { return c.inCore[id] })
		c.exclusions = nil // this one does for them all
		c.exclude(exclusion)
		return nil
	}
	found, err := c.grow(nil, kept)
	if err != nil {
		return err
	}
	return c.addCorrection(found)
}

// addCorrection also finds a core for each clause of a minimal correction set, as
// putting back any one makes the rest of the formula unsatisfiable.
func (c *caster) addCorrection(found *correction) error {
	for _, id := range found.clauses {
		if c.inCore[id] {
			continue
		}
		if _, err := c.isSatisfiable(nil, append(c.without(found.clauses...), id)); err != nil {
			return err
		}
		core, err := c.shrink(c.blamed())
		if err != nil {
			return err
		}
		c.addCore(core)
	}
	c.meeter.add(len(c.corrections), found.clauses)
	c.corrections = append(c.corrections, *found)
	return nil
}

// try takes a maximal set that has a model with the clause false, and that meets each
// known correction. If the clause makes it unsatisfiable, every core in it holds the
// clause. Otherwise it gives another correction.
func (c *caster) try(id cnf.ClauseID) error {
	clause := c.formula.Clause(id)
	kept, exclusion, err := c.meeter.meet(clause)
	if err != nil {
		return err
	}
	if exclusion != nil {
		exclusion.Clauses = []cnf.ClauseID{id}
		c.exclude(exclusion)
		return nil
	}
	apart, err := c.grow(clause, kept)
	if err != nil {
		return err
	}
	with := c.without(slices.DeleteFunc(apart.clauses, func(other cnf.ClauseID) bool { return other == id })...)
	satisfiable, err := c.isSatisfiable(nil, with)
	if err != nil {
		return err
	}
	if satisfiable {
		found, err := c.putBack(nil, with)
		if err != nil {
			return err
		}
		return c.addCorrection(found)
	}
	core, err := c.shrink(c.blamed())
	if err == nil {
		c.addCore(core)
	}
	return err
}

func (c *caster) exclude(exclusion *certificate.Exclusion) {
	c.exclusions = append(c.exclusions, *exclusion)
	c.settle(exclusion.Clauses, c.isExcluded)
}

func (c *caster) certificate(usable []cnf.ClauseID, reduction *certificate.FullReduction) *certificate.Roles {
	roles := &certificate.Roles{
		Header: certificate.NewHeader(certificate.KindRoles, c.formula), Grouping: c.grouping,
		Reduction: *reduction, Cores: c.cores, Exclusions: c.exclusions,
	}
	if c.grouping == nil {
		roles.Usable = usable
	}
	for _, id := range usable {
		if c.necessary.statuses[id] == necessary {
			roles.Necessary = append(roles.Necessary, id)
		}
		if c.inCore[id] {
			roles.PotentiallyNecessary = append(roles.PotentiallyNecessary, id)
		} else if !c.isExcluded[id] {
			roles.Undecided = append(roles.Undecided, id)
		}
	}
	cited := c.newCitations()
	for index, exclusion := range roles.Exclusions {
		roles.Exclusions[index].Corrections = cited.cite(exclusion.Corrections)
	}
	roles.Corrections = cited.list
	return roles
}
