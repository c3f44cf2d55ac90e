// Package minimalmodels lists the models whose sets of true variables are minimal.
package minimalmodels

import (
	"context"
	"io"
	"strconv"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Write writes the certificate of the minimal models, or of the first so many unless
// the limit is 0. The projection is nil or in increasing order.
func Write(ctx context.Context, formula *cnf.Formula, output io.Writer, projection []cnf.Variable, limit uint64) error {
	l := &lister{formula: formula, limit: limit, isShown: make([]bool, formula.Variables()+1)}
	for _, v := range lists.Shown(formula.Variables(), projection) {
		l.isShown[v] = true
	}
	header := &certificate.MinimalModels{Header: certificate.NewHeader(certificate.KindMinimalModels, formula), Projection: projection}
	return stream.WriteList(ctx, output, header, l.list, func(ending certificate.Ending, refutation []certificate.Lemma) certificate.MinimalLine {
		return certificate.MinimalLine{End: ending, Models: certificate.Decimal(strconv.Itoa(len(l.blocking))), Refutation: refutation}
	})
}

type lister struct {
	formula  *cnf.Formula
	limit    uint64
	isShown  []bool
	blocking [][]cnf.Literal // for each model so far, the negations of its true shown variables
}

// list asks one search for a model that is above none of those so far, and lowers it.
func (l *lister) list(work *budget.Budget, write func(certificate.MinimalLine) error) ([]certificate.Lemma, error) {
	solver := search.NewGrowing(l.formula, work)
	for l.limit == 0 || uint64(len(l.blocking)) < l.limit {
		for v := 1; v < len(l.isShown); v++ {
			if l.isShown[v] {
				solver.SetPhase(cnf.Variable(v).Literal(false))
			}
		}
		found, err := solver.Solve(nil)
		if err != nil {
			return nil, err
		}
		if !found {
			_, refutation, err := search.DecideGiven(l.formula, nil, l.blocking, work)
			return refutation, err
		}
		line, blocking, err := l.lower(solver.Model(l.formula.Variables()), work)
		if err == nil {
			err = write(line)
		}
		if err != nil {
			return nil, err
		}
		l.blocking = append(l.blocking, blocking)
		solver.Add(blocking)
	}
	return nil, stream.ErrLimit
}

// lower looks for a model below this one until there is none, and so ends with the
// proof. Each search has only the variables that are true or not shown.
func (l *lister) lower(model []cnf.Literal, work *budget.Budget) (certificate.MinimalLine, []cnf.Literal, error) {
	for {
		var line certificate.MinimalLine
		var shown, falses, blocking []cnf.Literal
		for _, literal := range model {
			switch v := literal.Variable(); {
			case l.isShown[v] && literal > 0:
				shown, blocking = append(shown, literal), append(blocking, -literal)
			case l.isShown[v]:
				shown, falses = append(shown, literal), append(falses, -literal)
			case literal > 0:
				line.Extension = append(line.Extension, v)
			}
		}
		var err error
		if model, line.Refutation, err = search.DecideGiven(l.formula, falses, [][]cnf.Literal{blocking}, work); model == nil {
			line.Model = certificate.NewModelText(shown)
			return line, blocking, err
		}
	}
}
