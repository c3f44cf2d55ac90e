package affine

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/proofs/cnf"
)

// An equation says that the sum of some columns, in increasing order, is odd or even.
type equation struct {
	columns []int32
	odd     bool
}

// storageSteps prices a stored entry, so that the budget bounds memory too.
const storageSteps = 40

// A system is in echelon form, with a column for each variable that occurs.
type system struct {
	variables  []cnf.Variable // by column
	leading    []equation     // by first column; without columns if that is no pivot
	consistent bool
}

func (s *system) isPivot(column int) bool { return s.leading[column].columns != nil }

// pivots returns their variables in the order of their columns.
func (s *system) pivots() (pivots []cnf.Variable) {
	for column, variable := range s.variables {
		if s.isPivot(column) {
			pivots = append(pivots, variable)
		}
	}
	return pivots
}

// eliminate brings the constraints, each given by one of its clauses, to echelon form.
func eliminate(problem *plugin.Problem, constraints []cnf.ClauseID) (*system, error) {
	formula, work := problem.Formula, problem.Budget
	variables, columns := orderColumns(problem, constraints)
	leading, consistent := make([]equation, len(variables)), true
	for _, id := range constraints {
		row := equation{odd: true}
		for _, l := range formula.Clause(id) {
			row = equation{append(row.columns, columns[l.Variable()]), row.odd != (l < 0)}
		}
		slices.Sort(row.columns)
		for len(row.columns) > 0 && leading[row.columns[0]].columns != nil {
			earlier := leading[row.columns[0]]
			if err := work.Spend(int64(20 + 2*(len(row.columns)+len(earlier.columns)))); err != nil {
				return nil, err
			}
			// On equivalences this is the splicing of Rem's union-find.
			if len(row.columns) == 2 && len(earlier.columns) > 1 && row.columns[1] > earlier.columns[1] {
				leading[row.columns[0]] = row
			}
			row = row.plus(earlier)
		}
		if len(row.columns) == 0 {
			consistent = consistent && !row.odd
			continue
		}
		leading[row.columns[0]] = row
		if err := work.Spend(storageSteps * int64(len(row.columns))); err != nil {
			return nil, err
		}
	}
	return &system{variables, leading, consistent}, nil
}

// orderColumns puts the rarest variables first, so that rows stay sparse. Under a
// projection the shown ones come last, so that a row that starts at one holds no other kind.
func orderColumns(problem *plugin.Problem, constraints []cnf.ClauseID) (variables []cnf.Variable, columns []int32) {
	formula := problem.Formula
	uses := make([]int32, formula.Variables()+1)
	for _, id := range constraints {
		for _, l := range formula.Clause(id) {
			uses[l.Variable()]++
			if uses[l.Variable()] == 1 {
				variables = append(variables, l.Variable())
			}
		}
	}
	// Among equals the latest comes first: it is new to its row, and clears nothing.
	slices.Reverse(variables)
	slices.SortStableFunc(variables, func(a, b cnf.Variable) int { return cmp.Compare(uses[a], uses[b]) })
	if isShown := problem.IsShown; isShown != nil {
		hidden := slices.DeleteFunc(slices.Clone(variables), isShown)
		variables = append(hidden, slices.DeleteFunc(variables, func(v cnf.Variable) bool { return !isShown(v) })...)
	}
	columns = make([]int32, len(uses))
	for column, variable := range variables {
		columns[variable] = int32(column)
	}
	return variables, columns
}

func (e equation) plus(other equation) equation {
	sum, rest := make([]int32, 0, len(e.columns)+len(other.columns)), other.columns
	for _, column := range e.columns {
		for ; len(rest) > 0 && rest[0] < column; rest = rest[1:] {
			sum = append(sum, rest[0])
		}
		if len(rest) > 0 && rest[0] == column {
			rest = rest[1:]
		} else {
			sum = append(sum, column)
		}
	}
	return equation{append(sum, rest...), e.odd != other.odd}
}
