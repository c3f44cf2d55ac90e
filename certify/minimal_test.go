package certify_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

// minimalModelsOf returns the true shown variables of each minimal model, by trying
// every assignment.
func minimalModelsOf(formula *cnf.Formula, projection []cnf.Variable) [][]cnf.Literal {
	var sets [][]cnf.Literal
	for _, model := range testkit.Models(formula) {
		sets = append(sets, slices.DeleteFunc(model, func(l cnf.Literal) bool {
			return l < 0 || projection != nil && !slices.Contains(projection, l.Variable())
		}))
	}
	slices.SortFunc(sets, slices.Compare)
	sets = slices.CompactFunc(sets, slices.Equal)
	return slices.DeleteFunc(slices.Clone(sets), func(set []cnf.Literal) bool {
		return slices.ContainsFunc(sets, func(other []cnf.Literal) bool {
			return len(other) < len(set) && !slices.ContainsFunc(other, func(l cnf.Literal) bool { return !slices.Contains(set, l) })
		})
	})
}

func truesIn(model []cnf.Literal) []cnf.Literal {
	return slices.DeleteFunc(slices.Clone(model), func(l cnf.Literal) bool { return l < 0 })
}

// someVariables returns nil for every other seed.
func someVariables(seed uint64, formula *cnf.Formula) []cnf.Variable {
	if seed%2 == 0 {
		return nil
	}
	random, variables := rand.New(rand.NewPCG(seed, 5)), []cnf.Variable{}
	for _, index := range random.Perm(formula.Variables())[:random.IntN(formula.Variables()+1)] {
		variables = append(variables, cnf.Variable(index+1))
	}
	return variables
}

func listMinimal(t *testing.T, formula *cnf.Formula, options certify.MinimalOptions) (sets [][]cnf.Literal) {
	t.Helper()
	for model, err := range certify.MinimalModels(t.Context(), formula, options) {
		if err != nil {
			t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
		}
		sets = append(sets, truesIn(model))
	}
	return sets
}

func TestMinimalModelsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(1200) {
		formula := testkit.Random(seed, 8)
		if seed%3 == 0 {
			formula = redundantFormula(seed, 9, 10+int(seed%25))
		}
		options := certify.MinimalOptions{Projection: someVariables(seed, formula), Limit: seed % 7 / 5 * 2}
		truth, listed := minimalModelsOf(formula, options.Projection), listMinimal(t, formula, options)
		isComplete := options.Limit == 0 || len(truth) < int(options.Limit)
		if err := listIsTrue(listed, truth, isComplete); err != nil || !isComplete && len(listed) != int(options.Limit) {
			t.Fatalf("%+v: %v, %v\n%s", options, listed, err, testkit.Text(formula))
		}
	}
}

// The search learns and deletes thousands of clauses between the blocking ones.
func TestEveryPlacingOfPigeonsIsMinimal(t *testing.T) {
	const size, placings = 7, 5040
	var clauses [][]cnf.Literal
	for pigeon := range cnf.Literal(size) {
		var somewhere []cnf.Literal
		for hole := range cnf.Literal(size) {
			somewhere = append(somewhere, 1+size*pigeon+hole)
			for other := range pigeon {
				clauses = append(clauses, []cnf.Literal{-(1 + size*pigeon + hole), -(1 + size*other + hole)})
			}
		}
		clauses = append(clauses, somewhere)
	}
	if listed := listMinimal(t, testkit.Formula(0, clauses...), certify.MinimalOptions{}); len(listed) != placings {
		t.Errorf("%d minimal models", len(listed))
	}
}

func TestMinimalModelsRefuseAForeignVariable(t *testing.T) {
	var last error
	for _, last = range certify.MinimalModels(t.Context(), testkit.Formula(2), certify.MinimalOptions{Projection: []cnf.Variable{3}}) {
	}
	if last == nil || last.Error() != "the projection names variable 3, but the formula has 2 variables" {
		t.Error(last)
	}
}
