package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A subsetMap is MARCO's map formula. It has a model for each subset of a formula that is not known
// to be satisfiable or unsatisfiable. Variable i says that clause i is in the subset.
type subsetMap struct {
	work     *budget.Budget
	empty    *cnf.Formula // has the variables and no clause
	solver   *search.Growing
	blocking [][]cnf.Literal
	cores    int
	holders  [][]int // by clause: the cores that hold it, counted from 1
}

func newSubsetMap(clauses int, work *budget.Budget) (*subsetMap, error) {
	empty, err := cnf.New(clauses, nil)
	if err != nil {
		return nil, err
	}
	return &subsetMap{work: work, empty: empty, solver: search.NewGrowing(empty, work), holders: make([][]int, clauses+1)}, nil
}

func (m *subsetMap) blockCore(ids []cnf.ClauseID) {
	m.cores++
	for _, id := range ids {
		m.holders[id] = append(m.holders[id], m.cores)
	}
	m.block(ids, false)
}

func (m *subsetMap) blockCorrection(ids []cnf.ClauseID) { m.block(ids, true) }

func (m *subsetMap) block(ids []cnf.ClauseID, in bool) {
	clause := make([]cnf.Literal, len(ids))
	for index, id := range ids {
		clause[index] = cnf.Variable(id).Literal(in)
	}
	m.blocking = append(m.blocking, clause)
	m.solver.Add(clause)
}

// next returns what a maximal subset in the map leaves out, and for each of those
// clauses a core that lacks only it.
func (m *subsetMap) next() (left []cnf.ClauseID, meets []int, found bool, err error) {
	for id := 1; id < len(m.holders); id++ {
		m.solver.SetPhase(cnf.Literal(id))
	}
	if found, err = m.solver.Solve(nil); !found {
		return nil, nil, false, err
	}
	var outside []cnf.ClauseID
	lacking, steps := make([]int32, m.cores+1), m.cores+len(m.holders)
	for id := 1; id < len(m.holders); id++ {
		if !m.solver.Value(cnf.Literal(id)) {
			outside, steps = append(outside, cnf.ClauseID(id)), steps+2*len(m.holders[id])
			for _, core := range m.holders[id] {
				lacking[core]++
			}
		}
	}
	meets = []int{}
	for _, id := range outside {
		if at := slices.IndexFunc(m.holders[id], func(core int) bool { return lacking[core] == 1 }); at >= 0 {
			left, meets = append(left, id), append(meets, m.holders[id][at])
			continue
		}
		for _, core := range m.holders[id] {
			lacking[core]--
		}
	}
	return left, meets, true, m.work.Spend(int64(steps))
}

// refute proves that the map has no model left.
func (m *subsetMap) refute() ([]certificate.Lemma, error) {
	m.work.Status("cores: %d; proving that none is missing", m.cores)
	_, refutation, err := search.DecideGiven(m.empty, nil, m.blocking, m.work)
	return refutation, err
}
