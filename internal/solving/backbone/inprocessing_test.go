package backbone

import (
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
)

func TestBackbonesSurviveElimination(t *testing.T) {
	t.Cleanup(search.ForceInprocessing())
	literals := 0
	for seed := range uint64(1500) {
		formula := testkit.Random(seed, 10)
		if seed%3 == 0 {
			formula = testkit.Parities(seed, 10)
		}
		models := testkit.Models(formula)
		found, _, err := Find(formula, budget.New(t.Context(), budget.Unlimited))
		if err != nil || (found == nil) != (len(models) == 0) {
			t.Fatalf("seed %d: got %+v, %v for %d models", seed, found, err, len(models))
		}
		if found == nil {
			continue
		}
		if err := proofs.Check(t.Context(), formula, found); err != nil || found.Undecided != nil || !isTrue(models, found) {
			t.Fatalf("seed %d: %+v is wrong (%v)", seed, found, err)
		}
		literals += len(found.Backbone)
	}
	if literals < 1000 {
		t.Errorf("the backbones have only %d literals", literals)
	}
}
