package circuits

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

type change struct {
	cell *int32
	old  int32
}

// A visit is a clause that lost an unvisited literal, with its anchor before.
type visit struct {
	clause cnf.ClauseID
	anchor int32
}

// set changes a cell so that undo can change it back. With no split to return
// to, nothing need be remembered.
func (s *splitter) set(cell *int32, value int32) {
	if len(s.saved) > 0 {
		s.log = append(s.log, change{cell, *cell})
	}
	*cell = value
}

// undo goes back to the lengths of the logs that the state records.
func (s *splitter) undo() {
	for index := len(s.log) - 1; index >= int(s.changes); index-- {
		*s.log[index].cell = s.log[index].old
	}
	for index := len(s.visits) - 1; index >= int(s.visited); index-- {
		c := &s.clauses[s.visits[index].clause]
		c.anchor = s.visits[index].anchor
		c.unvisited++
	}
	for _, l := range s.trail[s.assigned:] {
		for _, id := range s.occurrences.Of(l) {
			s.trueCounts[id]--
		}
	}
	s.log, s.visits, s.trail = s.log[:s.changes], s.visits[:s.visited], s.trail[:s.assigned]
}

// count notes the clauses that a literal satisfies, if cubes need to know.
func (s *splitter) count(l cnf.Literal) {
	if s.trueCounts == nil {
		return
	}
	s.trail = append(s.trail, l)
	for _, id := range s.occurrences.Of(l) {
		s.trueCounts[id]++
	}
}

func (s *splitter) isIdle(l cnf.Literal) bool {
	return !slices.ContainsFunc(s.occurrences.Of(l), func(id cnf.ClauseID) bool { return s.trueCounts[id] == 0 })
}
