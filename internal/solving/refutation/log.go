// Package refutation collects a prover's lemmas and cuts them down to a refutation.
package refutation

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Log holds lemmas, numbered on from a formula's last clause.
type Log struct {
	first    cnf.ClauseID
	lemmas   []certificate.Lemma
	literals pool[cnf.Literal]
	hints    pool[cnf.ClauseID]
}

// NewLog returns an empty log for lemmas of the formula.
func NewLog(formula *cnf.Formula) *Log { return &Log{first: cnf.ClauseID(formula.Clauses() + 1)} }

// Add copies a lemma and returns its ID.
func (l *Log) Add(literals []cnf.Literal, hints []cnf.ClauseID) cnf.ClauseID {
	return l.Adopt(certificate.Lemma{Literals: l.literals.keep(literals), Hints: l.hints.keep(hints)})
}

// Adopt is Add without the copy: the log may change the lemma's hints.
func (l *Log) Adopt(lemma certificate.Lemma) cnf.ClauseID {
	l.lemmas = append(l.lemmas, lemma)
	return l.first + cnf.ClauseID(len(l.lemmas)-1)
}

// Clone returns a log that can be finished without using this one up.
func (l *Log) Clone() *Log {
	clone := &Log{first: l.first}
	for _, lemma := range l.lemmas {
		clone.Adopt(certificate.Lemma{Literals: lemma.Literals, Hints: clone.hints.keep(lemma.Hints)})
	}
	return clone
}

// Literals returns the literals of a lemma.
func (l *Log) Literals(id cnf.ClauseID) []cnf.Literal { return l.lemmas[id-l.first].Literals }

// RestsOn returns the clauses of the formula from which a lemma is derived, by increasing
// ID. A clause rests on itself. The time goes with that derivation, and not with the log.
func (l *Log) RestsOn(id cnf.ClauseID) (premises []cnf.ClauseID) {
	isSeen := map[cnf.ClauseID]bool{}
	for waiting := []cnf.ClauseID{id}; len(waiting) > 0; waiting = waiting[1:] {
		switch next := waiting[0]; {
		case isSeen[next]:
		case next < l.first:
			premises = append(premises, next)
		default:
			waiting = append(waiting, l.lemmas[next-l.first].Hints...)
		}
		isSeen[waiting[0]] = true
	}
	slices.Sort(premises)
	return premises
}

// Finish returns the lemmas that an empty clause rests on, numbered afresh, with
// that clause last. It may be one of the formula's own. The log is used up.
func (l *Log) Finish(empty cnf.ClauseID) []certificate.Lemma {
	if empty < l.first {
		empty = l.Add(nil, []cnf.ClauseID{empty})
	}
	lemmas := l.lemmas[:empty-l.first+1]
	numbers := make([]cnf.ClauseID, len(lemmas)) // not zero if the lemma is needed
	numbers[len(lemmas)-1] = 1
	for index, lemma := range slices.Backward(lemmas) {
		if numbers[index] == 0 {
			continue
		}
		for _, hint := range lemma.Hints {
			if hint >= l.first {
				numbers[hint-l.first] = 1
			}
		}
	}
	kept := lemmas[:0]
	for index, lemma := range lemmas {
		if numbers[index] == 0 {
			continue
		}
		for at, hint := range lemma.Hints {
			if hint >= l.first {
				lemma.Hints[at] = numbers[hint-l.first]
			}
		}
		numbers[index] = l.first + cnf.ClauseID(len(kept))
		kept = append(kept, lemma)
	}
	clear(l.lemmas[len(kept):])
	l.lemmas = nil
	return kept
}

// Premises returns the clauses of the formula that a refutation cites, by increasing ID.
func Premises(formula *cnf.Formula, lemmas []certificate.Lemma) []cnf.ClauseID {
	cited := make([]bool, formula.Clauses()+1)
	for _, lemma := range lemmas {
		for _, hint := range lemma.Hints {
			if int(hint) < len(cited) {
				cited[hint] = true
			}
		}
	}
	var premises []cnf.ClauseID
	for id := range cited {
		if cited[id] {
			premises = append(premises, cnf.ClauseID(id))
		}
	}
	return premises
}

// largestChunk is in elements. Chunks start small, for most logs stay so.
const largestChunk = 1 << 18

// A pool keeps many short slices in few allocations, and never moves them.
type pool[T any] struct{ chunk []T }

func (p *pool[T]) keep(items []T) []T {
	if p.chunk == nil || len(items) > cap(p.chunk)-len(p.chunk) {
		p.chunk = make([]T, 0, max(len(items), min(2*cap(p.chunk)+16, largestChunk)))
	}
	start := len(p.chunk)
	p.chunk = append(p.chunk, items...)
	return p.chunk[start:len(p.chunk):len(p.chunk)]
}
