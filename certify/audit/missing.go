package audit

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var (
	errInconsistent = errors.New("two checks of the list of models disagree, which is a bug in satcert")
	errFound        = errors.New("what was sought is found")
)

// findMissing returns a checked model that no line stands for. A certified count has
// shown that there is one.
func (a *auditor) findMissing(ctx context.Context, s *scope) (*certificate.Solution, error) {
	find := a.walkToMissing
	if s.cubes.Len() > 0 || s.models.Len() == 0 {
		find = a.solveForMissing
	}
	missing, err := find(ctx, s)
	if err != nil {
		return nil, err
	}
	return a.modelWith(ctx, missing)
}

// solveForMissing adds a clause against each line that narrowing leaves.
func (a *auditor) solveForMissing(ctx context.Context, s *scope) ([]cnf.Literal, error) {
	lines, err := s.lines()
	if err != nil {
		return nil, err
	}
	assumed, clauses, err := a.narrow(ctx, s, lines)
	if err != nil {
		return nil, err
	}
	for _, clause := range clauses {
		for place := range clause {
			clause[place] = -clause[place]
		}
	}
	unlisted, err := cnf.New(a.formula.Variables(), append(clauses, lists.Clauses(a.formula)...))
	if err != nil {
		return nil, err
	}
	solver := search.New(unlisted, nil, budget.New(ctx, budget.Unlimited))
	if isSatisfiable, err := solver.Solve(assumed); !isSatisfiable {
		return nil, cmp.Or(err, errInconsistent)
	}
	return solver.Model(a.formula.Variables()), nil
}

// narrow returns literals under which a model is still missing, and what they leave of the
// lines. A search through a million clauses that block nearly everything takes far longer
// than the few counts that halve them.
func (a *auditor) narrow(ctx context.Context, s *scope, lines [][]cnf.Literal) (assumed []cnf.Literal, rest [][]cnf.Literal, err error) {
	const fewLines = 1000
	for len(lines) > fewLines {
		l := evenestSplit(lines, a.formula.Variables())
		if l == 0 {
			break
		}
		// As in scope.size, lines are tallied by how many variables they leave open.
		open, byOpen := len(s.variables)-len(assumed), map[int]int64{}
		for _, line := range lines {
			if slices.Contains(line, l) {
				byOpen[open-len(line)]++
			} else if !slices.Contains(line, -l) {
				byOpen[open-len(line)-1]++
			}
		}
		models, err := a.countUnder(ctx, s, append(assumed, l))
		if err != nil {
			return nil, nil, err
		} else if models.Cmp(sumOfPowers(byOpen)) == 0 {
			l = -l
		}
		assumed = append(assumed, l)
		lines = slices.DeleteFunc(lines, func(line []cnf.Literal) bool { return slices.Contains(line, -l) })
		for index, line := range lines {
			lines[index] = slices.DeleteFunc(line, func(other cnf.Literal) bool { return other == l })
		}
	}
	return assumed, lines, nil
}

// evenestSplit returns the literal whose worse value rules out the most lines, or 0 if that is none.
func evenestSplit(lines [][]cnf.Literal, variables int) (best cnf.Literal) {
	uses, most := make([]int, 2*variables+1), 0
	for _, line := range lines {
		for _, l := range line {
			uses[variables+int(l)]++
		}
	}
	for variable := 1; variable <= variables; variable++ {
		if fewer := min(uses[variables+variable], uses[variables-variable]); fewer > most {
			best, most = cnf.Literal(variable), fewer
		}
	}
	return best
}

// countUnder returns the number of the scope's models that have the literals.
func (a *auditor) countUnder(ctx context.Context, s *scope, literals []cnf.Literal) (*big.Int, error) {
	formula, err := a.formula.WithAssumptions(slices.Concat(a.formula.Assumptions(), literals)...)
	if err != nil {
		return nil, err
	}
	total, err := answers.Count(ctx, formula, answers.CountOptions{Projection: s.projection})
	if err != nil || total.End != certificate.EndComplete {
		return nil, cmp.Or(err, ctx.Err(), errInconsistent)
	}
	return total.Models, nil
}

// walkToMissing is for a list of whole models, which may be too long for memory. It
// walks the certified models, and meets at most one more than are listed. Fingerprints
// alone nearly always find one, and never find a wrong one.
func (a *auditor) walkToMissing(ctx context.Context, s *scope) ([]cnf.Literal, error) {
	quick := func(key modelset.Key) (bool, error) { return s.models.MayHave(key), nil }
	options := classes.EnumerateOptions{Cubes: true, Projection: s.projection}
	for _, isListed := range []func(modelset.Key) (bool, error){quick, s.models.Has} {
		var open []int
		_, err := answers.Enumerate(ctx, a.formula, io.Discard, options, func(cube []cnf.Literal) error {
			s.load(cube)
			open = open[:0]
			for place, variable := range s.variables { // a cube comes by increasing variable
				if len(cube) > 0 && cube[0].Variable() == variable {
					cube = cube[1:]
				} else {
					open = append(open, place)
				}
			}
			for more := true; more; more = s.key.Advance(open) {
				if listed, err := isListed(s.key); err != nil || !listed {
					return cmp.Or(err, errFound)
				}
			}
			return nil
		})
		if errors.Is(err, errFound) {
			return s.literalsOf(s.key), nil
		} else if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return nil, errInconsistent
}
