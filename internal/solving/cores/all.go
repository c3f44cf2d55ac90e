package cores

import (
	"context"
	"io"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteAll writes the certificate of every core and every minimal correction set. It
// stops after so many cores, unless the limit is 0.
func WriteAll(ctx context.Context, formula *cnf.Formula, output io.Writer, limit uint64) error {
	m := membersOf(formula)
	header := &certificate.CoreList{Header: certificate.NewHeader(certificate.KindCoreList, formula), Grouping: m.grouping}
	list := func(work *budget.Budget, write func(certificate.CoreLine) error) ([]certificate.Lemma, error) {
		return listAll(m, limit, work, write)
	}
	return stream.WriteList(ctx, output, header, list, func(ending certificate.Ending, refutation []certificate.Lemma) certificate.CoreLine {
		return certificate.CoreLine{End: ending, Refutation: refutation}
	})
}

// listAll is the method MARCO of Liffiton, Previti, Malik and Marques-Silva. It takes a
// maximal subset that holds no known core and meets every known correction. That has
// a new core in it, or else what it leaves out is a new minimal correction set.
func listAll(m members, limit uint64, work *budget.Budget, write func(certificate.CoreLine) error) ([]certificate.Lemma, error) {
	e, err := newExplorer(m, work)
	if err != nil {
		return nil, err
	}
	unexplored, err := newSubsetMap(m.count, work)
	if err != nil {
		return nil, err
	}
	l := &lister{explorer: e, unexplored: unexplored, write: write}
	for limit == 0 || uint64(unexplored.cores) < limit {
		work.Status("cores: %d, correction sets: %d", unexplored.cores, len(unexplored.blocking)-unexplored.cores)
		left, meets, found, err := unexplored.next()
		if err != nil {
			return nil, err
		}
		if !found {
			return unexplored.refute()
		}
		satisfiable, err := e.isSatisfiable(nil, e.without(left...))
		if err != nil {
			return nil, err
		}
		if satisfiable {
			err = l.listCorrection(left, meets)
		} else {
			err = l.listCore()
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, stream.ErrLimit
}

// A lister writes the sets that the explorer's last answer gives, and blocks them.
type lister struct {
	*explorer
	unexplored *subsetMap
	write      func(certificate.CoreLine) error
	written    assignment // that of the last correction
}

func (l *lister) listCore() error {
	core, err := l.shrink(l.blamed())
	if err != nil {
		return err
	}
	l.unexplored.blockCore(core.Clauses)
	return l.write(certificate.CoreLine{Core: core})
}

// listCorrection follows a correction of one clause with those that rotation finds. Large
// cores often share most of their clauses, and each of those would take a search.
func (l *lister) listCorrection(ids []cnf.ClauseID, meets []int) error {
	found, err := l.correction()
	if err != nil {
		return err
	}
	if err := l.writeCorrection(ids, l.written.flipsTo(found.values), meets); err != nil || len(ids) != 1 {
		return err
	}
	rotations, err := l.rotateFrom(ids[0])
	if err != nil {
		return err
	}
	for _, rotation := range rotations[1:] {
		// Every core holds these clauses, so the same one serves for them all.
		if err := l.writeCorrection([]cnf.ClauseID{rotation.Clause}, rotation.Flip, meets); err != nil {
			return err
		}
	}
	return nil
}

func (l *lister) writeCorrection(ids []cnf.ClauseID, flips []cnf.Variable, meets []int) error {
	for _, v := range flips {
		l.written.flip(v)
	}
	l.unexplored.blockCorrection(ids)
	return l.write(certificate.CoreLine{Correction: &certificate.Correction{Clauses: ids, Flip: flips}, Meets: meets})
}
