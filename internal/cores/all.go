package cores

import (
	"context"
	"io"

	"github.com/satcert/satcert/internal/budget"
	"github.com/satcert/satcert/internal/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteAll writes the certificate of every core and every minimal correction set. It
// stops after so many cores, unless the limit is 0.
func WriteAll(ctx context.Context, formula *cnf.Formula, output io.Writer, limit uint64) error {
	header := &certificate.CoreList{Header: certificate.NewHeader(certificate.KindCoreList, formula)}
	list := func(work *budget.Budget, write func(certificate.CoreLine) error) ([]certificate.Lemma, error) {
		return listAll(formula, limit, work, write)
	}
	return stream.WriteList(ctx, output, header, list, func(ending certificate.Ending, refutation []certificate.Lemma) certificate.CoreLine {
		return certificate.CoreLine{End: ending, Refutation: refutation}
	})
}

// listAll is the method MARCO of Liffiton, Previti, Malik and Marques-Silva. It takes a
// maximal subset that holds no known core and meets every known correction. That has
// a new core in it, or else what it leaves out is a new minimal correction set.
func listAll(formula *cnf.Formula, limit uint64, work *budget.Budget, write func(certificate.CoreLine) error) ([]certificate.Lemma, error) {
	e, err := newExplorer(formula, work)
	if err != nil {
		return nil, err
	}
	unexplored, err := newSubsetMap(formula.Clauses(), work)
	if err != nil {
		return nil, err
	}
	var latest assignment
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
		var line certificate.CoreLine
		if satisfiable {
			corrected, err := e.correction()
			if err != nil {
				return nil, err
			}
			line.Correction, line.Meets = &certificate.Correction{Clauses: left, Flip: latest.flipsTo(corrected.values)}, meets
			latest = corrected.values
			unexplored.blockCorrection(left)
		} else {
			if line.Core, err = e.shrink(e.blamed()); err != nil {
				return nil, err
			}
			unexplored.blockCore(line.Core.Clauses)
		}
		if err := write(line); err != nil {
			return nil, err
		}
	}
	return nil, stream.ErrLimit
}
