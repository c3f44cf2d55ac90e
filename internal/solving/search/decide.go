package search

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Decide returns a model, with a literal for each variable in order, or else a
// refutation with only the lemmas that its empty clause needs. Exactly one is not nil.
func Decide(formula *cnf.Formula, work *budget.Budget) (model []cnf.Literal, lemmas []certificate.Lemma, err error) {
	journal := refutation.NewJournal(formula)
	defer journal.Close()
	s := New(formula, journal, work)
	satisfiable, err := s.Solve(nil)
	switch {
	case err != nil:
		return nil, nil, err
	case satisfiable:
		return s.Model(formula.Variables()), nil, nil
	}
	lemmas, err = journal.Finish(s.failedID)
	return nil, lemmas, err
}

// Model returns the true literals of the first so many variables, in the model that
// Solve has just found.
func (s *Solver) Model(variables int) []cnf.Literal {
	return lists.Assignment(variables, func(v cnf.Variable) bool { return s.Value(v.Literal(true)) })
}

// A recorder keeps every lemma, under a number that is never used again.
type recorder struct {
	log     *refutation.Log
	first   cnf.ClauseID
	numbers []cnf.ClauseID // by the solver's ID, from first on
	hints   []cnf.ClauseID
}

func (r *recorder) logged(id cnf.ClauseID) cnf.ClauseID {
	if id < r.first {
		return id
	}
	return r.numbers[id-r.first]
}

func (r *recorder) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	r.hints = r.hints[:0]
	for _, hint := range hints {
		r.hints = append(r.hints, r.logged(hint))
	}
	if int(id-r.first) == len(r.numbers) {
		r.numbers = append(r.numbers, 0)
	}
	r.numbers[id-r.first] = r.log.Add(literals, r.hints)
}

// Forget keeps the lemmas, since later ones may rest on them.
func (r *recorder) Forget([]cnf.ClauseID) {}
