package learning

import "github.com/satcert/satcert/proofs/cnf"

// A Sink receives the lemmas of a search. The slices are good only during the call.
//
// IDs start after the formula's last clause. A new one is at most one more than the
// largest so far, and forgotten ones are used again. With a lemma's literals false,
// each hint but the last has exactly one literal left, which becomes true and is
// needed by a later hint, and the last hint has none.
type Sink interface {
	Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID)
	Forget(ids []cnf.ClauseID)
}

// A Proof hands out the IDs of lemmas, and passes the lemmas on. It may outlast a Core.
type Proof struct {
	sink     Sink
	largest  cnf.ClauseID
	free     []cnf.ClauseID
	literals []cnf.Literal // of the last lemma
}

// NewProof returns a proof whose lemmas follow the formula's clauses. The sink may be nil.
func NewProof(formula *cnf.Formula, sink Sink) *Proof {
	return &Proof{sink: sink, largest: cnf.ClauseID(formula.Clauses())}
}

// IsWritten reports whether there is a sink.
func (p *Proof) IsWritten() bool { return p.sink != nil }

// Add writes a lemma, and returns its ID.
func (p *Proof) Add(lemma []Literal, hints []cnf.ClauseID) (id cnf.ClauseID) {
	if last := len(p.free) - 1; last >= 0 {
		id, p.free = p.free[last], p.free[:last]
	} else {
		p.largest++
		id = p.largest
	}
	if p.IsWritten() {
		p.literals = AppendUnpacked(p.literals[:0], lemma)
		p.sink.Lemma(id, p.literals, hints)
	}
	return id
}

// Forget frees the IDs of lemmas.
func (p *Proof) Forget(ids []cnf.ClauseID) {
	if p.IsWritten() && len(ids) > 0 {
		p.sink.Forget(ids)
	}
	p.free = append(p.free, ids...)
}
