package counting

import (
	"iter"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/cnf"
)

// An editor writes the lines that change the members, and the variables' roles.
type editor struct {
	writer      *writer
	proof       *learning.Proof
	firstLemma  cnf.ClauseID
	unforgotten []cnf.ClauseID // lemmas that have stopped being members
	packed      []learning.Literal
}

// Derive writes a lemma, and makes it a member.
func (e *editor) Derive(literals []cnf.Literal, hints []cnf.ClauseID) cnf.ClauseID {
	e.packed = learning.AppendPacked(e.packed[:0], literals)
	id := e.proof.Add(e.packed, hints)
	e.Keep(id)
	return id
}

// Keep makes members of lemmas.
func (e *editor) Keep(ids ...cnf.ClauseID) {
	if len(ids) > 0 {
		list(e.writer, "keep", ids)
		e.writer.EndLine()
	}
}

// Drop removes a member that follows from the others.
func (e *editor) Drop(id cnf.ClauseID, hints []cnf.ClauseID) {
	number(e.writer, "drop", id)
	list(e.writer, "hints", hints)
	e.writer.EndLine()
	e.forget(id)
}

// Eliminate removes the members that hold a variable.
func (e *editor) Eliminate(variable cnf.Variable, members iter.Seq2[cnf.ClauseID, []cnf.Literal], resolvents []cnf.ClauseID) {
	var clauses []cnf.ClauseID
	for id := range members {
		clauses = append(clauses, id)
	}
	number(e.writer, "eliminate", variable)
	list(e.writer, "clauses", clauses)
	if len(resolvents) > 0 {
		list(e.writer, "resolvents", resolvents)
	}
	e.writer.EndLine()
	e.forget(clauses...)
}

// Determine shows that a variable is determined.
func (e *editor) Determine(d preprocessing.Definition) {
	number(e.writer, "determined", d.Variable)
	if len(d.Show) > 0 {
		list(e.writer, "show", d.Show)
	}
	list(e.writer, "first", d.First)
	list(e.writer, "second", d.Second)
	e.writer.Field("refutation")
	e.writer.AppendJSON(d.Refutation)
	e.writer.EndLine()
}

// forget frees the IDs of those that are lemmas, a batch at a time.
func (e *editor) forget(ids ...cnf.ClauseID) {
	const batch = 64
	for _, id := range ids {
		if id >= e.firstLemma {
			e.unforgotten = append(e.unforgotten, id)
		}
	}
	if len(e.unforgotten) >= batch {
		e.proof.Forget(e.unforgotten)
		e.unforgotten = e.unforgotten[:0]
	}
}
