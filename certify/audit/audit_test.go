package audit_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// auditTexts audits claims about the formula "f", whose other paths all hold the
// evidence. Each confirmed or refuted finding must have a certificate that verifies.
func auditTexts(t *testing.T, dimacs, evidence string, claims audit.Claims) []audit.Finding {
	t.Helper()
	claims.Formula = "f"
	saved := map[string][]byte{}
	findings := audit.Run(t.Context(), claims, audit.Options{
		Open: func(path string) (io.ReadCloser, error) {
			if path == "f" {
				return io.NopCloser(strings.NewReader(dimacs)), nil
			}
			return io.NopCloser(strings.NewReader(evidence)), nil
		},
		Save: func(claim string, write func(io.Writer) error) (string, error) {
			var text bytes.Buffer
			if err := write(&text); err != nil {
				return "", err
			} else if saved[claim] != nil {
				t.Errorf("%s has two certificates", claim)
			}
			saved[claim] = text.Bytes()
			return claim, nil
		},
	})
	for _, finding := range findings {
		if finding.Outcome != audit.Confirmed && finding.Outcome != audit.Refuted {
			continue
		}
		formula, err := certify.Assume(read(dimacs), claims.Assume...)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := proofs.Verify(t.Context(), formula, bytes.NewReader(saved[finding.Certificate]), proofs.Options{}); err != nil {
			t.Errorf("the certificate of %v: %v", finding, err)
		}
	}
	return findings
}

func expectFinding(t *testing.T, dimacs, evidence string, claims audit.Claims, outcome audit.Outcome, reason string) {
	t.Helper()
	findings := auditTexts(t, dimacs, evidence, claims)
	if last := findings[len(findings)-1]; last.Outcome != outcome || !strings.Contains(last.Reason, reason) {
		t.Errorf("got %s: %s\nwant %s: %s\nfor %.300q and %.300q", last.Outcome, last.Reason, outcome, reason, dimacs, evidence)
	}
}

var (
	someModels = audit.Claims{SolverOutput: "o"}
	allModels  = audit.Claims{SolverOutput: "o", AllModels: true}
)

const (
	confirmed = audit.Confirmed
	refuted   = audit.Refuted
	undecided = audit.Undecided
)

func TestAuditOfSolverOutput(t *testing.T) {
	const (
		either    = "p cnf 2 1\n1 2 0\n"
		never     = "p cnf 1 2\n1 0\n-1 0\n"
		projected = "c p show 1 2 0\np cnf 4 4\n1 3 4 0\n1 -3 4 0\n1 3 -4 0\n1 -3 -4 0\n"
	)
	for _, example := range []struct {
		dimacs, output string
		claims         audit.Claims
		outcome        audit.Outcome
		reason         string
	}{
		{either, "v 2 1 1 0\n", someModels, confirmed, "the model on line 1"},
		{either, "v 1 0\n", someModels, confirmed, "the model on line 1"},
		{either, "v -1 0\n", someModels, refuted, "line 1: the model is partial and does not satisfy clause 1"},
		{either, "v 1 2 0\nv -1 -2 0\n", someModels, refuted, "o: line 2: the model falsifies clause 1, [1 2]"},
		{either, "v 1 2 0\nc\nv 2 1 0\n", someModels, refuted, "line 3 repeats the model of line 1"},
		{either, "v 1 2 3 0\n", someModels, refuted, "the literal 3, and the formula has 2 variables"},
		{either, "v 1 4294967298 0\n", someModels, refuted, "the literal 4294967298"},
		{either, "v 1 -1 0\n", someModels, refuted, "both 1 and -1"},
		{either, "v 1 0\nv -1 2 0\n", allModels, confirmed, "3 models, each listed once"},
		{either, "v 1 0\nv 2 0\n", allModels, refuted, "line 2 repeats the model of line 1, [1 2]"},
		{either, "v 1 0\n", allModels, refuted, "lists 2 models and misses [-1 2]"},
		{either, "v 1 0\nv -1 2 0\ns SOLUTIONS 4\n", allModels, refuted, "line 3 says 4; the formula has 3 models"},
		{either, "s SATISFIABLE\n", someModels, confirmed, "line 1 says satisfiable"},
		{either, "s SATISFIABLE\n", allModels, refuted, "lists 0 models and misses"},
		{either, "s UNSATISFIABLE\n", allModels, refuted, "line 1 says unsatisfiable; the formula has the model"},
		{either, "s UNSATISFIABLE\ns SATISFIABLE\n", someModels, refuted, "line 1 says unsatisfiable"},
		{either, "v 1 2 0\ns UNSATISFIABLE\n", someModels, refuted, "line 2 says unsatisfiable, but line 1 has a model"},
		{either, "s UNKNOWN\n", allModels, undecided, "found no answer"},
		{either, "c\n", someModels, audit.Error, "claims nothing"},
		{never, "s SOLUTIONS 0\n", allModels, confirmed, "0 models"},
		{never, "s SATISFIABLE\n", allModels, refuted, "has a refutation"},
		{"p cnf 70 1\n1 0\n", "v 1 0\n", someModels, confirmed, "line 1"},
		{"p cnf 70 1\n1 0\n", "v 1 0\n", allModels, confirmed, "590295810358705651712 models"},
		{projected, "v 1 2 0\nv 1 -2 0\n", allModels, confirmed, "2 models, each listed once, projected on the 2 variables"},
		{projected, "v 1 2 0\nv -1 2 0\n", someModels, refuted, "line 2: no model extends [-1 2]"},
		{projected, "v 2 0\n", someModels, refuted, "line 1: no model extends [-1 2]"},
		{projected, "v 1 2 3 4 0\nv 1 2 0\n", someModels, refuted, "line 2 repeats the model of line 1, [1 2 3 4]"},
		{"c p show 1 0\np cnf 2 2\n1 2 0\n-1 -2 0\n", "v 1 0\nv 1 -2 0\n", someModels, refuted, "line 2 repeats the model of line 1, [1], projected"},
		{projected, "v 1 2 3 4 0\nv 1 2 3 -4 0\n", allModels, refuted, "over all variables, since lines 1 and 2 differ only outside"},
		{projected, "v 1 2 3 4 0\nv 1 -2 3 4 0\n", audit.Claims{SolverOutput: "o", AllModels: true, NoProjection: true}, refuted, "misses"},
		{"c ind 0\n" + either, "v 0\n", allModels, confirmed, "1 model, each listed once, projected on the 0 variables"},
	} {
		expectFinding(t, example.dimacs, example.output, example.claims, example.outcome, example.reason)
	}
}

