package narrative

import (
	"fmt"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestTheGridHasOneRowForEachWayThatModelsDiffer(t *testing.T) {
	for seed := range uint64(300) {
		formula := testkit.Random(seed, 7)
		models, shown := head(testkit.Models(formula), mostModels), newWording(formula).newGrid(nil)
		if len(models) == 0 {
			continue
		}
		for _, model := range models {
			shown.add(model)
		}
		rows, constant := shown.rows()
		for value, variables := range constant {
			rows = append(rows, &gridRow{string(slices.Repeat([]byte{value}, len(models))), variables})
		}
		seen, variables := map[string]bool{}, 0
		for _, row := range rows {
			if seen[row.values] {
				t.Fatalf("seed %d: two rows are %s", seed, row.values)
			}
			seen[row.values], variables = true, variables+len(row.variables)
			for _, variable := range row.variables {
				for column, model := range models {
					if (model[variable-1] > 0) != (row.values[column] == isTrue) {
						t.Fatalf("seed %d: variable %d is wrong in column %d", seed, variable, column+1)
					}
				}
			}
		}
		if variables != formula.Variables() {
			t.Fatalf("seed %d: the rows have %d variables", seed, variables)
		}
	}
}

func TestManyEqualVariablesDoNotCrowdOutTheOthers(t *testing.T) {
	const n = 100
	formula, _ := cnf.New(n, nil)
	shown := newWording(formula).newGrid(nil)
	for column := range 4 {
		model := make([]cnf.Literal, n)
		for place := range model {
			model[place] = cnf.Variable(place + 1).Literal(place < n-1 && column >= 2 || place == n-1 && column%2 == 1)
		}
		shown.add(model)
	}
	rows := newWording(testkit.Formula(n)).gridFigures(shown, 4, "model")[0].Table.Rows
	if labels := fmt.Sprintf("%q", each(rows, func(row []cell) string { return row[0].Text })); labels != `["x1, x2 and 97 more" "x100"]` {
		t.Errorf("the rows are %s", labels)
	}
}
