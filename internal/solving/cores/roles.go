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
	f := &roleFinder{survey: s, inCore: make([]bool, s.count+1), isExcluded: make([]bool, s.count+1)}
	f.addCore(core)
	if err := s.findNecessary(core, f.addCore); err != nil {
		return nil, nil, err
	}
	usable, reduction, err := f.findUsable()
	if err != nil {
		return nil, nil, err
	}
	if f.hittingSetSolver, err = newHittingSetSolver(s); err != nil {
		return nil, nil, err
	}
	before := work.Left()
	work.OnPoll = func() error {
		if before-work.Left() > steps {
			return budget.ErrExhausted
		}
		return nil
	}
	err = f.settleAll(usable)
	if _, isStop := stream.Ending(err); !isStop && !errors.Is(err, budget.ErrExhausted) {
		return nil, nil, err
	}
	return f.certificate(usable, reduction), nil, nil
}

// A roleFinder finds for each clause a core that holds it, or shows that none does. Every
// clause of its corrections is in one of its cores.
type roleFinder struct {
	*survey
	hittingSetSolver *hittingSetSolver
	cores            []certificate.MinimalCore
	exclusions       []certificate.Exclusion // with places among the survey's corrections
	inCore           []bool
	isExcluded       []bool
	settled          int
}

// findUsable returns every rule, as resolution is not defined on rules.
func (f *roleFinder) findUsable() (usable []cnf.ClauseID, _ *certificate.FullReduction, err error) {
	if f.grouping == nil {
		f.work.Status("finding the usable clauses")
		return autarky.Reduce(f.formula, f.work)
	}
	for index := range f.count {
		usable = append(usable, cnf.ClauseID(index+1))
	}
	return usable, &certificate.FullReduction{}, nil
}

func (f *roleFinder) addCore(core *certificate.MinimalCore) {
	f.cores = append(f.cores, *core)
	f.settle(core.Clauses, f.inCore)
}

func (f *roleFinder) settle(ids []cnf.ClauseID, marks []bool) {
	for _, id := range ids {
		if !f.isSettled(id) {
			f.settled++
		}
		marks[id] = true
	}
}

func (f *roleFinder) isSettled(id cnf.ClauseID) bool { return f.inCore[id] || f.isExcluded[id] }

// settleAll shares its steps evenly between two ways. One lists the minimal correction
// sets, which settles every clause at once if they are few. The other gives each clause
// one try in turn, so that a hard one holds up no other. Rules have only the first way.
func (f *roleFinder) settleAll(usable []cnf.ClauseID) error {
	var lead int64 // of the listing, in steps
	for queue := slices.Clone(usable); len(queue) > 0; {
		f.work.Status("looking for cores; %d clauses are undecided", len(usable)-f.settled)
		var err error
		switch id, before := queue[0], f.work.Left(); {
		case f.isSettled(id):
			queue = queue[1:]
		case f.grouping != nil, lead <= 0 && len(usable)-f.settled > 1: // an exclusion of one clause is read as a try's
			err = f.listCorrection(usable)
			lead += before - f.work.Left()
		default:
			err = f.try(id)
			lead -= before - f.work.Left()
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
func (f *roleFinder) listCorrection(usable []cnf.ClauseID) error {
	kept, exclusion, err := f.hittingSetSolver.meet(nil)
	if err != nil {
		return err
	}
	if exclusion != nil {
		exclusion.Clauses = slices.DeleteFunc(slices.Clone(usable), func(id cnf.ClauseID) bool { return f.inCore[id] })
		f.exclusions = nil // this one does for them all
		f.exclude(exclusion)
		return nil
	}
	found, err := f.grow(nil, kept)
	if err != nil {
		return err
	}
	return f.addCorrection(found)
}

// addCorrection also finds a core for each clause of a minimal correction set, as
// putting back any one makes the rest of the formula unsatisfiable.
func (f *roleFinder) addCorrection(found *correction) error {
	for _, id := range found.clauses {
		if f.inCore[id] {
			continue
		}
		if _, err := f.isSatisfiable(nil, append(f.without(found.clauses...), id)); err != nil {
			return err
		}
		core, err := f.shrink(f.blamed())
		if err != nil {
			return err
		}
		f.addCore(core)
	}
	f.hittingSetSolver.add(len(f.corrections), found.clauses)
	f.corrections = append(f.corrections, *found)
	return nil
}

// try takes a maximal set that has a model with the clause false, and that meets each
// known correction. If the clause makes it unsatisfiable, every core in it holds the
// clause. Otherwise it gives another correction.
func (f *roleFinder) try(id cnf.ClauseID) error {
	clause := f.formula.Clause(id)
	kept, exclusion, err := f.hittingSetSolver.meet(clause)
	if err != nil {
		return err
	}
	if exclusion != nil {
		exclusion.Clauses = []cnf.ClauseID{id}
		f.exclude(exclusion)
		return nil
	}
	apart, err := f.grow(clause, kept)
	if err != nil {
		return err
	}
	with := f.without(slices.DeleteFunc(apart.clauses, func(other cnf.ClauseID) bool { return other == id })...)
	satisfiable, err := f.isSatisfiable(nil, with)
	if err != nil {
		return err
	}
	if satisfiable {
		found, err := f.putBack(nil, with)
		if err != nil {
			return err
		}
		return f.addCorrection(found)
	}
	core, err := f.shrink(f.blamed())
	if err == nil {
		f.addCore(core)
	}
	return err
}

func (f *roleFinder) exclude(exclusion *certificate.Exclusion) {
	f.exclusions = append(f.exclusions, *exclusion)
	f.settle(exclusion.Clauses, f.isExcluded)
}

func (f *roleFinder) certificate(usable []cnf.ClauseID, reduction *certificate.FullReduction) *certificate.Roles {
	roles := &certificate.Roles{
		Header: certificate.NewHeader(certificate.KindRoles, f.formula), Grouping: f.grouping,
		Reduction: *reduction, Cores: f.cores, Exclusions: f.exclusions,
	}
	if f.grouping == nil {
		roles.Usable = usable
	}
	for _, id := range usable {
		if f.necessary.statuses[id] == necessary {
			roles.Necessary = append(roles.Necessary, id)
		}
		if f.inCore[id] {
			roles.PotentiallyNecessary = append(roles.PotentiallyNecessary, id)
		} else if !f.isExcluded[id] {
			roles.Undecided = append(roles.Undecided, id)
		}
	}
	cited := f.newCitations()
	for index, exclusion := range roles.Exclusions {
		roles.Exclusions[index].Corrections = cited.cite(exclusion.Corrections)
	}
	roles.Corrections = cited.list
	return roles
}
