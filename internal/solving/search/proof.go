package search

import "github.com/satcert/satcert/proofs/cnf"

// A ProofSink receives the lemmas of a search. The slices are good only during the call.
//
// IDs start after the formula's last clause. A new one is at most one more than the
// largest so far, and forgotten ones are used again. With a lemma's literals false,
// each hint but the last has exactly one literal left, which becomes true and is
// needed by a later hint, and the last hint has none.
type ProofSink interface {
	Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID)
	Forget(ids []cnf.ClauseID)
}

// staleBatch is how many lemmas of failed calls are forgotten at a time.
const staleBatch = 64

// A proof hands out lemma IDs and passes lemmas to the sink.
type proof struct {
	sink    ProofSink
	largest cnf.ClauseID
	free    []cnf.ClauseID
	// stale lemmas explained failed calls. Propagation finds what they say, so the
	// search has no use for them.
	stale []cnf.ClauseID

	units      []cnf.ClauseID // by variable of level 0: the unit clause that fixes it
	unitsKnown int            // how much of the trail has its unit

	hints    []cnf.ClauseID // of the lemma being derived
	literals []cnf.Literal  // of the last lemma
}

func newProof(formula *cnf.Formula, sink ProofSink) proof {
	return proof{sink: sink, largest: cnf.ClauseID(formula.Clauses()), units: make([]cnf.ClauseID, formula.Variables()+1)}
}

// add records a lemma with the hints gathered since the last one.
func (p *proof) add(lemma []literal) cnf.ClauseID {
	var id cnf.ClauseID
	if last := len(p.free) - 1; last >= 0 {
		id, p.free = p.free[last], p.free[:last]
	} else {
		p.largest++
		id = p.largest
	}
	if p.sink != nil {
		p.literals = appendUnpacked(p.literals[:0], lemma)
		p.sink.Lemma(id, p.literals, p.hints)
	}
	p.hints = p.hints[:0]
	return id
}

func (p *proof) forget(ids []cnf.ClauseID) {
	if p.sink != nil && len(ids) > 0 {
		p.sink.Forget(ids)
	}
	p.free = append(p.free, ids...)
}

func (p *proof) forgetStale() {
	if len(p.stale) >= staleBatch {
		p.forget(p.stale)
		p.stale = p.stale[:0]
	}
}

// setUnit names the unit clause for the next literal of level 0.
func (p *proof) setUnit(v variable, id cnf.ClauseID) {
	p.units[v] = id
	p.unitsKnown++
}

func appendUnpacked(to []cnf.Literal, literals []literal) []cnf.Literal {
	for _, l := range literals {
		to = append(to, l.unpack())
	}
	return to
}
