package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/cnf"
)

// A prober is an incremental SAT oracle for subsets of a part's clauses. Each clause gets a
// selector, a new variable without which the clause is satisfied.
type prober struct {
	part        subformula.Part
	solver      *search.Solver
	settled     []bool
	open        []cnf.ClauseID // holds every clause that is not settled
	assumptions []cnf.Literal
}

func newProber(part subformula.Part, work *budget.Budget) (*prober, error) {
	solver, err := newSelecting(newMembers(part.Formula, nil), work)
	return &prober{part: part, solver: solver, settled: make([]bool, part.Clauses()+1), open: subformula.IDs(part.Formula)}, err
}

// newSelecting returns a search in which member i has the selector n+i.
func newSelecting(m members, work *budget.Budget) (*search.Solver, error) {
	var clauses [][]cnf.Literal
	for id, clause := range m.formula.All() {
		clauses = append(clauses, m.selectable(id, clause))
	}
	selectable, err := cnf.New(m.formula.Variables(), clauses)
	if err != nil {
		return nil, err
	}
	return search.New(selectable, nil, work), nil
}

func (p *prober) selector(id cnf.ClauseID) cnf.Literal {
	return cnf.Literal(p.part.Variables() + int(id))
}

// settle keeps a clause in every later probe, or out of them.
func (p *prober) settle(id cnf.ClauseID, keep bool) {
	p.settled[id] = true
	p.solver.Assert(p.selector(id).Variable().Literal(keep))
}

// without returns a model of the clauses but this one, or nil. The clauses together
// must be unsatisfiable, so the model falsifies this one.
func (p *prober) without(left cnf.ClauseID) ([]cnf.Literal, error) {
	p.open = slices.DeleteFunc(p.open, func(id cnf.ClauseID) bool { return p.settled[id] })
	p.assumptions = append(p.assumptions[:0], -p.selector(left))
	for _, id := range p.open {
		if id != left {
			p.assumptions = append(p.assumptions, p.selector(id))
		}
	}
	if satisfiable, err := p.solver.Solve(p.assumptions); !satisfiable {
		return nil, err
	}
	return p.solver.Model(p.part.Variables()), nil
}

// unused returns, after a probe without a model, the open clauses that it did not need.
func (p *prober) unused() []cnf.ClauseID {
	_, failed := p.solver.Failed()
	used := make([]bool, len(p.settled))
	for _, l := range failed {
		used[int(l.Variable())-p.part.Variables()] = true
	}
	return slices.DeleteFunc(slices.Clone(p.open), func(id cnf.ClauseID) bool { return used[id] })
}
