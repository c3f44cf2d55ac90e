package hitting

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/coverage"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split takes any variable, as two clauses that are both unsatisfied still clash.
func Split(walk *tree.Walk, problem *plugin.Problem, _ certificate.Witness) error {
	return branching.Testing(walk, problem.Formula, &shares{ids: subformula.IDs(problem.Formula), work: problem.Budget})
}

// shares decides a branch by the sum of 2^-|C| over the clauses that are left.
type shares struct {
	ids      []cnf.ClauseID
	work     *budget.Budget
	byLength []int
}

// IsDead adds in binary, from the longest clauses up. The sum is 1 only if every digit
// carries, which k clauses cannot do from a length of k or more.
func (s *shares) IsDead(state *residual.State) bool {
	s.byLength = append(s.byLength[:0], make([]int, state.Unsatisfied)...)
	for at := 0; at < len(s.ids) && state.Unsatisfied > 0; at++ {
		if id := s.ids[at]; !state.IsSatisfied(id) {
			if state.Length(id) >= len(s.byLength) {
				return false
			}
			s.byLength[state.Length(id)]++
		}
	}
	for length := len(s.byLength) - 1; length > 0; length-- {
		if s.byLength[length]%2 == 1 {
			return false
		}
		s.byLength[length-1] += s.byLength[length] / 2
	}
	return len(s.byLength) > 0 && s.byLength[0] == 1
}

func (s *shares) Model(state *residual.State) ([]cnf.Literal, error) {
	return coverage.Model(state.Rest(), s.work)
}
