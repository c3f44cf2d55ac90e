package classes_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// verdictOn returns a verdict that the verifier has accepted.
func verdictOn(t *testing.T, class certificate.ClassName, formula *cnf.Formula, steps int64) certificate.Verdict {
	t.Helper()
	classification, err := certify.Classify(t.Context(), formula, certify.ClassifyOptions{Classes: []certificate.ClassName{class}, Budget: steps})
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return classification.Verdicts[0]
}

func randomThreeClauses(random *rand.Rand, n, count int) (clauses [][]cnf.Literal) {
	for range count {
		var clause []cnf.Literal
		for _, index := range random.Perm(n)[:3] {
			clause = append(clause, cnf.Variable(index+1).Literal(random.IntN(2) == 0))
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

func TestSLURListsExactlyTheProjectedModels(t *testing.T) {
	members := 0
	for seed := range uint64(600) {
		formula := []func(uint64, int) *cnf.Formula{testkit.Random, testkit.Parities}[seed%2](seed/2, 8)
		options := classes.EnumerateOptions{Class: certificate.ClassSLUR, Cubes: seed%3 == 0, Projection: someVariables(rand.New(rand.NewPCG(seed, 1)), formula)}
		result, err := enumerate(t, formula, options, 0)
		if _, outside := errors.AsType[*classes.NotInClass](err); outside {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		members++
		expectAllModels(t, formula, options, result)
	}
	if members < 200 {
		t.Errorf("only %d formulas were SLUR", members)
	}
}

func TestSignsAreFoundWhereNoTableFits(t *testing.T) {
	formula := testkit.Formula(0, randomThreeClauses(rand.New(rand.NewPCG(1, 1)), 40, 150)...)
	if _, changesSigns := verdictOn(t, certificate.ClassVarSatisfiable, formula, 0).Witness.(certificate.VarSatisfiableSigns); !changesSigns {
		t.Error("no change of signs refutes the formula")
	}
	if got := verdictOn(t, certificate.ClassVarSatisfiable, formula, 1000); !strings.Contains(got.Reason, "budget") {
		t.Errorf("with next to no budget: %s, %q", got.Verdict, got.Reason)
	}
}

func TestAFormulaBetweenTheWitnessesIsUnknown(t *testing.T) {
	formula := testkit.Formula(0, randomThreeClauses(rand.New(rand.NewPCG(1, 1)), 60, 90)...)
	if got := verdictOn(t, certificate.ClassVarSatisfiable, formula, 0); !strings.Contains(got.Reason, "no witness either way") {
		t.Errorf("%s, %q", got.Verdict, got.Reason)
	}
}

func TestEveryModelBelowAMatchedBackdoorHasTheGuarantee(t *testing.T) {
	below := 0
	for seed := range uint64(500) {
		formula := testkit.Random(seed, 8)
		options := classes.EnumerateOptions{Class: certificate.ClassMatched, FindBackdoor: true, Cubes: seed%3 == 0}
		options.OnPlan = func(plan classes.Plan) { below += min(1, len(plan.Backdoor)) }
		result, err := enumerate(t, formula, options, 0)
		if err != nil {
			t.Fatalf("%v\n%s", err, testkit.Text(formula))
		}
		if expectAllModels(t, formula, options, result); result.report.GuaranteedModels.Cmp(result.report.Models) != 0 {
			t.Fatalf("a model below the backdoor is in no class:\n%s%s", testkit.Text(formula), result.text)
		}
	}
	if below < 100 {
		t.Errorf("only %d formulas needed a backdoor", below)
	}
}

// Each assignment to the last two variables leaves a cycle of its own.
func TestAPlantedBackdoorToMatchedIsFound(t *testing.T) {
	const n = 200
	var clauses [][]cnf.Literal
	for branch, guard := range [][]cnf.Literal{{n + 1, n + 2}, {n + 1, -n - 2}, {-n - 1, n + 2}, {-n - 1, -n - 2}} {
		for l := range cnf.Literal(n) {
			clauses = append(clauses, append([]cnf.Literal{l + 1, -1 - (l+1+cnf.Literal(branch))%n}, guard...))
		}
	}
	witness := verdictOn(t, certificate.ClassMatched, testkit.Formula(0, clauses...), 0).Witness.(certificate.MatchedDeficiency)
	if !slices.Equal(witness.Backdoor, []cnf.Variable{n + 1, n + 2}) {
		t.Errorf("the backdoor is %v", witness.Backdoor)
	}
}

func TestAFormulaFarFromMatchedHasNoBackdoor(t *testing.T) {
	formula := testkit.Formula(0, randomThreeClauses(rand.New(rand.NewPCG(1, 1)), 100, 400)...)
	if witness := verdictOn(t, certificate.ClassMatched, formula, 0).Witness.(certificate.MatchedDeficiency); witness.Backdoor != nil {
		t.Errorf("the backdoor is %v", witness.Backdoor)
	}
	_, err := enumerate(t, formula, classes.EnumerateOptions{Class: certificate.ClassMatched, FindBackdoor: true}, 0)
	if err == nil || !strings.Contains(err.Error(), "found no small backdoor") {
		t.Errorf("the error is %v", err)
	}
}

// On larger formulas the verifier alone judges, and no budget may end in an error.
func TestEveryBudgetGivesAVerdictThatVerifies(t *testing.T) {
	vias := map[certificate.ClassName]bool{}
	for seed := range uint64(60) {
		formula := testkit.Random(seed, 60)
		if seed%2 == 0 {
			formula = testkit.Formula(0, unsatkit.Extend(rand.New(rand.NewPCG(seed, 1)), unsatkit.Cycle(3), 30, false)...)
		}
		for steps := int64(100); steps < 10_000_000; steps *= 10 {
			verdictOn(t, certificate.ClassSLUR, formula, steps)
			verdictOn(t, certificate.ClassMatched, formula, steps)
			vias[verdictOn(t, certificate.ClassBicliqueSatisfiable, formula, steps).Via] = true
		}
	}
	if !vias[certificate.ClassSatisfiable] || !vias[certificate.ClassVarSatisfiable] {
		t.Errorf("verdicts came only via %v", vias)
	}
}
