// Package counted has the tests that ../steps_test.go runs on instrumented code.
package counted

import (
	"runtime"
	"testing"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit/steps/counter"
)

const (
	// Both are for each literal, clause and variable of the formula.
	budgetPerItem = 20
	stepsPerItem  = 400

	bytesPerStep = 64
)

// stepsSoFar includes fresh memory, since make and append hide loops too.
func stepsSoFar() int64 {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return counter.Steps + int64(memory.TotalAlloc/bytesPerStep)
}

// A prover is near-linear but for what it charges to its budget. So under a linear
// budget, each must answer or give up in a linear number of steps.
func TestProversAreLinearUnderALinearBudget(t *testing.T) {
	formulas := families(10_000)
	for _, class := range engine.All() {
		var worst int64
		for name, formula := range formulas {
			items := int64(formula.Size() + formula.Clauses() + formula.Variables())
			before, counted := stepsSoFar(), counter.Steps
			if _, err := engine.Decide(t.Context(), formula.Derive(nil, nil), []engine.Class{class}, budgetPerItem*items); err != nil {
				t.Fatal(err)
			}
			if counter.Steps == counted {
				t.Fatal("the code is not instrumented; run the test in the folder above")
			}
			each := (stepsSoFar() - before) / items
			if worst = max(worst, each); each > stepsPerItem {
				t.Errorf("%s on %s: %d steps an item", class.Name, name, each)
			}
		}
		t.Logf("%s: at most %d steps an item", class.Name, worst)
	}
}
