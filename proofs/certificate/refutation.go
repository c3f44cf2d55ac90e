package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Refutation is the header of a proof that the formula has no model, by steps
// that need not keep models. RefutationLines follow it.
//
//satcert:kind refutation RefutationLine
type Refutation struct {
	Header
}

// A RefutationLine adds a clause or deletes some. Exactly one of its groups is set.
// The line with the empty lemma is the last.
type RefutationLine struct {
	Lemma []cnf.Literal  `json:"lemma,omitzero"`
	ID    cnf.ClauseID   `json:"id,omitzero"`
	Hints []cnf.ClauseID `json:"hints,omitzero"`

	RAT *RAT `json:"rat,omitzero"`

	// Delete may name lemmas and the formula's own clauses.
	Delete []cnf.ClauseID `json:"delete,omitzero"`
}

// A RAT is a resolution asymmetric tautology on its first literal, the pivot. Adding
// it keeps satisfiability and may lose models, so only a Refutation can hold one.
type RAT struct {
	Literals []cnf.Literal `json:"literals"`
	ID       cnf.ClauseID  `json:"id"`
	// Hints propagate what all the cases share.
	Hints []cnf.ClauseID `json:"hints"`
	// Cases has each clause that holds the pivot's negation, by increasing ID.
	Cases []RATCase `json:"cases"`
}

// A RATCase shows that the resolvent with one clause follows by unit propagation.
type RATCase struct {
	Clause cnf.ClauseID   `json:"clause"`
	Hints  []cnf.ClauseID `json:"hints"`
}

// A RefutationResult is what the lines of a refutation have established.
type RefutationResult struct {
	// End is EndComplete once the empty clause is derived, and empty until then.
	End Ending
	// Lemmas and RATs count the clauses that were added in each way.
	Lemmas, RATs int64
}

// Ending returns End.
func (r *RefutationResult) Ending() Ending { return r.End }

// RefutationLine reads the next line of a refutation, or returns io.EOF. The result
// is valid until the next call.
func (r *Reader) RefutationLine() (*RefutationLine, error) {
	return readLine(r, (*plainParser).refutationLine)
}

// refutationLine is the fast path for lemmas and deletions.
func (p *plainParser) refutationLine() *RefutationLine {
	line := new(RefutationLine)
	if p.accept(`{"delete":`) {
		line.Delete = numberList(p, &p.hints)
	} else {
		p.expect(`{"lemma":`)
		line.Lemma = numberList(p, &p.literals)
		p.expect(`,"id":`)
		line.ID = cnf.ClauseID(p.number())
		p.expect(`,"hints":`)
		line.Hints = numberList(p, &p.hints)
	}
	return line
}
