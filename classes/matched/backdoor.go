package matched

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	mostVariables = 8 // in a backdoor
	mostKept      = 3 // sets of one size that are extended
	mostTried     = 8 // variables by which each is
)

// passSteps is the price of a copy and a matching, or of the verifier's two copies.
func passSteps(formula *cnf.Formula) int64 {
	return 40 * int64(16+formula.Size()+formula.Clauses()+formula.Variables())
}

// addBackdoor gives the witness variables each of whose assignments leaves an empty clause
// or a matched formula, if a short search finds them. They are among the violator's, as the
// other clauses are matched to variables outside it.
func addBackdoor(witness *certificate.MatchedDeficiency, formula *cnf.Formula, work *budget.Budget) error {
	if !isWithinReach(formula, witness.MaximumDeficiency) {
		return nil
	}
	kernel, err := subformula.NewCopier(formula).Copy(witness.Violator, formula.Clause)
	if err != nil {
		return err
	}
	steps := min(work.Left()/4, work.Left()/200+32*passSteps(kernel.Formula))
	backdoor, err := budget.Try(work, steps, func(work *budget.Budget) ([]cnf.Variable, error) { return findBackdoor(kernel.Formula, work) })
	if backdoor == nil || passSteps(formula)<<len(backdoor) > work.Left() {
		return err
	}
	slices.SortFunc(backdoor, func(a, b cnf.Variable) int { return cmp.Compare(kernel.WholeVariable(a), kernel.WholeVariable(b)) })
	witness.Backdoor = make([]cnf.Variable, len(backdoor))
	for index, variable := range backdoor {
		witness.Backdoor[index] = kernel.WholeVariable(variable)
	}
	matched := make([]cnf.Literal, formula.Clauses()+1)
	for _, pair := range witness.Matching {
		matched[pair.Clause] = pair.Literal
	}
	for assignment := range assignments(backdoor) {
		witness.Restrictions = append(witness.Restrictions, restriction(kernel, assignment, matched))
	}
	return nil
}

// isWithinReach keeps the search from formulas that are far from matched. The branch of
// the rarer signs must lose as many clauses as the deficiency, unless a unit ends it.
func isWithinReach(formula *cnf.Formula, deficiency int) bool {
	counts, isUnit := make([]int32, 2*formula.Variables()+1), make([]bool, 2*formula.Variables()+1)
	for _, clause := range formula.All() {
		if len(clause) == 0 {
			return true
		}
		for _, l := range clause {
			counts[l.Index()]++
		}
		if len(clause) == 1 {
			isUnit[clause[0].Index()] = true
		}
	}
	var best [mostVariables]int32 // in increasing order
	for l := cnf.Literal(1); int(l) <= formula.Variables(); l++ {
		lost := min(counts[l.Index()], counts[(-l).Index()])
		if isUnit[l.Index()] || isUnit[(-l).Index()] {
			lost = max(counts[l.Index()], counts[(-l).Index()])
		}
		if lost > best[0] {
			best[0] = lost
			slices.Sort(best[:])
		}
	}
	for _, lost := range best {
		deficiency -= int(lost)
	}
	return deficiency <= mostVariables
}

// assignments counts in binary, with the first variable lowest.
func assignments(variables []cnf.Variable) iter.Seq[[]cnf.Literal] {
	return func(yield func([]cnf.Literal) bool) {
		for bits := range 1 << len(variables) {
			assignment := make([]cnf.Literal, len(variables))
			for place, variable := range variables {
				assignment[place] = variable.Literal(bits>>place&1 == 1)
			}
			if !yield(assignment) {
				return
			}
		}
	}
}

func restriction(kernel subformula.Part, assignment []cnf.Literal, matched []cnf.Literal) (r certificate.Restriction) {
	r.Assignment = lists.Map(assignment, kernel.WholeLiteral)
	if rest := edit.Assuming(kernel.Formula, assignment...); implication.EmptyClause(rest) == 0 {
		for _, pair := range matching.Maximum(rest).Pairs() {
			if id, l := kernel.WholeClause(pair.Clause), kernel.WholeLiteral(pair.Literal); matched[id] != l {
				r.Matching = append(r.Matching, certificate.Pair{Clause: id, Literal: l})
			}
		}
	}
	return r
}

// A trial is a set of variables, and how far it is from a backdoor.
type trial struct {
	variables []cnf.Variable
	excess    int          // the sum of the maximum deficiencies of its branches
	worst     *cnf.Formula // the violator of the branch with the largest
}

func try(formula *cnf.Formula, variables []cnf.Variable, work *budget.Budget) (trial, error) {
	t, largest := trial{variables: variables}, 0
	for assignment := range assignments(variables) {
		if err := work.Spend(passSteps(formula)); err != nil {
			return trial{}, err
		}
		rest := edit.Assuming(formula, assignment...)
		if implication.EmptyClause(rest) != 0 {
			continue
		}
		violator, deficiency := matching.Maximum(rest).Violator()
		t.excess += deficiency
		if deficiency > largest {
			largest, t.worst = deficiency, subformula.Keeping(rest, violator)
		}
	}
	return t, nil
}

// findBackdoor extends the few best sets of each size by a variable of their worst
// violator. It returns nil if none becomes a backdoor.
func findBackdoor(formula *cnf.Formula, work *budget.Budget) ([]cnf.Variable, error) {
	empty, err := try(formula, []cnf.Variable{}, work)
	if err != nil || empty.excess == 0 {
		return empty.variables, err
	}
	kept, seen := []trial{empty}, map[string]bool{}
	for range mostVariables {
		var larger []trial
		for _, smaller := range kept {
			for _, variable := range mostPromising(smaller.worst) {
				variables := append(slices.Clone(smaller.variables), variable)
				slices.Sort(variables)
				key := fmt.Sprint(variables)
				if seen[key] {
					continue
				}
				seen[key] = true
				t, err := try(formula, variables, work)
				if err != nil || t.excess == 0 {
					return t.variables, err
				}
				larger = append(larger, t)
			}
		}
		slices.SortStableFunc(larger, func(a, b trial) int { return cmp.Compare(a.excess, b.excess) })
		kept = larger[:min(len(larger), mostKept)]
	}
	return nil, nil
}

// mostPromising returns the variables both of whose values satisfy most clauses or
// falsify a unit.
func mostPromising(formula *cnf.Formula) (variables []cnf.Variable) {
	gains := make([]int, 2*formula.Variables()+1)
	for _, clause := range formula.All() {
		for _, l := range clause {
			gains[l.Index()]++
		}
		if len(clause) == 1 {
			gains[(-clause[0]).Index()] += formula.Clauses()
		}
	}
	promise := func(variable cnf.Variable) []int {
		positive, negative := gains[variable.Literal(true).Index()], gains[variable.Literal(false).Index()]
		return []int{min(positive, negative), max(positive, negative)}
	}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if promise(variable)[1] > 0 {
			variables = append(variables, variable)
			slices.SortStableFunc(variables, func(a, b cnf.Variable) int { return slices.Compare(promise(b), promise(a)) })
			variables = variables[:min(len(variables), mostTried)]
		}
	}
	return variables
}
