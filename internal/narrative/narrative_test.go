package narrative

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *cnf.Formula {
	return must(cnf.Read(strings.NewReader(text), cnf.ReadOptions{}))
}

func encode(document certificate.Document) string {
	var text strings.Builder
	must(0, certificate.Write(&text, document))
	return text.String()
}

func enumerate(formula *cnf.Formula, options certify.EnumerateOptions) string {
	var text strings.Builder
	must(certify.Enumerate(context.Background(), formula, &text, options))
	return text.String()
}

func classify(formula *cnf.Formula) string {
	return encode(must(certify.Classify(context.Background(), formula, certify.ClassifyOptions{All: true})))
}

// byHand puts the header of a certificate before its other fields.
func byHand(formula *cnf.Formula, kind certificate.Kind, rest string) string {
	return strings.TrimSuffix(encode(certificate.NewHeader(kind, formula)), "}\n") + rest
}

func explain(formula *cnf.Formula, text string) *Explanation {
	return must(Read(context.Background(), verdicts.Request{Formula: formula}, strings.NewReader(text), Names{"f.cnf", "f.cert"}, proofs.Options{}))
}

func written(write func(io.Writer) error) string {
	var text bytes.Buffer
	must(0, write(&text))
	return text.String()
}

func expect(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("missing %q in:\n%s", part, text)
		}
	}
}

func TestSentencesOfEveryKind(t *testing.T) {
	const names = "c 1 Tea\nc 2 Milk\n"
	for _, test := range []struct {
		formula string
		kind    certificate.Kind
		rest    string
		want    []string
	}{
		{"p cnf 2 2\n1 0\n-2 0\n", "solution", `,"status":"satisfiable","model":[1,-2]}`,
			[]string{"The formula is satisfiable: it has a model.", "has 1 (Tea) true, and every other variable false"}},
		{"p cnf 2 2\n1 0\n-1 0\n", "solution", `,"status":"unsatisfiable","refutation":[{"literals":[],"hints":[1,2]}]}`,
			[]string{"The formula is unsatisfiable: it has no model.", "derives 1 lemma by"}},
		{"p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n", "quantified", `,"status":"satisfiable","strategy":[{"literal":-2,"copies":1}]}`,
			[]string{"The quantified formula is true.", "Make 2 (Milk) the opposite of 1 (Tea)."}},
		{"p cnf 2 1\na 1 2 0\n-1 2 0\n", "quantified", `,"status":"unsatisfiable","paths":[{"from":1,"links":[{"clause":1,"literal":2}]}]}`,
			[]string{"is false.", "The universal literal 1 (Tea) implies the universal literal 2 (Milk)"}},
		{"p cnf 2 2\ne 1 0\na 2 0\n-1 2 0\n1 -2 0\n", "quantified",
			`,"status":"unsatisfiable","paths":[{"from":1,"links":[{"clause":1,"literal":2}]},{"from":2,"links":[{"clause":2,"literal":1}]}]}`,
			[]string{"1 (Tea) must equal the universal literal 2 (Milk), but the opponent chooses that one later"}},
		{"p cnf 2 2\ne 1 0\n-1 0\n1 0\n", "quantified",
			`,"status":"unsatisfiable","paths":[{"from":1,"links":[{"clause":1,"literal":-1}]},{"from":-1,"links":[{"clause":2,"literal":1}]}]}`,
			[]string{"1 (Tea) and -1 (Tea) imply each other"}},
		{"p cnf 2 1\ne 1 0\n0\n", "quantified", `,"status":"unsatisfiable","conflict":1}`, []string{"Clause 1 is empty"}},
		{"p cnf 2 4\n1 0\n-1 0\n1 2 0\n2 -2 0\n", "reduction", `,"system":"pure","kernel":[1,2],"pure":{"sequence":[2]}}`,
			[]string{"has 2 of the 4 clauses", "1 clause with both a literal and its negation", "2 (Milk) true, in that order, removes 1 clause.", "clauses 1 and 2. No literal is pure"}},
		{"p cnf 2 3\n1 0\n2 0\n-1 0\n", "core", `,"core":[1,3],"witness":{"deficiency":1}}`,
			[]string{"has 2 of the 3 clauses", "No assignment satisfies clauses 1 and 3.", "occur there are 1 (Tea).", "MU(1)"}},
		{"p cnf 2 1\n1 -2 0\n", "falsification", `,"assignment":[-1,2],"clause":1}`,
			[]string{"has -1 (Tea) and 2 (Milk), so every literal of clause 1 is false"}},
		{"p cnf 2 2\n1 0\n-1 0\n", "classification", `,"verdicts":[{"class":"matched","verdict":"no","witness":{"violator":[1,2]}},` +
			`{"class":"lean","verdict":"unknown","reason":"no\ntime"},{"class":"q-horn","verdict":"yes","via":"horn","witness":{"trace":[{"clause":1,"literal":1}],"conflict":2}}]}`,
			[]string{"in 1 of the 2 classes that were decided", "Clauses 1 and 2 use only the variable 1 (Tea).", `cannot be checked: “no\ntime”`,
				"The formula is horn, and every such formula is q-horn.", "falsifies clause 2"}},
		{"p cnf 2 1\n1 2 0\n", "enumeration", `}{"steps":[{"split":-1,"by":"search"},{"force":2,"clause":1}],"model":[-1,2]}{"cube":[1]}{"end":"complete","models":"3"}`,
			[]string{"exactly 3 models", "none is missing", "no bound on the wait", "| if -1 (Tea): force 2 (Milk) by clause 1; model 1\n", "| if 1 (Tea): cube 2, with 2 models\n"}},
		{"p cnf 2 1\n1 2 0\n", "enumeration", `,"projection":[1]}{"cube":[],"extension":[2]}{"end":"complete","models":"2"}`,
			[]string{"The projection has exactly 2 models", "onto 1 variable: 1 (Tea).", "projected on variables other than those", "cube 1, with 2 models"}},
		{"p cnf 2 1\n0\n", "enumeration", `}{"conflict":1}{"end":"complete","models":"0"}`, []string{"has no model.", "at the root: clause 1 is false"}},
		{"p cnf 200 0\n", "enumeration", `}{"cube":[]}{"end":"complete","models":"1606938044258990275541962092341162602522202993782792835301376"}`,
			[]string{"has about 1.60e60 models", "61 digits: 1606938044258990275541962092341162602522202993782792835301376."}},
	} {
		formula := parse(names + test.formula)
		e := explain(formula, byHand(formula, test.kind, test.rest))
		expect(t, written(e.WriteText), append(test.want, "f.cert is accepted")...)
		expect(t, written(e.WriteHTML), e.Headline[strings.LastIndex(e.Headline, " "):]+"</h1>", string(test.kind)+" certificate")
	}
}

