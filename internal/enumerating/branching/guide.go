package branching

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/cnf"
)

// A guide keeps a model that agrees with the current node, so that a path is written
// only where it leads to one, unless the probe is at work. The solver's decisions and
// restarts never show in the tree, only its lemmas do, and it is given no blocking clause.
type guide struct {
	*splitter
	solver    *search.Solver
	work      *budget.Budget
	decisions []cnf.Literal
	flipped   []cnf.Literal
	repairs   []int64 // for each variable, the latest repair that flipped it
	repair    int64
	// agreed is how much of the trail the model agrees with, or -1 before there is one.
	agreed int
	probe  probe
	// misses counts the repairs that have failed since one worked, and rest is how many
	// branches go by before the next is tried.
	misses, rest int
}

func newGuide(s *splitter, work *budget.Budget) *guide {
	return &guide{
		splitter: s, solver: search.New(s.Formula, s.Walk, work), work: work,
		repairs: make([]int64, len(s.preferred)), agreed: -1, probe: newProbe(s.Formula),
	}
}

// mostRepairs is how many variables a repair may flip before a search is cheaper.
const mostRepairs = 32

func (g *guide) hasModel() bool { return g.agreed == len(g.Trail) }

// findModel brings the model into line with the branch just taken, or leaves the branch
// to the probe. If there is no such model, it returns a clause or lemma that the branch
// falsifies.
func (g *guide) findModel() (cnf.ClauseID, error) {
	mayProbe := g.probe.isOn() && len(g.hidden) == 0 && !g.Walk.AboveCut() && !g.handover.owesEntry()
	switch {
	case g.agreed == int(g.assigned) && !g.handover.isBlind() && g.mendIfPromising(mayProbe):
		g.agreed = len(g.Trail)
	case !mayProbe:
		return g.solve()
	case g.Unsatisfied == 0:
		for _, l := range g.Trail[g.agreed:] {
			g.preferred[l.Variable()] = l
		}
		g.agreed = len(g.Trail)
	}
	return 0, g.work.Spend(16)
}

func (g *guide) solve() (conflict cnf.ClauseID, err error) {
	before := g.solver.Ticks()
	satisfiable, err := g.solver.Solve(g.decisions)
	if err != nil {
		return 0, err
	}
	g.probe.noteSearch(g.solver.Ticks() - before)
	if !satisfiable {
		conflict, _ = g.solver.Failed()
		return conflict, nil
	}
	for variable := cnf.Variable(1); int(variable) < len(g.preferred); variable++ {
		g.preferred[variable] = variable.Literal(g.solver.Value(variable.Literal(true)))
	}
	g.agreed = len(g.Trail)
	return 0, nil
}

// longestRest bounds how late a run of failed repairs is seen to be over.
const longestRest = 32

// mendIfPromising tries a repair the less often the more have failed in a row, if the
// probe can stand in. A search costs so much more that any chance is worth taking.
func (g *guide) mendIfPromising(mayProbe bool) bool {
	if g.rest--; mayProbe && g.rest >= 0 {
		return false
	}
	if g.mend() {
		g.misses, g.rest = 0, 0
		return true
	}
	g.misses++
	g.rest = min(g.misses/4, longestRest)
	return false
}

// mend flips the variables that the branch has assigned against the model, and a
// few more for the clauses that this breaks. If that fails it flips them back.
func (g *guide) mend() bool {
	g.flipped = g.flipped[:0]
	g.repair++
	for _, l := range g.Trail[g.assigned:] {
		if g.preferred[l.Variable()] != l {
			g.flip(l)
		}
	}
	most := len(g.flipped) + mostRepairs
	for next := 0; next < len(g.flipped); next++ {
		for _, id := range g.Occurrences.Of(-g.flipped[next]) {
			if g.IsSatisfied(id) || slices.ContainsFunc(g.Formula.Clause(id), g.isPreferred) {
				continue
			}
			if l := g.flippable(id); l != 0 && len(g.flipped) < most {
				g.flip(l)
				continue
			}
			for _, l := range g.flipped {
				g.preferred[l.Variable()] = -l
			}
			return false
		}
	}
	return true
}

func (g *guide) isPreferred(l cnf.Literal) bool { return g.preferred[l.Variable()] == l }

func (g *guide) flip(l cnf.Literal) {
	g.preferred[l.Variable()], g.repairs[l.Variable()] = l, g.repair
	g.flipped = append(g.flipped, l)
}

// flippable returns the literal of the clause that looks safest to flip, or 0.
func (g *guide) flippable(id cnf.ClauseID) (best cnf.Literal) {
	for _, l := range g.Formula.Clause(id) {
		if g.Walk.IsTrue(-l) || g.repairs[l.Variable()] == g.repair {
			continue
		}
		if best == 0 || len(g.Occurrences.Of(-l)) < len(g.Occurrences.Of(-best)) {
			best = l
		}
	}
	return best
}
