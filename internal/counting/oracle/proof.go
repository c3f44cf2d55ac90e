package oracle

import (
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Proof hands out the IDs of lemmas. It outlasts the oracles that share it.
type Proof struct {
	sink     search.ProofSink
	largest  cnf.ClauseID
	free     []cnf.ClauseID
	literals []cnf.Literal
}

// NewProof returns a proof whose lemmas follow the formula's clauses.
func NewProof(formula *cnf.Formula, sink search.ProofSink) *Proof {
	return &Proof{sink: sink, largest: cnf.ClauseID(formula.Clauses())}
}

// Add writes a lemma, and returns its ID.
func (p *Proof) Add(lemma []Literal, hints []cnf.ClauseID) (id cnf.ClauseID) {
	if last := len(p.free) - 1; last >= 0 {
		id, p.free = p.free[last], p.free[:last]
	} else {
		p.largest++
		id = p.largest
	}
	p.literals = p.literals[:0]
	for _, l := range lemma {
		p.literals = append(p.literals, l.Unpack())
	}
	p.sink.Lemma(id, p.literals, hints)
	return id
}

// Forget frees the IDs of lemmas.
func (p *Proof) Forget(ids []cnf.ClauseID) {
	if len(ids) > 0 {
		p.sink.Forget(ids)
		p.free = append(p.free, ids...)
	}
}
