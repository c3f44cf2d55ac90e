package search

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Recorded solver keeps every lemma, for a proof that draws on many calls.
type Recorded struct {
	*Solver
	record *recorder
}

// NewRecorded returns a solver that adds its lemmas to the log.
func NewRecorded(formula *cnf.Formula, log *refutation.Log, work *budget.Budget) Recorded {
	record := &recorder{log: log, first: cnf.ClauseID(formula.Clauses() + 1)}
	return Recorded{New(formula, record, work), record}
}

// FailedInLog is the ID that Failed returns, as the log numbers it.
func (r Recorded) FailedInLog() cnf.ClauseID { return r.record.logged(r.failedID) }
