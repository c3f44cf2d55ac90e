package circuits

import (
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// chooseOrder puts last the variables that are cheapest to visit, since most nodes
// are near the bottom of the tree. Those that do not occur are never visited.
func (s *splitter) chooseOrder() {
	var byCost [64][]int32
	for x := int32(1); int(x) < len(s.variables); x++ {
		positive := s.variables[x].positive
		switch cost := len(s.occurrences.Of(-positive)); {
		case s.walk.IsAssigned(cnf.Variable(x)):
		case cost+len(s.occurrences.Of(positive)) == 0:
			s.walk.Defer(cnf.Variable(x), certificate.ByClosed)
		default:
			place := max(0, len(byCost)-1-cost)
			byCost[place] = append(byCost[place], x)
		}
	}
	s.order = slices.Concat(byCost[:]...)
	if s.walk.AboveCut() {
		s.sharedOrder = slices.Clone(s.order)
	}
}

// startPath visits the next variable that still matters, if there is one.
func (s *splitter) startPath() bool {
	for int(s.cursor) < len(s.order) {
		x := s.order[s.cursor]
		s.cursor++
		switch {
		case s.variables[x].status != unvisited:
		case s.trueCounts != nil && s.isIdle(cnf.Literal(x)) && s.isIdle(cnf.Literal(-x)):
			s.walk.Defer(cnf.Variable(x), certificate.ByClosed)
		default:
			s.push(x, 0)
			return true
		}
	}
	return false
}

// promote moves the start of a path that was forced false ahead of the variables
// split on since the latest open split. A variable that is always false so rises to
// the top of the tree, and is not forced again for every model.
func (s *splitter) promote() {
	if len(s.saved) == 0 {
		return
	}
	if front := &s.saved[len(s.saved)-1].front; *front < s.cursor {
		s.order[*front], s.order[s.cursor-1] = s.order[s.cursor-1], s.order[*front]
		*front++
	}
}

// markSplit says where promote may put variables below the split just made. Above
// a shard's cut that is nowhere, since all shards must split alike.
func (s *splitter) markSplit() {
	s.front = s.cursor
	if s.walk.AboveCut() {
		s.front = math.MaxInt32
	}
}

// leavePiece undoes the promotions of a piece once the walk is above the cut again.
func (s *splitter) leavePiece() {
	if s.walk.AboveCut() {
		copy(s.order[s.cursor:], s.sharedOrder[s.cursor:])
	}
}
