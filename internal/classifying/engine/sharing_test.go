package engine

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var sharing = []certificate.ClassName{"lean", "minimally-unsatisfiable", "saturated-mu", "uniquely-satisfiable"}

// A class turns to the answer of satisfiable when a share of its budget has run out, so
// a ladder of budgets takes each formula both ways.
func TestClassesThatShareASearchKeepTheirVerdicts(t *testing.T) {
	pigeons := unsatkit.Pigeonhole(5)
	formulas := []*cnf.Formula{
		testkit.Formula(0, pigeons...),
		testkit.Formula(0, pigeons[1:]...),
		testkit.Formula(0, append(slices.Clone(pigeons), pigeons[0], []cnf.Literal{1, -1})...),
		testkit.Formula(0, append(slices.Clone(pigeons), []cnf.Literal{1, 40}, []cnf.Literal{1, -40})...),
	}
	for seed := range uint64(60) {
		formulas = append(formulas, unsatkit.Small(seed))
	}
	for _, name := range sharing {
		class, _ := Find(name)
		for index, formula := range formulas {
			var want certificate.Answer
			for steps := int64(1 << 26); steps > 0; steps /= 2 {
				verdicts, err := Decide(t.Context(), formula, []Class{class}, steps)
				if err == nil {
					err = check(t, formula, verdicts...)
				}
				if err != nil {
					t.Fatalf("%s, formula %d, %d steps: %v", name, index, steps, err)
				}
				if want == "" {
					want = verdicts[0].Verdict
				}
				if got := verdicts[0].Verdict; want == certificate.Unknown || got != want && got != certificate.Unknown {
					t.Fatalf("%s, formula %d, %d steps: %s, and %s with more", name, index, steps, got, want)
				}
			}
		}
	}
}

func TestOneRefutationServesSeveralClasses(t *testing.T) {
	formula := testkit.Formula(0, unsatkit.Pigeonhole(6)...)
	work := budget.New(t.Context(), DefaultBudget)
	_, lemmas, err := search.Decide(formula, work)
	if err != nil {
		t.Fatal(err)
	}
	// This is ample for the search, and a twentieth of it is not.
	steps := 8 * (DefaultBudget - work.Left())
	for _, name := range sharing {
		p := newProver(t.Context(), formula, steps)
		witness, err := p.decide(name)
		if _, hasAsked := p.answers["satisfiable"]; err != nil || !hasAsked {
			t.Fatalf("%s has not asked for the shared refutation: %v", name, err)
		}
		if err := check(t, formula, certificate.NewVerdict(name, witness)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if name != "saturated-mu" {
			continue
		}
		widened := witness.(certificate.SaturatedMUWidening)
		if added := len(widened.Lemmas) - len(lemmas); added < 1 || !slices.Equal(widened.Lemmas[added].Literals, lemmas[0].Literals) {
			t.Error("the widened formula has a refutation of its own")
		}
	}
}

func check(t *testing.T, formula *cnf.Formula, verdicts ...certificate.Verdict) error {
	header := certificate.NewHeader(certificate.KindClassification, formula)
	return proofs.Check(t.Context(), formula, &certificate.Classification{Header: header, Verdicts: verdicts})
}
