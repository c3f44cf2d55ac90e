package counted

import (
	"errors"
	"io"
	"math/bits"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit/steps/counter"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	delayVariables = 2500
	mostModels     = 2600
	// delayFactor is the constant that the O of a delay may hide.
	delayFactor = 40
)

// evaluate reads a delay such as "O(‖φ‖ + n log n)" as a sum of products.
func evaluate(t *testing.T, delay string, formula *cnf.Formula) (sum int64) {
	n := int64(formula.Variables())
	factors := []struct {
		symbol string
		value  int64
	}{
		{"‖φ‖", int64(formula.Size())}, {"log n", int64(bits.Len64(uint64(n)))},
		{"n³", n * n * n}, {"n²", n * n}, {"n", n}, {"m", int64(formula.Clauses())},
	}
	for term := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(delay, "O("), ")"), "+") {
		product := int64(1)
		for _, factor := range factors {
			for range strings.Count(term, factor.symbol) {
				product *= factor.value
			}
			term = strings.ReplaceAll(term, factor.symbol, "")
		}
		if strings.TrimSpace(term) != "" {
			t.Fatalf("the delay %s has the unknown factor %q", delay, term)
		}
		sum += product
	}
	return sum
}

// longestWait returns the most steps before a model or the end, the class's own test aside.
func longestWait(t *testing.T, formula *cnf.Formula, options engine.EnumerateOptions) (longest int64, models int, delay string) {
	var last int64
	note := func() { longest, last = max(longest, counter.Steps-last), counter.Steps }
	counter.OnLeaf = func() { note(); models++ }
	options.OnPlan = func(plan engine.Plan) { delay, last = plan.Delay, counter.Steps }
	_, err := engine.Enumerate(t.Context(), formula, io.Discard, options)
	if _, isOutside := errors.AsType[*engine.NotInClass](err); isOutside {
		return 0, 0, ""
	} else if err != nil {
		t.Fatal(err)
	}
	note()
	return longest, models, delay
}

func expectDelay(t *testing.T, options engine.EnumerateOptions) {
	var worst float64
	var mostSeen int
	for name, formula := range families(delayVariables) {
		longest, models, delay := longestWait(t, formula, options)
		if delay == "" {
			continue
		}
		factor := float64(longest) / float64(evaluate(t, delay, formula))
		if factor > delayFactor {
			t.Errorf("on %s, a wait of %d steps is %.0f times %s", name, longest, factor, delay)
		}
		worst, mostSeen = max(worst, factor), max(mostSeen, models)
	}
	if mostSeen < int(options.Limit) {
		t.Errorf("no member has %d models; add one to families", options.Limit)
	}
	t.Logf("at most %.2f times the bound", worst)
}

func TestEveryDeclaredDelayHolds(t *testing.T) {
	var half []cnf.Variable
	for variable := cnf.Variable(1); variable <= delayVariables; variable += 2 {
		half = append(half, variable)
	}
	for _, class := range engine.All() {
		if class.Delay != "" {
			t.Run(string(class.Name), func(t *testing.T) {
				expectDelay(t, engine.EnumerateOptions{Class: class.Name, Limit: mostModels})
			})
		}
		if engine.Projects(class) {
			t.Run(string(class.Name)+" projected", func(t *testing.T) {
				expectDelay(t, engine.EnumerateOptions{Class: class.Name, Limit: mostModels / 2, Projection: half})
			})
		}
	}
}
