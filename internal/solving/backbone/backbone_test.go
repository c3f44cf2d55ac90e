package backbone

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// isTrue holds each claim of the certificate to brute force.
func isTrue(models [][]cnf.Literal, claimed *certificate.Backbone) bool {
	if len(models) == 0 {
		return false
	}
	var expected []cnf.Literal
	for place, l := range models[0] {
		varies := slices.ContainsFunc(models, func(model []cnf.Literal) bool { return model[place] != l })
		if !varies && !slices.Contains(claimed.Undecided, l.Variable()) {
			expected = append(expected, l)
		}
	}
	return slices.Equal(expected, claimed.Backbone)
}

func TestBackbonesAgreeWithBruteForceWheneverTheyAreStopped(t *testing.T) {
	whole, partial := 0, 0
	for seed := range uint64(1500) {
		formula := testkit.Random(seed, 10)
		if seed%3 == 0 {
			formula = testkit.Parities(seed, 10)
		}
		models := testkit.Models(formula)
		for _, steps := range []int64{budget.Unlimited, 100, 200, 400, 800} {
			found, refutation, err := Find(formula, budget.New(t.Context(), steps))
			var document certificate.Document = found
			switch {
			case err != nil && steps != budget.Unlimited:
				continue
			case found == nil:
				document = &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, formula), Status: certificate.StatusUnsatisfiable, Refutation: refutation}
			case !isTrue(models, found), found.Undecided != nil && steps == budget.Unlimited:
				t.Fatalf("%+v is wrong for\n%s", found, testkit.Text(formula))
			case found.Undecided != nil:
				partial++
			default:
				whole++
			}
			if err := proofs.Check(t.Context(), formula, document); err != nil {
				t.Fatalf("%v, with %d steps on\n%s", err, steps, testkit.Text(formula))
			}
		}
	}
	if whole < 100 || partial < 100 {
		t.Errorf("only %d whole and %d partial backbones were tested", whole, partial)
	}
}

// spoil makes one random change to a claim or to its proof.
func spoil(random *rand.Rand, n int, d *certificate.Backbone) {
	variable := cnf.Variable(1 + random.IntN(n))
	l, model := variable.Literal(random.IntN(2) == 0), random.IntN(len(d.Flips))
	switch random.IntN(6) {
	case 0:
		d.Backbone = append(d.Backbone, l)
		slices.SortFunc(d.Backbone, func(a, b cnf.Literal) int { return a.Index() - b.Index() })
	case 1:
		d.Backbone = slices.DeleteFunc(d.Backbone, func(other cnf.Literal) bool { return other.Variable() == variable })
	case 2:
		d.Flips[model] = append(d.Flips[model], variable)
		slices.Sort(d.Flips[model])
	case 3:
		d.Flips = append(d.Flips, []cnf.Variable{variable, variable}[random.IntN(2):])
	case 4:
		d.Lemmas = append(d.Lemmas, certificate.Lemma{Literals: []cnf.Literal{l}, Hints: []cnf.ClauseID{cnf.ClauseID(1 + random.IntN(1+d.Formula.Clauses))}})
	case 5:
		d.Undecided = append(d.Undecided, variable)
	}
}

func TestSpoiltBackbonesThatAreAcceptedAreTrue(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(20000) {
		formula := testkit.Random(seed, 4)
		found, _, _ := Find(formula, budget.New(t.Context(), budget.Unlimited))
		if found == nil {
			continue
		}
		for range 1 + random.IntN(3) {
			spoil(random, formula.Variables(), found)
		}
		if proofs.Check(t.Context(), formula, found) != nil {
			continue
		}
		if accepted++; !isTrue(testkit.Models(formula), found) {
			t.Fatalf("%+v is accepted for\n%s", found, testkit.Text(formula))
		}
	}
	if accepted < 100 {
		t.Errorf("only %d were accepted", accepted)
	}
}
