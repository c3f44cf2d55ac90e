package matching

import "github.com/satcert/satcert/proofs/cnf"

// A demand counts the unmatched clauses that hold a variable. It also keeps the
// XOR of their IDs, which names the last one without a search.
type demand struct {
	count   int32
	clauses cnf.ClauseID
}

// matchGreedily is Karp and Sipser's start. A free variable that only one
// unmatched clause holds goes to that clause, which is never a mistake. When
// there is none, the next clause takes its least wanted free variable.
func (m *Matching) matchGreedily() {
	demands := make([]demand, len(m.clauseOf))
	for id, clause := range m.formula.All() {
		for _, l := range clause {
			demands[l.Variable()].count++
			demands[l.Variable()].clauses ^= id
		}
	}
	var lonely []cnf.Variable
	for variable, wanted := range demands {
		if wanted.count == 1 {
			lonely = append(lonely, cnf.Variable(variable))
		}
	}
	take := func(id cnf.ClauseID, variable cnf.Variable) {
		m.match(id, variable)
		demands[variable].count = 0 // from here on it only falls, so it is never taken again
		for _, l := range m.formula.Clause(id) {
			wanted := &demands[l.Variable()]
			wanted.clauses ^= id
			wanted.count--
			if wanted.count == 1 {
				lonely = append(lonely, l.Variable())
			}
		}
	}
	for id, clause := range m.formula.All() {
		for next := 0; next < len(lonely); next++ {
			if wanted := demands[lonely[next]]; wanted.count == 1 {
				take(wanted.clauses, lonely[next])
			}
		}
		lonely = lonely[:0]
		if m.variable[id] == 0 {
			if variable := leastWanted(clause, demands); variable != 0 {
				take(id, variable)
			}
		}
	}
}

// leastWanted returns 0 if no variable of the unmatched clause is free.
func leastWanted(clause []cnf.Literal, demands []demand) (best cnf.Variable) {
	for _, l := range clause {
		if count := demands[l.Variable()].count; count > 0 && (best == 0 || count < demands[best].count) {
			best = l.Variable()
		}
	}
	return best
}
