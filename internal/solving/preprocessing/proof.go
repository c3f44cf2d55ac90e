package preprocessing

import (
	"iter"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Proof is told of each change. For a count, these are the lines of docs/format/count.md
// that come before the root's.
type Proof interface {
	// Derive writes a lemma, makes it a member, and returns its ID.
	Derive(literals []cnf.Literal, hints []cnf.ClauseID) cnf.ClauseID
	// Drop and Eliminate remove members, which are never cited again.
	Drop(id cnf.ClauseID, hints []cnf.ClauseID)
	Eliminate(variable cnf.Variable, clauses iter.Seq2[cnf.ClauseID, []cnf.Literal], resolvents []cnf.ClauseID)
	Determine(Definition)
}

// A Definition is the line that shows a variable determined.
type Definition struct {
	Variable cnf.Variable
	// Show lists determined variables that become shown first.
	Show          []cnf.Variable
	First, Second []cnf.ClauseID
	Refutation    []certificate.Lemma
}

// noProof serves a trial, whose changes are thrown away.
type noProof struct{}

func (noProof) Derive([]cnf.Literal, []cnf.ClauseID) cnf.ClauseID                              { return 0 }
func (noProof) Drop(cnf.ClauseID, []cnf.ClauseID)                                              {}
func (noProof) Eliminate(cnf.Variable, iter.Seq2[cnf.ClauseID, []cnf.Literal], []cnf.ClauseID) {}
func (noProof) Determine(Definition)                                                           {}
