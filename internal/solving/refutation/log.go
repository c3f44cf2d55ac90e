// Package refutation collects a prover's lemmas and cuts them down to a refutation.
package refutation

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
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
	if len(l.lemmas) == cap(l.lemmas) {
		l.lemmas = slices.Grow(l.lemmas, len(l.lemmas)) // append alone would copy a long log far more often
	}
	l.lemmas = append(l.lemmas, lemma)
	return l.first + cnf.ClauseID(len(l.lemmas)-1)
}

// Len returns the number of lemmas.
func (l *Log) Len() int { return len(l.lemmas) }

// Truncate drops all but the first so many lemmas. Their IDs are given out again.
func (l *Log) Truncate(length int) { l.lemmas = l.lemmas[:length] }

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
	t := newTrimmer(l.first, empty, empty)
	for index, lemma := range slices.Backward(l.lemmas[:empty-l.first+1]) {
		if t.isNeeded[index] {
			t.keep(l.first+cnf.ClauseID(index), lemma)
		}
	}
	l.lemmas = nil
	return t.inOrder()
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
	return lists.Marked[cnf.ClauseID](cited)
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
