package audit

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/cnf"
)

// A gap in a line is a way to fill in some of its open shown variables that no model
// extends. A line under a projection is right if it has none.

var errManyCases = errors.New("the line falls into too many cases")

// findGap returns the line's literals with those of a gap, if it has one.
func (m *modelList) findGap() (gap []cnf.Literal, hasGap bool, err error) {
	// Past so many calls of the solver, the counter is the sooner done.
	callsLeft := 100
	if m.solver == nil {
		m.solver = search.New(m.formula, nil, budget.New(m.ctx, budget.Unlimited))
	}
	gap, hasGap, err = m.gapByCases(m.literals, &callsLeft)
	if errors.Is(err, errManyCases) {
		return m.gapByCounting()
	}
	return gap, hasGap, err
}

// gapByCases finds one model. Its hidden values serve every way to fill in the line
// that keeps the shown literals which it needs. Each other way differs first in one
// of those, which makes a case.
func (m *modelList) gapByCases(assumed []cnf.Literal, callsLeft *int) (gap []cnf.Literal, hasGap bool, err error) {
	*callsLeft--
	if *callsLeft < 0 {
		return nil, false, errManyCases
	}
	isSatisfiable, err := m.solver.Solve(assumed)
	if err != nil {
		return nil, false, err
	} else if !isSatisfiable {
		return assumed, true, nil
	}
	needed, err := m.needed(assumed[len(m.literals):])
	for index := 0; index < len(needed) && !hasGap && err == nil; index++ {
		gap, hasGap, err = m.gapByCases(slices.Concat(assumed, needed[:index], []cnf.Literal{-needed[index]}), callsLeft)
	}
	return gap, hasGap, err
}

// needed checks the solver's model against each clause that the line does not satisfy,
// and returns the shown literals that it relies on beside the given ones.
func (m *modelList) needed(given []cnf.Literal) (needed []cnf.Literal, err error) {
	chosen := map[cnf.Variable]cnf.Literal{}
	for _, l := range given {
		chosen[l.Variable()] = l
	}
	serves := func(l cnf.Literal) bool {
		if m.projected.hides(l) {
			return m.tracker.IsOpen(l) && m.solver.Value(l)
		}
		return chosen[l.Variable()] == l
	}
	couldServe := func(l cnf.Literal) bool {
		return m.tracker.IsOpen(l) && chosen[l.Variable()] == 0 && m.solver.Value(l)
	}
	for id, clause := range m.formula.All() {
		if m.tracker.Satisfies(id) || slices.ContainsFunc(clause, serves) {
			continue
		}
		at := slices.IndexFunc(clause, couldServe)
		if at < 0 {
			return nil, errInconsistent
		}
		chosen[clause[at].Variable()] = clause[at]
		needed = append(needed, clause[at])
	}
	return needed, nil
}

// gapByCounting counts the projected models that extend the line. If some are
// missing, it follows the lack down, one variable at a time.
func (m *modelList) gapByCounting() (gap []cnf.Literal, hasGap bool, err error) {
	gap = slices.Clone(m.literals)
	open := slices.DeleteFunc(slices.Clone(m.projected.variables), func(v cnf.Variable) bool { return m.values[v] != 0 })
	models, err := m.countUnder(m.ctx, m.projected, gap)
	if err != nil || models.BitLen() > len(open) {
		return nil, false, err
	}
	for index := 0; models.Sign() > 0; index++ {
		l := open[index].Literal(true)
		with, err := m.countUnder(m.ctx, m.projected, append(gap, l))
		if err != nil {
			return nil, false, err
		}
		if without := models.Sub(models, with); with.Cmp(without) < 0 {
			gap, models = append(gap, l), with
		} else {
			gap, models = append(gap, -l), without
		}
	}
	return gap, true, nil
}
