package cores

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// minimal returns a core that the verifier has accepted, or nil for a satisfiable formula.
func minimal(t *testing.T, formula *cnf.Formula) []cnf.ClauseID {
	t.Helper()
	found, model, err := Minimal(formula, nil, budget.New(t.Context(), budget.Unlimited))
	if err != nil {
		t.Fatal(err)
	}
	if model != nil {
		if found != nil || !testkit.Satisfies(formula, model) {
			t.Fatalf("%v is no model of\n%s", model, testkit.Text(formula))
		}
		return nil
	}
	core := found.Clauses
	witness := certificate.MinimallyUnsatisfiableRotations{Deficiency: Deficiency(subformula.Keeping(formula, core)), Refutation: found.Refutation, Rotations: found.Rotations}
	if err := proofs.Check(t.Context(), formula, &certificate.Core{Header: certificate.NewHeader(certificate.KindCore, formula), Core: core, Witness: witness}); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return core
}

func TestCoresAreMinimalByBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		formula := unsatkit.Small(seed)
		if core := minimal(t, formula); core != nil && !testkit.Member(certificate.ClassMinimallyUnsatisfiable, subformula.Keeping(formula, core)) {
			t.Fatalf("seed %d: %v", seed, core)
		}
	}
}

func TestCoresSurviveElimination(t *testing.T) {
	t.Cleanup(search.ForceInprocessing())
	TestCoresAreMinimalByBruteForce(t)
}

func TestCoresOfRedundantFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 30 {
		clauses := make([][]cnf.Literal, 400)
		for index := range clauses {
			for range 3 {
				clauses[index] = append(clauses[index], cnf.Variable(1+random.IntN(50)).Literal(random.IntN(2) == 0))
			}
		}
		if minimal(t, testkit.Formula(0, clauses...)) == nil {
			t.Errorf("round %d is satisfiable", round)
		}
	}
}

func TestCorpusCores(t *testing.T) {
	corpus := os.Getenv("SATCERT_CORPUS")
	if corpus == "" {
		t.Skip("SATCERT_CORPUS is not set")
	}
	wholly := map[string]bool{"satlib/hole7.cnf": true, "satlib/dubois20.cnf": true, "mus/marco-c10.cnf": false, "mus/marco-dlx2_aa.cnf": false}
	for name, whole := range wholly {
		text, err := os.ReadFile(filepath.Join(corpus, name))
		if err != nil {
			t.Fatal(err)
		}
		formula, err := cnf.Read(bytes.NewReader(text), cnf.ReadOptions{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		if core := minimal(t, formula); core == nil || (len(core) == formula.Clauses()) != whole {
			t.Errorf("%s: a core of %d clauses", name, len(core))
		}
	}
}
