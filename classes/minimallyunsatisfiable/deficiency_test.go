package minimallyunsatisfiable

import (
	"reflect"
	"testing"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
)

func TestASearchThatNeverEndsGivesWayToTheBound(t *testing.T) {
	endless := func(work *budget.Budget) (certificate.Witness, error) {
		for {
			if err := work.Spend(1 << 20); err != nil {
				return nil, err
			}
		}
	}
	judge := testkit.Verified(certificate.ClassMinimallyUnsatisfiable, func(problem *plugin.Problem) (certificate.Witness, error) {
		return withinBound(problem.Formula, problem.Budget, endless)
	})
	forms := map[reflect.Type]bool{}
	for seed := range uint64(1000) {
		formula := unsatkit.Small(seed)
		got := judge(t, formula, 1<<32)
		if (got.Verdict == certificate.Yes) != testkit.Member(certificate.ClassMinimallyUnsatisfiable, formula) {
			t.Fatalf("seed %d: %s", seed, got.Verdict)
		}
		forms[reflect.TypeOf(got.Witness)] = true
	}
	if len(forms) != 3 {
		t.Errorf("of three forms, only these came up: %v", forms)
	}
}
