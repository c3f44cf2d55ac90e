package search

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Prefer has the next call decide these variables before the others.
func (s *Solver) Prefer(variables []cnf.Variable) {
	s.backtrack(0)
	s.hasModel = false
	s.queue.bump(slices.DeleteFunc(slices.Clone(variables), s.eliminated.has))
	s.queue.cursor = s.queue.front
	s.core.Tick(8 * len(variables))
}
