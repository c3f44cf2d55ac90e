package circuits

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// push visits a variable and puts it at the end of the path. A clause whose
// negative literals are now all visited is short: its anchor implies its head.
func (s *splitter) push(x, edge int32) {
	v := &s.variables[x]
	s.set(&v.status, onPath)
	// No earlier state reads these fields of an unvisited variable.
	v.below, v.edge, v.firstShort = s.top, edge, 0
	s.top = x
	for _, id := range s.occurrences.Of(-v.positive) {
		c := &s.clauses[id]
		anchor := s.variables[c.anchor].status
		if anchor == isFalse || s.variables[c.head].status == isTrue {
			continue
		}
		s.visits = append(s.visits, visit{id, c.anchor})
		if anchor != onPath {
			c.anchor = x
		}
		c.unvisited--
		if c.unvisited == 0 {
			s.addShort(&s.variables[s.variables[c.anchor].leader], int32(id))
		}
	}
}

func (s *splitter) addShort(set *variable, id int32) {
	s.clauses[id].nextShort = set.firstShort
	if set.firstShort == 0 {
		s.set(&set.lastShort, id)
	}
	s.set(&set.firstShort, id)
}

// contract merges the sets from start to the end of the path, which the closing
// clause leads back to start.
func (s *splitter) contract(start, closing int32) {
	below, edge := s.variables[start].below, s.variables[start].edge
	s.cycle = append(s.cycle[:0], certificate.Pair{Clause: cnf.ClauseID(closing), Literal: s.variables[start].positive})
	for x := s.top; x != start; x = s.variables[x].below {
		s.cycle = append(s.cycle, certificate.Pair{Clause: cnf.ClauseID(s.variables[x].edge), Literal: s.variables[x].positive})
	}
	slices.Reverse(s.cycle)
	s.walk.Merge(s.cycle)
	s.top = int32(s.cycle[0].Literal.Variable())
	for _, link := range s.cycle[1:] {
		s.top = s.unite(s.top, int32(link.Literal.Variable()))
	}
	s.set(&s.variables[s.top].below, below)
	s.set(&s.variables[s.top].edge, edge)
}

// unite joins two sets and their short clauses, and returns the leader. The
// smaller set is relabelled, which costs O(n log n) over a whole branch.
func (s *splitter) unite(a, b int32) int32 {
	if s.variables[a].size < s.variables[b].size {
		a, b = b, a
	}
	large, small := &s.variables[a], &s.variables[b]
	for x := b; s.variables[x].leader != a; x = s.variables[x].next {
		s.set(&s.variables[x].leader, a)
	}
	afterLarge := large.next
	s.set(&large.next, small.next)
	s.set(&small.next, afterLarge)
	s.set(&large.size, large.size+small.size)
	if small.firstShort != 0 {
		s.set(&s.clauses[small.lastShort].nextShort, large.firstShort)
		if large.firstShort == 0 {
			s.set(&large.lastShort, small.lastShort)
		}
		s.set(&large.firstShort, small.firstShort)
	}
	return a
}
