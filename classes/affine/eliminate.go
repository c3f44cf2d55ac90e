package affine

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// An equation says that the sum of some columns, in increasing order, is odd or even.
type equation struct {
	columns []int32
	odd     bool
}

// storageSteps prices a stored entry, so that the budget bounds memory too.
const storageSteps = 40

// eliminate brings the constraints, each given by one of its clauses, to echelon
// form, and returns the variables of the pivots in the order of their columns.
func eliminate(formula *cnf.Formula, constraints []cnf.ClauseID, work *budget.Budget) (pivots []cnf.Variable, consistent bool, err error) {
	variables, columns := rarestFirst(formula, constraints)
	leading := make([]equation, len(variables))
	consistent = true
	for _, id := range constraints {
		row := equation{odd: true}
		for _, l := range formula.Clause(id) {
			row = equation{append(row.columns, columns[l.Variable()]), row.odd != (l < 0)}
		}
		slices.Sort(row.columns)
		for len(row.columns) > 0 && leading[row.columns[0]].columns != nil {
			earlier := leading[row.columns[0]]
			if err := work.Spend(int64(20 + 2*(len(row.columns)+len(earlier.columns)))); err != nil {
				return nil, false, err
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
			return nil, false, err
		}
	}
	for column, row := range leading {
		if row.columns != nil {
			pivots = append(pivots, variables[column])
		}
	}
	return pivots, consistent, nil
}

// rarestFirst orders the columns so that rows stay sparse.
func rarestFirst(formula *cnf.Formula, constraints []cnf.ClauseID) (variables []cnf.Variable, columns []int32) {
	uses := make([]int32, formula.Variables()+1)
	for _, id := range constraints {
		for _, l := range formula.Clause(id) {
			if uses[l.Variable()]++; uses[l.Variable()] == 1 {
				variables = append(variables, l.Variable())
			}
		}
	}
	// Among equals the latest comes first: it is new to its row, and clears nothing.
	slices.Reverse(variables)
	slices.SortStableFunc(variables, func(a, b cnf.Variable) int { return cmp.Compare(uses[a], uses[b]) })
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
