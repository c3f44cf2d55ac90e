package certify_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func ExampleBackbone() {
	const rules = "c 1 Lamp\nc 2 Battery\nc 3 Dynamo\np cnf 4 2\n-1 2 0\n-2 -3 0\n"
	formula, err := cnf.Read(strings.NewReader(rules), cnf.ReadOptions{})
	if err == nil {
		formula, err = certify.Assume(formula, "Lamp")
	}
	if err != nil {
		panic(err)
	}
	document, err := certify.Backbone(context.Background(), formula)
	if err != nil {
		panic(err)
	}
	for _, l := range document.(*certificate.Backbone).Backbone {
		fmt.Println(formula.Name(l.Variable()), l > 0)
	}
	// Output:
	// Lamp true
	// Battery true
	// Dynamo false
}

func TestAnswersUnderAssumptionsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(400) {
		file := testkit.Random(seed, 7)
		models, formula := testkit.Models(file), file
		for range 1 + random.IntN(3) {
			l := cnf.Variable(1 + random.IntN(file.Variables())).Literal(random.IntN(2) == 0)
			models = slices.DeleteFunc(models, func(model []cnf.Literal) bool { return !slices.Contains(model, l) })
			var err error
			if formula, err = certify.Assume(formula, fmt.Sprint(l)); err != nil {
				t.Fatal(err)
			}
		}
		fail := func(answer string, err error) {
			t.Fatalf("%s is wrong (%v), assuming %v in\n%s", answer, err, formula.Assumptions(), testkit.Text(file))
		}
		var listed [][]cnf.Literal
		for model, err := range certify.Models(t.Context(), formula, certify.EnumerateOptions{}) {
			if listed = append(listed, slices.Clone(model)); err != nil {
				fail("a model", err)
			}
		}
		slices.SortFunc(listed, slices.Compare)
		if slices.SortFunc(models, slices.Compare); !slices.EqualFunc(listed, models, slices.Equal) {
			fail("the list", nil)
		}
		if total, err := certify.Count(t.Context(), formula, certify.CountOptions{}); err != nil || total.Models.Int64() != int64(len(models)) {
			fail("the count", err)
		}
		for _, ask := range []func(context.Context, *cnf.Formula) (certificate.Document, error){certify.Backbone, certify.MinimalCore} {
			document, err := ask(t.Context(), formula)
			if err != nil || proofs.Check(t.Context(), file, document) == nil {
				fail("a certificate that passes for the file alone", err)
			}
			if solution, isSolution := document.(*certificate.Solution); isSolution {
				silent := *solution
				if silent.Formula.Assumptions = ""; proofs.Check(t.Context(), formula, &silent) == nil {
					fail("a certificate that passes without its record", nil)
				}
			}
			solution, isSolution := document.(*certificate.Solution)
			if hasModel := document.Head().Kind == certificate.KindBackbone || isSolution && solution.Model != nil; hasModel != (len(models) > 0) {
				fail("the status", nil)
			}
		}
	}
}
