package minimality_test

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func isCore(formula *cnf.Formula, ids []cnf.ClauseID) bool {
	return !slices.ContainsFunc(ids, func(id cnf.ClauseID) bool { return !formula.HasClause(id) }) &&
		testkit.Member(certificate.ClassMinimallyUnsatisfiable, subformula.Keeping(formula, ids))
}

func TestSaturationAgreesWithBruteForce(t *testing.T) {
	mostAdded := 0
	for seed := range uint64(1500) {
		formula := testkit.Random(seed, 6)
		saturation, model, err := minimality.Saturate(formula, budget.New(t.Context(), budget.Unlimited))
		if err != nil {
			t.Fatal(err)
		}
		if saturation == nil {
			if !testkit.Satisfies(formula, model) {
				t.Fatalf("%v is no model of\n%s", model, testkit.Text(formula))
			}
			continue
		}
		widened, err := minimality.Widened(formula, saturation)
		if err == nil {
			err = proofs.Check(t.Context(), formula, saturation)
		}
		if err != nil || !isCore(formula, saturation.Core) || !testkit.Member(certificate.ClassSaturatedMU, widened) {
			t.Fatalf("%v with %v is no saturated core (%v) of\n%s", saturation.Core, saturation.Additions, err, testkit.Text(formula))
		}
		mostAdded = max(mostAdded, len(saturation.Additions))
	}
	if mostAdded < 4 {
		t.Errorf("no core takes more than %d literals", mostAdded)
	}
}

func TestSplittingAgreesWithBruteForce(t *testing.T) {
	shares := map[bool]int{}
	for seed := range uint64(1500) {
		formula := testkit.Random(seed, 6)
		if formula.Variables() == 0 {
			continue
		}
		l := cnf.Literal(1 + int(seed)%formula.Variables())
		splitting, model, err := minimality.Split(formula, l.Variable(), budget.New(t.Context(), budget.Unlimited))
		if err != nil {
			t.Fatal(err)
		}
		if splitting == nil {
			if !testkit.Satisfies(formula, model) {
				t.Fatalf("%v is no model of\n%s", model, testkit.Text(formula))
			}
			continue
		}
		err = proofs.Check(t.Context(), formula, splitting)
		if err != nil || !isCore(edit.Assuming(formula, l), splitting.WhenTrue.Core) || !isCore(edit.Assuming(formula, -l), splitting.WhenFalse.Core) {
			t.Fatalf("%+v is no splitting (%v) of\n%s", splitting, err, testkit.Text(formula))
		}
		shares[len(minimality.Shared(splitting)) > 0]++
	}
	if shares[true] < 20 || shares[false] < 20 {
		t.Errorf("too few splittings of one sort: %v", shares)
	}
}
