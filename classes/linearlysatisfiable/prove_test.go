package linearlysatisfiable

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type clause = []cnf.Literal

const defaultSteps = 2_000_000_000

// decide returns a verified verdict. Other classes are unknown but for the witnesses given.
func decide(t *testing.T, formula *cnf.Formula, steps int64, others ...certificate.Witness) (certificate.Verdict, error) {
	t.Helper()
	witness, err := Prove(&plugin.Problem{
		Formula: formula, Budget: budget.New(t.Context(), steps),
		Decide: func(name certificate.ClassName) (certificate.Witness, error) {
			for _, other := range others {
				if class, _ := other.Shows(); class == name {
					return other, nil
				}
			}
			return nil, budget.ErrExhausted
		},
	})
	if err != nil {
		return certificate.Verdict{}, err
	}
	verdict := certificate.NewVerdict("linearly-satisfiable", witness)
	document := &certificate.Classification{
		Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: []certificate.Verdict{verdict},
	}
	if err := proofs.Check(t.Context(), formula, document); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return verdict, nil
}

func TestRandomFormulasHaveTheirOwnWitness(t *testing.T) {
	answers := map[certificate.Answer]int{}
	for seed := range uint64(1000) {
		verdict, err := decide(t, testkit.Random(seed, 30), defaultSteps)
		if err != nil || verdict.Via != "" {
			t.Fatalf("seed %d: %v, via %q", seed, err, verdict.Via)
		}
		answers[verdict.Verdict]++
	}
	if answers[certificate.Yes] < 100 || answers[certificate.No] < 100 {
		t.Errorf("the sample is one-sided: %v", answers)
	}
}

func TestEmptyClauseIsACoreByItself(t *testing.T) {
	verdict, err := decide(t, testkit.Formula(2, clause{1, 2}, clause{}, clause{}), 0)
	if core, _ := verdict.Witness.(certificate.LinearlySatisfiableLeanCore); err != nil || len(core.Core) != 1 {
		t.Errorf("got %v and %v", verdict, err)
	}
}

func TestOutOfBudget(t *testing.T) {
	matched := testkit.Formula(2, clause{1, 2}, clause{-1, -2})
	yes := certificate.PureLiteralMatchedMatching{Matching: []certificate.Pair{{Clause: 1, Literal: 1}, {Clause: 2, Literal: -2}}}
	if verdict, err := decide(t, matched, 0, yes); err != nil || verdict.Via != "pure-literal-matched" {
		t.Errorf("matched: got %v and %v", verdict, err)
	}
	crowded, all := testkit.Formula(2, clause{1, 2}, clause{1, -2}, clause{-1, 2}), []cnf.ClauseID{1, 2, 3}
	no := certificate.PureLiteralMatchedHallViolator{Core: all, Violator: all}
	if verdict, err := decide(t, crowded, 0, no); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("not matched: got %v and %v", verdict, err)
	}
}

func TestLargeFormulasTakeEqualWeightsFromOtherClasses(t *testing.T) {
	// A ring of equivalences, in which every third variable is renamed.
	const n = largeSize / 4
	renamed := func(index int) cnf.Literal { return cnf.Variable(index%n + 1).Literal(index%n%3 == 0) }
	var clauses []clause
	var model certificate.TwoCNFModel
	var horn certificate.RenamableHornModel
	for index := range n {
		clauses = append(clauses, clause{renamed(index), -renamed(index + 1)}, clause{-renamed(index), renamed(index + 1)})
		model.Model = append(model.Model, renamed(index))
		if l := renamed(index); l < 0 {
			horn.Flip = append(horn.Flip, l.Variable())
		}
	}
	for _, other := range []certificate.Witness{model, horn} {
		if verdict, err := decide(t, testkit.Formula(n+1, clauses...), 0, other); err != nil || verdict.Via != "" {
			t.Errorf("%T: got %v, via %q", other, err, verdict.Via)
		}
	}
	withUnit := testkit.Formula(n, append(clauses, clause{renamed(0)})...)
	if _, err := decide(t, withUnit, 0, horn); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("with a positive unit: got %v", err)
	}
}

func TestCorpusIsDecided(t *testing.T) {
	corpus := os.Getenv("SATCERT_CORPUS")
	if corpus == "" {
		t.Skip("SATCERT_CORPUS is not set")
	}
	for _, folder := range []string{"feature-models", "model-counting", "mus", "satlib", "solver-tests"} {
		paths, _ := filepath.Glob(filepath.Join(corpus, folder, "*"))
		if len(paths) == 0 {
			t.Errorf("the corpus has no %s", folder)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				if _, err := decide(t, read(t, path), defaultSteps); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func read(t *testing.T, path string) *cnf.Formula {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	formula, err := cnf.Read(file, cnf.ReadOptions{Name: path})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}
