package clausal

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A ledger makes the lines of a refutation, has the verifier check each, and writes
// those that hold. It keeps the same live clauses as the verifier, under the same IDs.
type ledger struct {
	numbering
	formula  *cnf.Formula
	verifier *proofs.RefutationChecker
	writer   *lineWriter

	clauses [][]cnf.Literal // by ID; nil unless the clause is live
	free    []cnf.ClauseID  // of deleted lemmas, to be used again
	deleted []cnf.ClauseID  // since the latest line
	index   occurrences
	line    certificate.RefutationLine

	added, rats int64
}

// newLedger takes a nil output if no certificate is wanted.
func newLedger(ctx context.Context, formula *cnf.Formula, output io.Writer) (*ledger, error) {
	verifier, err := proofs.NewRefutationChecker(ctx, formula)
	if err != nil {
		return nil, err
	}
	l := &ledger{
		numbering: newNumbering(formula.Variables()), formula: formula, verifier: verifier,
		clauses: make([][]cnf.Literal, formula.Clauses()+1),
	}
	for id, clause := range formula.All() {
		l.clauses[id] = clause
		if clause == nil {
			l.clauses[id] = []cnf.Literal{}
		}
	}
	l.writer, err = newLineWriter(output, formula)
	return l, err
}

var errTooLarge = errors.New("the proof has more live clauses or variables than 31 bits can number")

// isRejection reports whether the verifier has turned a line down.
func isRejection(err error) bool {
	_, is := errors.AsType[*proofs.Rejection](err)
	return is
}

func (l *ledger) nextID() cnf.ClauseID {
	if len(l.free) > 0 {
		return l.free[len(l.free)-1]
	}
	return cnf.ClauseID(len(l.clauses))
}

// addLemma adds a clause that follows by the hints. After a rejection another line
// may be tried.
func (l *ledger) addLemma(clause []cnf.Literal, hints []cnf.ClauseID) (cnf.ClauseID, error) {
	if clause == nil {
		clause = []cnf.Literal{}
	}
	return l.add(clause, certificate.RefutationLine{Lemma: clause, ID: l.nextID(), Hints: hints})
}

// addRAT is addLemma for a RAT, which it gives its ID.
func (l *ledger) addRAT(rat *certificate.RAT) (cnf.ClauseID, error) {
	rat.ID = l.nextID()
	id, err := l.add(rat.Literals, certificate.RefutationLine{RAT: rat})
	if err == nil {
		l.rats++
	}
	return id, err
}

func (l *ledger) add(clause []cnf.Literal, line certificate.RefutationLine) (cnf.ClauseID, error) {
	if len(l.clauses) == math.MaxInt32 {
		return 0, errTooLarge
	}
	if len(l.deleted) > 0 {
		if err := l.emit(certificate.RefutationLine{Delete: l.deleted}); err != nil {
			return 0, err
		}
		l.deleted = l.deleted[:0]
	}
	if err := l.emit(line); err != nil {
		return 0, err
	}
	id := l.nextID()
	if len(l.free) > 0 {
		l.free = l.free[:len(l.free)-1]
	} else {
		l.clauses = append(l.clauses, nil)
	}
	l.clauses[id] = append([]cnf.Literal{}, clause...)
	l.index.note(id, clause)
	l.added++
	return id, nil
}

func (l *ledger) emit(line certificate.RefutationLine) error {
	l.line = line
	if err := l.verifier.Check(&l.line); err != nil {
		return err
	}
	return l.writer.write(&l.line)
}

// remove deletes a live clause. A run of deletions becomes one line.
func (l *ledger) remove(id cnf.ClauseID) {
	l.clauses[id] = nil
	l.deleted = append(l.deleted, id)
	if int(id) > l.formula.Clauses() {
		l.free = append(l.free, id)
	}
}

// holding returns the live clauses that hold the literal, by increasing ID.
func (l *ledger) holding(literal cnf.Literal) []cnf.ClauseID { return l.index.of(literal, l.clauses) }
