// Package matching finds maximum matchings of clauses to their variables.
package matching

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Matching gives some clauses of a formula a variable of their own.
type Matching struct {
	formula  *cnf.Formula
	clauseOf []cnf.ClauseID // by variable; 0 if it is free
	variable []cnf.Variable // by clause; 0 if it is unmatched
}

// Maximum returns a matching of as many clauses as possible, in time O(‖φ‖√n).
func Maximum(formula *cnf.Formula) *Matching {
	m := newMatching(formula)
	m.matchGreedily()
	m.augment(pushRounds)
	return m
}

func newMatching(formula *cnf.Formula) *Matching {
	return &Matching{formula, make([]cnf.ClauseID, formula.Variables()+1), make([]cnf.Variable, formula.Clauses()+1)}
}

func (m *Matching) match(id cnf.ClauseID, variable cnf.Variable) {
	m.clauseOf[variable], m.variable[id] = id, variable
}

func (m *Matching) unmatched() (clauses []cnf.ClauseID) {
	for id := range m.formula.All() {
		if m.variable[id] == 0 {
			clauses = append(clauses, id)
		}
	}
	return clauses
}

// pair returns a matched clause with its own literal.
func (m *Matching) pair(id cnf.ClauseID) certificate.Pair {
	literal := m.variable[id].Literal(true)
	if !slices.Contains(m.formula.Clause(id), literal) {
		literal = -literal
	}
	return certificate.Pair{Clause: id, Literal: literal}
}

// Pairs returns the matched clauses by increasing ID, each with its own literal.
func (m *Matching) Pairs() []certificate.Pair {
	pairs := make([]certificate.Pair, 0, min(m.formula.Variables(), m.formula.Clauses()))
	for id := range m.formula.All() {
		if m.variable[id] != 0 {
			pairs = append(pairs, m.pair(id))
		}
	}
	return pairs
}

// Violator returns the clauses that alternating paths reach from unmatched ones,
// by increasing ID, and by how many they outnumber their variables. That is the
// maximum deficiency, so it is 0 exactly when the formula is matched.
func (m *Matching) Violator() (clauses []cnf.ClauseID, deficiency int) {
	reached, deficiency := m.alternate()
	clauses, _ = m.partition(reached)
	return clauses, deficiency
}

// alternate lists the unmatched clauses, and then the owner of each variable of
// a listed clause. In a maximum matching every such variable has an owner.
func (m *Matching) alternate() (reached []cnf.ClauseID, unmatched int) {
	reached = m.unmatched()
	unmatched = len(reached)
	seen := make([]bool, len(m.clauseOf))
	for next := 0; next < len(reached); next++ {
		for _, l := range m.formula.Clause(reached[next]) {
			if variable := l.Variable(); !seen[variable] {
				seen[variable] = true
				reached = append(reached, m.clauseOf[variable])
			}
		}
	}
	return reached, unmatched
}

// partition sorts the clauses in linear time, and marks them by ID.
func (m *Matching) partition(clauses []cnf.ClauseID) (sorted []cnf.ClauseID, listed []bool) {
	listed = make([]bool, len(m.variable))
	for _, id := range clauses {
		listed[id] = true
	}
	sorted = make([]cnf.ClauseID, 0, len(clauses))
	for id, isListed := range listed {
		if isListed {
			sorted = append(sorted, cnf.ClauseID(id))
		}
	}
	return sorted, listed
}

// Reduce returns the matching lean kernel by increasing ID, with the proof. The
// kernel is the violator of a maximum matching. The other clauses own variables
// that the kernel lacks, so their literals are a matching autarky.
func Reduce(formula *cnf.Formula) (kernel []cnf.ClauseID, proof *certificate.MatchingReduction) {
	m := Maximum(formula)
	reached, unmatched := m.alternate()
	kernel, inKernel := m.partition(reached)
	proof = &certificate.MatchingReduction{}
	for _, id := range reached[unmatched:] {
		proof.Surplus = append(proof.Surplus, m.pair(id))
	}
	for id := range formula.All() {
		if !inKernel[id] {
			proof.Autarky = append(proof.Autarky, m.pair(id))
		}
	}
	return kernel, proof
}
