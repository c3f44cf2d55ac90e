package branching

import (
	"math"

	"github.com/satcert/satcert/proofs/cnf"
)

// tightestLiteral returns a literal of the shortest clause that the latest branch has
// shortened, so that a dead branch fails soon. It is 0 if all those are satisfied.
func (s *splitter) tightestLiteral() cnf.Literal {
	tightest, least := cnf.ClauseID(0), math.MaxInt
	for at := int(s.assigned); at < len(s.Trail) && least > 2; at++ {
		for _, id := range s.Occurrences.Of(-s.Trail[at]) {
			if !s.IsSatisfied(id) && s.Length(id) < least {
				tightest, least = id, s.Length(id)
			}
		}
	}
	if tightest == 0 {
		return 0
	}
	return s.OpenLiteral(tightest)
}

// lookahead is how many variables of the order compete for a split. It keeps the cost
// of a node apart from the number of variables.
const lookahead = 64

// busiestVariable returns the one, of the next in the order, that is in most unsatisfied
// clauses. Satisfying them early leaves more variables out of the cubes.
func (s *splitter) busiestVariable() (busiest cnf.Variable) {
	most := 0
	for _, variable := range s.order[s.cursor:min(int(s.cursor)+lookahead, len(s.order))] {
		if s.Walk.IsAssigned(variable) {
			continue
		}
		if binaryLoad*s.frequency(variable) <= most {
			break // the rest of the order is no more frequent
		}
		if load := s.load(variable.Literal(true)) + s.load(variable.Literal(false)); load > most {
			busiest, most = variable, load
		}
	}
	return busiest
}

// A binary clause weighs more, as either branch of a split disposes of it.
const binaryLoad, longerLoad = 3, 2

func (s *splitter) load(l cnf.Literal) (load int) {
	for _, id := range s.Occurrences.Of(l) {
		switch {
		case s.IsSatisfied(id):
		case s.Length(id) == 2:
			load += binaryLoad
		default:
			load += longerLoad
		}
	}
	return load
}

func (s *splitter) frequency(variable cnf.Variable) int {
	return len(s.Occurrences.Of(variable.Literal(true))) + len(s.Occurrences.Of(variable.Literal(false)))
}
