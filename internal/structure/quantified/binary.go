package quantified

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// solveBinary decides a formula whose clauses have at most two literals, in linear time,
// by the theorem of Aspvall, Plass and Tarjan.
func solveBinary(formula *cnf.Formula, bound prefix) *certificate.Quantified {
	answer := &certificate.Quantified{Status: certificate.StatusUnsatisfiable, Conflict: implication.EmptyClause(formula)}
	if answer.Conflict != 0 {
		return answer
	}
	g := newGame(formula, bound)
	if answer.Paths = g.linkUniversals(); answer.Paths != nil {
		return answer
	}
	if answer.Paths = g.trapExistential(); answer.Paths != nil {
		return answer
	}
	answer.Status, answer.Strategy = certificate.StatusSatisfiable, g.strategy()
	return answer
}

type game struct {
	prefix
	graph      implication.Graph
	components implication.Components
	// fromUniversals reaches whatever some universal literal implies.
	fromUniversals *implication.Search

	universals   []cnf.Literal // both signs
	existentials []cnf.Literal // positive, in increasing order
	universalIn  []cnf.Literal // by component: a universal literal in it, or 0
}

func newGame(formula *cnf.Formula, bound prefix) *game {
	n, graph := formula.Variables(), implication.Binary(formula)
	g := &game{
		graph: graph, components: graph.Components(), fromUniversals: graph.NewSearch(),
		prefix: bound, universalIn: make([]cnf.Literal, 2*n+1),
	}
	for l := cnf.Literal(1); int(l) <= n; l++ {
		if g.isUniversal[l] {
			g.universals = append(g.universals, l, -l)
			g.universalIn[g.components.Of(l)], g.universalIn[g.components.Of(-l)] = l, -l
		} else {
			g.existentials = append(g.existentials, l)
		}
	}
	return g
}

// linkUniversals looks for a path from one universal literal to another. It takes
// the sources in topological order, so a literal that an earlier search reached
// leads to no universal one but that search's source, which no later source can
// reach without having been reached by it.
func (g *game) linkUniversals() []certificate.Chain {
	slices.SortStableFunc(g.universals, func(a, b cnf.Literal) int { return cmp.Compare(g.components.Of(a), g.components.Of(b)) })
	isUniversal := func(l cnf.Literal) bool { return g.isUniversal[l.Variable()] }
	for _, source := range g.universals {
		if chain, found := g.fromUniversals.Find(source, isUniversal); found {
			return []certificate.Chain{chain}
		}
	}
	return nil
}

// trapExistential looks for an existential literal that must equal its own
// negation, or a universal literal that is chosen after it.
func (g *game) trapExistential() []certificate.Chain {
	for _, l := range g.existentials {
		if g.components.IsTied(l) {
			return g.graph.BothWays(l, -l)
		}
		if universal := g.universalIn[g.components.Of(l)]; universal != 0 && g.place[l] < g.place[universal.Variable()] {
			return g.graph.BothWays(l, universal)
		}
	}
	return nil
}

// strategy makes a literal copy the universal one in its component, or else makes
// it true if a universal one implies it. The rest is set as in plain 2-CNF.
func (g *game) strategy() []certificate.Move {
	moves := make([]certificate.Move, 0, len(g.existentials))
	for _, l := range g.existentials {
		move := certificate.Move{Literal: l, Copies: g.universalIn[g.components.Of(l)]}
		if move.Copies == 0 && !g.fromUniversals.Reached(l) && (g.fromUniversals.Reached(-l) || g.components.Prefers(-l)) {
			move.Literal = -l
		}
		moves = append(moves, move)
	}
	return moves
}