func TestARejectedCertificateShowsNoClaim(t *testing.T) {
	formula := parse("p cnf 2 2\n1 2 0\n-1 0\n")
	for _, number := range []int{2147483647, -2147483648, 99, -1} {
		for kind, rest := range map[certificate.Kind]string{
			"classification": `,"verdicts":[{"class":"matched","verdict":"no","witness":{"violator":[#]}}]}`,
			"solution":       `,"status":"satisfiable","model":[#,#]}`,
			"core":           `,"core":[#],"witness":{"deficiency":#}}`,
			"falsification":  `,"assignment":[#],"clause":#}`,
			"reduction":      `,"system":"pure","kernel":[#],"pure":{"sequence":[#]}}`,
			"enumeration":    `}{"steps":[{"split":#,"by":"cycle","cycle":[#]},{"force":#,"clause":#}],"cube":[#,#,#,#]}{"skip":#}{"conflict":#}{"model":[1]}`,
		} {
			e := explain(formula, byHand(formula, kind, strings.ReplaceAll(rest, "#", fmt.Sprint(number))))
			if _, isRejected := errors.AsType[*proofs.Rejection](e.Verdict.Check); !isRejected || e.Sections != nil || e.Kind != "" {
				t.Errorf("%s with %d: %+v", kind, number, e)
			}
			for _, write := range []func(io.Writer) error{e.WriteText, e.WriteHTML, e.WriteDOT} {
				expect(t, written(write), "is rejected", "The certificate proves nothing")
			}
		}
	}
}

func TestAnUnfinishedTreeShowsOnlyWhatWasChecked(t *testing.T) {
	formula := parse("p cnf 2 0\n")
	text := byHand(formula, "enumeration", `}{"steps":[{"split":1,"by":"search"},{"split":2,"by":"search"}],"model":[1,2]}{"model":[1,-`)
	e := must(Read(t.Context(), verdicts.Request{Formula: formula}, iotest.DataErrReader(strings.NewReader(text)), Names{}, proofs.Options{}))
	expect(t, written(e.WriteText), "is undecided", "no end line", "at least 1 model.", "if 2: model 1", "if -2: not reached", "if -1: not reached")

	stopped, stop := context.WithCancel(t.Context())
	stop()
	formula = parse("p cnf 16 0\n")
	e = must(Read(stopped, verdicts.Request{Formula: formula}, strings.NewReader(enumerate(formula, certify.EnumerateOptions{})), Names{}, proofs.Options{}))
	if !errors.Is(e.Verdict.Check, proofs.ErrUnfinished) || e.Sections != nil {
		t.Errorf("a stopped check shows unchecked lines:\n%s", written(e.WriteText))
	}
}

func TestAShardClaimsNoTotal(t *testing.T) {
	formula := parse("p cnf 1 0\n")
	e := explain(formula, byHand(formula, "enumeration",
		`,"shard":{"index":0,"count":2}}{"steps":[{"split":1,"by":"search"},{"piece":true}],"model":[1]}{"skip":1}{"end":"complete","models":"1"}`))
	expect(t, written(e.WriteText), "is undecided: shard 1 of 2 is missing", "at least 1 model.", "is shard 0 of 2", "if 1: this shard's work starts here; model 1", "if -1: left to shard 1")
}

func TestAHeaderInAnotherOrderStillGetsItsTree(t *testing.T) {
	formula := parse("p cnf 1 0\n")
	text := strings.Replace(enumerate(formula, certify.EnumerateOptions{}), `"format":"satcert/1","kind":"enumeration"`, ` "kind": "enumeration", "format": "satcert/1"`, 1)
	expect(t, written(explain(formula, text).WriteText), "is accepted", "This tree has 1 split,")
}

func TestAFailureToReadIsAnError(t *testing.T) {
	formula, broken := parse("p cnf 1 0\n"), errors.New("broken disk")
	input := io.MultiReader(strings.NewReader(byHand(formula, "enumeration", "}\n")), iotest.ErrReader(broken))
	if _, err := Read(t.Context(), verdicts.Request{Formula: formula}, input, Names{Certificate: "f.cert"}, proofs.Options{}); !errors.Is(err, broken) || !strings.HasPrefix(err.Error(), "f.cert: ") {
		t.Errorf("got %v", err)
	}
}
