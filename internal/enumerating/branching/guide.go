package branching

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/cnf"
)

// A guide is the SAT oracle of flashlight search. It keeps a model that agrees with the current node, so that
// a path is written only where it leads to one, unless the probe is at work. The solver's decisions and
// restarts never show in the tree, only its lemmas do, and it is given no blocking clause.
type guide struct {
	*descent
	solver    *search.Solver
	decisions []cnf.Literal // the literals of the splits above the node
	model     []cnf.Literal // by variable
	// agreed is how much of the trail the model agrees with, or -1 before there is one.
	agreed int

	flipped   []cnf.Literal // by the current repair
	repairs   int64         // how many have been tried
	flippedIn []int64       // by variable: the latest repair that flipped it
	// misses counts the repairs that have failed since one worked, and rest is how many
	// branches go by before the next is tried.
	misses, rest int
}

func newGuide(d *descent, known []cnf.Literal, work *budget.Budget) guide {
	variables := d.Formula.Variables()
	g := guide{
		descent: d, solver: search.New(d.Formula, d.Walk, work), agreed: -1,
		model: make([]cnf.Literal, variables+1), flippedIn: make([]int64, variables+1),
	}
	if known != nil {
		copy(g.model[1:], known)
		g.agreed = 0
	}
	return g
}

func (g *guide) hasModel() bool { return g.agreed == len(g.Trail) }

func (g *guide) hadModelAtSplit() bool { return g.agreed == int(g.branchStart) }

// noteBranch follows the descent into a branch of a split that has so many above it.
func (g *guide) noteBranch(depth int, l cnf.Literal) {
	g.decisions = append(g.decisions[:depth], l)
	g.agreed = min(g.agreed, int(g.branchStart))
}

// solve finds a model of the node, or else returns a clause or lemma that it falsifies.
func (g *guide) solve() (conflict cnf.ClauseID, err error) {
	satisfiable, err := g.solver.Solve(g.decisions)
	if err != nil {
		return 0, err
	}
	if !satisfiable {
		conflict, _ = g.solver.Failed()
		return conflict, nil
	}
	for variable := cnf.Variable(1); int(variable) < len(g.model); variable++ {
		g.model[variable] = variable.Literal(g.solver.Value(variable.Literal(true)))
	}
	g.agreed = len(g.Trail)
	return 0, nil
}

// adoptTrail finds a model of a node at which every clause is satisfied.
func (g *guide) adoptTrail() {
	for _, l := range g.Trail[g.agreed:] {
		g.model[l.Variable()] = l
	}
	g.agreed = len(g.Trail)
}

// mostRepairs is how many variables a repair may flip before a search is cheaper.
const mostRepairs = 32

// longestRest bounds how late a run of failed repairs is seen to be over.
const longestRest = 32

// mendIfPromising tries a repair the less often the more have failed in a row, if the
// probe can stand in. A search costs so much more that any chance is worth taking.
func (g *guide) mendIfPromising(mayProbe bool) bool {
	g.rest--
	if mayProbe && g.rest >= 0 {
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
	g.repairs++
	for _, l := range g.branch() {
		if !g.isInModel(l) {
			g.flip(l)
		}
	}
	most := len(g.flipped) + mostRepairs
	for next := 0; next < len(g.flipped); next++ {
		for _, id := range g.Occurrences.Of(-g.flipped[next]) {
			if g.IsSatisfied(id) || slices.ContainsFunc(g.Formula.Clause(id), g.isInModel) {
				continue
			}
			if l := g.flippable(id); l != 0 && len(g.flipped) < most {
				g.flip(l)
				continue
			}
			for _, l := range g.flipped {
				g.model[l.Variable()] = -l
			}
			return false
		}
	}
	g.agreed = len(g.Trail)
	return true
}

func (g *guide) isInModel(l cnf.Literal) bool { return g.model[l.Variable()] == l }

func (g *guide) flip(l cnf.Literal) {
	g.model[l.Variable()], g.flippedIn[l.Variable()] = l, g.repairs
	g.flipped = append(g.flipped, l)
}

// flippable returns the literal of the clause that looks safest to flip, or 0.
func (g *guide) flippable(id cnf.ClauseID) (best cnf.Literal) {
	for _, l := range g.Formula.Clause(id) {
		if g.Walk.IsTrue(-l) || g.flippedIn[l.Variable()] == g.repairs {
			continue
		}
		if best == 0 || len(g.Occurrences.Of(-l)) < len(g.Occurrences.Of(-best)) {
			best = l
		}
	}
	return best
}
