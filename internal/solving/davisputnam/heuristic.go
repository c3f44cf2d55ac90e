package davisputnam

import "github.com/satcert/satcert/proofs/cnf"

// A Heuristic picks the variable to branch on. Its more frequent literal is tried first.
type Heuristic int

const (
	// Bimo, "best in matrix order", takes the first variable that is still in an active clause.
	Bimo Heuristic = iota
	// Ffis, "first fail in shortened clauses", takes the variable that is in the most
	// shortened clauses, and among those in the most unchanged ones.
	Ffis
)

// choose returns the literal to try first. The cursor is a variable before which
// none is open; there must be an active clause.
func (m *matrix) choose(heuristic Heuristic, cursor *cnf.Literal) cnf.Literal {
	for !m.isOpen(*cursor) {
		*cursor++
		m.steps++
	}
	best := *cursor
	if heuristic == Ffis {
		m.steps += 2 * int64(m.formula.Variables()-int(best))
		bestWeight := m.weight(best)
		for l := best + 1; int(l) <= m.formula.Variables(); l++ {
			if weight := m.weight(l); weight > bestWeight && !m.isAssigned(l) {
				best, bestWeight = l, weight
			}
		}
	}
	if m.active[(-best).Index()] > m.active[best.Index()] {
		return -best
	}
	return best
}

func (m *matrix) isOpen(l cnf.Literal) bool { return !m.isAssigned(l) && m.weight(l) > 0 }

// weight orders variables by their shortened clauses, and then by their active ones.
func (m *matrix) weight(l cnf.Literal) int64 {
	positive, negative := l.Index(), (-l).Index()
	return int64(m.shortened[positive]+m.shortened[negative])<<32 | int64(m.active[positive]+m.active[negative])
}
