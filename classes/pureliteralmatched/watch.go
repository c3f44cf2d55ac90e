package pureliteralmatched

import (
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Watch notices a branch of the search in which every clause can be matched.
func Watch(state *residual.State) branching.Watcher {
	m := newLastingMatching(state)
	return func(open int) (certificate.Witness, int64) {
		if m.Unsatisfied > open {
			return nil, 0
		}
		pairs, visits := m.repair()
		if pairs == nil {
			return nil, visits
		}
		return certificate.PureLiteralMatchedMatching{Matching: pairs}, visits
	}
}

// A lastingMatching of clauses to variables serves the whole search. Nothing is
// undone on backtracking: an edge counts while its clause is unsatisfied and its
// variable is open, and only the clauses without such an edge are matched anew.
type lastingMatching struct {
	*residual.State
	literalOf []cnf.Literal  // by clause
	clauseOf  []cnf.ClauseID // by variable
	failed    cnf.ClauseID   // where the latest repair gave up

	queue   []cnf.ClauseID
	reached []certificate.Pair // for each clause in the queue, the edge that wants its variable
	seen    []int64            // by variable, the latest search that came by
	search  int64
}

func newLastingMatching(p *residual.State) *lastingMatching {
	clauses, variables := p.Formula.Clauses()+1, p.Formula.Variables()+1
	return &lastingMatching{
		State: p, literalOf: make([]cnf.Literal, clauses), reached: make([]certificate.Pair, clauses),
		clauseOf: make([]cnf.ClauseID, variables), seen: make([]int64, variables),
	}
}

// repair returns a matching of every unsatisfied clause, or nil, and its work.
func (m *lastingMatching) repair() (pairs []certificate.Pair, work int64) {
	// The obstacle of a nearby node is likely to stand still.
	if m.failed != 0 && !m.match(m.failed, &work) {
		return nil, work
	}
	for id := range m.Formula.All() {
		work++
		if !m.match(id, &work) {
			m.failed = id
			return nil, work
		}
	}
	pairs = make([]certificate.Pair, 0, m.Unsatisfied)
	for id := range m.Formula.All() {
		if !m.IsSatisfied(id) {
			pairs = append(pairs, certificate.Pair{Clause: id, Literal: m.literalOf[id]})
		}
	}
	return pairs, work
}

// match makes sure of an edge for the clause, by a shortest augmenting path.
func (m *lastingMatching) match(start cnf.ClauseID, work *int64) bool {
	if own := m.literalOf[start].Variable(); m.IsSatisfied(start) || own != 0 && !m.Walk.IsAssigned(own) {
		return true
	}
	m.search++
	m.queue = append(m.queue[:0], start)
	for next := 0; next < len(m.queue); next++ {
		for _, l := range m.Formula.Clause(m.queue[next]) {
			*work++
			if m.Walk.IsTrue(-l) || m.seen[l.Variable()] == m.search {
				continue
			}
			m.seen[l.Variable()] = m.search
			edge, holder := certificate.Pair{Clause: m.queue[next], Literal: l}, m.clauseOf[l.Variable()]
			if holder == 0 || m.IsSatisfied(holder) {
				m.literalOf[holder] = 0
				m.augment(edge, start)
				return true
			}
			m.queue, m.reached[holder] = append(m.queue, holder), edge
		}
	}
	return false
}

func (m *lastingMatching) augment(edge certificate.Pair, start cnf.ClauseID) {
	m.clauseOf[m.literalOf[start].Variable()] = 0
	for ; ; edge = m.reached[edge.Clause] {
		m.literalOf[edge.Clause], m.clauseOf[edge.Literal.Variable()] = edge.Literal, edge.Clause
		if edge.Clause == start {
			return
		}
	}
}
