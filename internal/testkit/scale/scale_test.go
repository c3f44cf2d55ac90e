// Package scale_test runs the linear-time provers on formulas beyond the reach of
// brute force, where the verifier is the judge.
package scale_test

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/classes/dualhorn"
	"github.com/satcert/satcert/classes/horn"
	"github.com/satcert/satcert/classes/matched"
	"github.com/satcert/satcert/classes/pureliteralmatched"
	"github.com/satcert/satcert/classes/pureliteralsatisfiable"
	"github.com/satcert/satcert/classes/qhorn"
	"github.com/satcert/satcert/classes/renamablehorn"
	"github.com/satcert/satcert/classes/twocnf"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var provers = []plugin.Prover{
	matched.Prove, pureliteralsatisfiable.Prove, pureliteralmatched.Prove,
	horn.Prove, dualhorn.Prove, twocnf.Prove, renamablehorn.Prove, qhorn.Prove,
}

// classify returns the forms of the provers' witnesses, once they are checked.
func classify(t *testing.T, formula *cnf.Formula) (forms []string) {
	t.Helper()
	// No certificate can name a derived formula, so the check is against a copy.
	named, err := cnf.Read(strings.NewReader(testkit.Text(formula)), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	document := &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, named)}
	for _, prove := range provers {
		witness, err := prove(&plugin.Problem{Formula: formula})
		if err != nil {
			t.Fatal(err)
		}
		class, _ := witness.Shows()
		document.Verdicts = append(document.Verdicts, certificate.NewVerdict(class, witness))
		forms = append(forms, strings.TrimPrefix(fmt.Sprintf("%T", witness), "certificate."))
	}
	if err := proofs.Check(t.Context(), named, document); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return forms
}

// plantedQHorn has clauses of every length, with one literal valued 1 or up to two
// valued ½, and the rest valued 0.
func plantedQHorn(random *rand.Rand) *cnf.Formula {
	integral, halves := 1+random.IntN(30), 2+random.IntN(10)
	ones := make([]cnf.Literal, integral)
	for index := range ones {
		ones[index] = cnf.Variable(index + 1).Literal(random.IntN(2) == 0)
	}
	half := func() cnf.Literal {
		return cnf.Variable(integral + 1 + random.IntN(halves)).Literal(random.IntN(2) == 0)
	}
	clauses := make([][]cnf.Literal, random.IntN(120))
	for index := range clauses {
		clause := []cnf.Literal{half(), half()}
		if random.IntN(2) == 0 {
			clause = []cnf.Literal{ones[random.IntN(integral)]}
		}
		for range random.IntN([]int{2, 3, 20}[random.IntN(3)]) {
			clause = append(clause, -ones[random.IntN(integral)])
		}
		clauses[index] = clause
	}
	return testkit.Formula(integral+halves, clauses...)
}

func TestPlantedQHornIsRecognised(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		formula := plantedQHorn(random)
		if slices.Contains(classify(t, formula), "QHornHeavyClause") {
			t.Fatal(testkit.Text(formula))
		}
	}
}

func TestDerivedFormulasReachEveryForm(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 2))
		formula := testkit.Random(seed, 40)
		assigned := cnf.Variable(1 + random.IntN(formula.Variables()))
		part := formula.Derive(func(cnf.ClauseID) bool { return random.IntN(8) > 0 }, func(l cnf.Literal) bool { return l.Variable() != assigned })
		for _, form := range classify(t, part) {
			seen[form] = true
		}
	}
	if len(seen) != 22 {
		t.Errorf("only these forms came up: %v", seen)
	}
}

const large = 100_000

func run(from, to cnf.Literal) (clause []cnf.Literal) {
	for l := from; l <= to; l++ {
		clause = append(clause, l)
	}
	return clause
}

func chain(more ...[]cnf.Literal) (clauses [][]cnf.Literal) {
	for l := cnf.Literal(1); l < large; l++ {
		clauses = append(clauses, []cnf.Literal{-l, l + 1})
	}
	return append(clauses, more...)
}

// Recursion on these sizes would break the limit. Package steps counts the work.
func TestLongClausesAndDeepChains(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	type clause = []cnf.Literal
	for name, test := range map[string]struct {
		clauses []clause
		want    []string
	}{
		"one long clause":      {[]clause{run(1, large)}, []string{"HornBackdoor", "RenamableHornModel", "MatchedMatching"}},
		"two opposite clauses": {[]clause{run(1, large), run(-large, -1)}, []string{"RenamableHornChains", "QHornHeavyClause"}},
		"long conflict":        {chain(clause{1}, run(-large, -1)), []string{"HornConflict", "QHornRefutation", "MatchedDeficiency"}},
		"long cycle":           {chain(clause{-large, 1}), []string{"TwoCNFModel", "MatchedMatching", "PureLiteralSatisfiableCore"}},
		"long contradiction":   {chain(clause{-large, 1}, clause{1, 2}, clause{-large, -large / 2}), []string{"TwoCNFCycle", "QHornRefutation"}},
		"long pure sequence":   {chain(), []string{"PureLiteralSatisfiableSequence", "DualHornGreatestModel"}},
	} {
		t.Run(name, func(t *testing.T) {
			forms := classify(t, testkit.Formula(0, test.clauses...))
			for _, want := range test.want {
				if !slices.Contains(forms, want) {
					t.Errorf("no %s in %v", want, forms)
				}
			}
		})
	}
}