func TestAuditOfWitnesses(t *testing.T) {
	const dimacs = "p cnf 2 2\n1 2 0\n-1 0\n"
	witness := audit.Claims{Witnesses: []audit.WitnessClaim{{Class: "satisfiable", Path: "w"}}}
	expectFinding(t, dimacs, `{"model": [-1, 2]}`, witness, confirmed, "it shows satisfiable")
	expectFinding(t, dimacs, `{"model": [1, 2]}`, witness, refuted, "clause 2 is not satisfied; the formula itself is satisfiable")
	expectFinding(t, dimacs, `{"modle": [-1, 2]}`, witness, refuted, "has the fields {model}")
	expectFinding(t, dimacs, "{\n\"model\": [1,]}", witness, audit.Error, "w:2: a witness is one JSON value")

	witness.Classes = []audit.ClassClaim{{Class: "satisfiable", Member: true}}
	if findings := auditTexts(t, dimacs, `{"model": [1, 2]}`, witness); findings[0].Outcome != confirmed || findings[1].Outcome != refuted {
		t.Errorf("a wrong witness must refute only itself: %v", findings)
	}
	witness.Classes[0].Member = false
	expectFinding(t, dimacs, `{"model": [-1, 2]}`, witness, refuted, "a witness for no")

	var whole strings.Builder
	classification, err := certify.Classify(t.Context(), read(dimacs), certify.ClassifyOptions{})
	if err := errors.Join(err, certificate.Write(&whole, classification)); err != nil {
		t.Fatal(err)
	}
	horn := audit.Claims{Witnesses: []audit.WitnessClaim{{Class: "horn", Path: "w"}}}
	expectFinding(t, dimacs, whole.String(), horn, confirmed, "it shows not horn")
	expectFinding(t, "p cnf 2 1\n1 2 0\n", whole.String(), horn, refuted, "for another formula")
}

func TestAuditOfAQuantifiedFormula(t *testing.T) {
	const dimacs = "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n"
	expectFinding(t, dimacs, "", audit.Claims{Status: certificate.StatusUnsatisfiable}, refuted, "the quantified formula is true")
	expectFinding(t, dimacs, "v 1 2 0\n", someModels, audit.Error, "only its status")
}

func TestAuditOfALargeCount(t *testing.T) {
	models := new(big.Int).Lsh(big.NewInt(3), 98)
	expectFinding(t, "p cnf 100 1\n1 2 0\n", "", audit.Claims{Count: models}, confirmed, models.String())
	expectFinding(t, "p cnf 100 1\n1 2 0\n", "", audit.Claims{Count: new(big.Int).Add(models, big.NewInt(1))}, refuted, models.String())
	expectFinding(t, "p cnf 100 1\n1 2 0\n", "", audit.Claims{Count: big.NewInt(5)}, refuted, "at least")
}

func TestAuditTellsAStopFromAFailure(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	claims := audit.Claims{Formula: "f", Status: certificate.StatusUnsatisfiable, Proof: "p", Count: big.NewInt(0), SolverOutput: "o"}
	options := audit.Options{
		ReadFormula: func(string) (*cnf.Formula, error) { return read(pigeonhole(9)), nil },
		Open: func(path string) (io.ReadCloser, error) {
			if stop(); path == "p" {
				return nil, fs.ErrNotExist
			}
			return io.NopCloser(strings.NewReader("s UNSATISFIABLE\n")), nil
		},
	}
	var outcomes []audit.Outcome
	for _, finding := range audit.Run(ctx, claims, options) {
		outcomes = append(outcomes, finding.Outcome)
	}
	if !slices.Equal(outcomes, []audit.Outcome{undecided, audit.Error, undecided, undecided}) {
		t.Errorf("got %v", outcomes)
	}
}

func pigeonhole(holes int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", holes*(holes+1), (holes+1)*(2+holes*holes)/2)
	for pigeon := range holes + 1 {
		for hole := 1; hole <= holes; hole++ {
			fmt.Fprint(&text, pigeon*holes+hole, " ")
		}
		text.WriteString("0\n")
		for place := range pigeon * holes {
			fmt.Fprintln(&text, -(place + 1), -(pigeon*holes + place%holes + 1), 0)
		}
	}
	return text.String()
}

// modelsByBruteForce returns the v lines of the models over the first variables.
func modelsByBruteForce(formula *cnf.Formula, shown int) (models, others []string) {
	isModel := make([]bool, 1<<shown)
	for bits := range 1 << formula.Variables() {
		satisfied := true
		for _, clause := range formula.All() {
			satisfied = satisfied && slices.ContainsFunc(clause, func(l cnf.Literal) bool { return (bits>>(l.Variable()-1)&1 == 1) == (l > 0) })
		}
		isModel[bits%len(isModel)] = isModel[bits%len(isModel)] || satisfied
	}
	for bits, holds := range isModel {
		line := "v"
		for place := range shown {
			line += fmt.Sprint(" ", cnf.Variable(place+1).Literal(bits>>place&1 == 1))
		}
		if holds {
			models = append(models, line+" 0\n")
		} else {
			others = append(others, line+" 0\n")
		}
	}
	return models, others
}

func TestAuditAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 2))
	for round := range 150 {
		const variables = 7
		count, shown, comment := 4+random.IntN(24), variables, ""
		if round%2 == 0 {
			shown, comment = 3, "c p show 1 2 3 0\n"
		}
		dimacs := fmt.Sprintf("%sp cnf %d %d\n%s", comment, variables, count, testkit.ThreeClauses(random, variables, count, 0.5))
		models, others := modelsByBruteForce(read(dimacs), shown)
		random.Shuffle(len(models), func(i, j int) { models[i], models[j] = models[j], models[i] })
		expectFinding(t, dimacs, "", audit.Claims{Count: big.NewInt(int64(len(models)))}, confirmed, "")
		expectFinding(t, dimacs, "", audit.Claims{Count: big.NewInt(int64(len(models) ^ 1))}, refuted, fmt.Sprint("has ", len(models), " model"))
		if len(others) > 0 {
			expectFinding(t, dimacs, strings.Join(models, "")+others[random.IntN(len(others))], someModels, refuted, fmt.Sprintf("line %d:", len(models)+1))
		}
		if len(models) > 0 {
			expectFinding(t, dimacs, strings.Join(models, ""), allModels, confirmed, "")
			expectFinding(t, dimacs, "s SATISFIABLE\n"+strings.Join(models[1:], ""), allModels, refuted, "misses ["+models[0][2:len(models[0])-3]+"]")
			expectFinding(t, dimacs, strings.Join(models, "")+models[0], allModels, refuted, fmt.Sprintf("line %d repeats the model of line 1,", len(models)+1))
		}
	}
}

func ExampleAudit() {
	texts := map[string]string{"rules.cnf": "p cnf 2 1\n1 2 0\n", "solver.out": "s SATISFIABLE\nv 1 2 0\nv 1 -2 0\n"}
	open := func(path string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(texts[path])), nil }
	claims := audit.Claims{Formula: "rules.cnf", Count: big.NewInt(3), SolverOutput: "solver.out", AllModels: true}
	for _, finding := range audit.Run(context.Background(), claims, audit.Options{Open: open}) {
		fmt.Printf("%s: %s: %s\n", finding.Claim, finding.Outcome, finding.Reason)
	}
	// Output:
	// count 3: confirmed: the formula has 3 models
	// all-models: refuted: solver.out lists 2 models and misses [-1 2]
}
