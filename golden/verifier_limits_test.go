package golden_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// numbered joins the pattern's texts for the numbers from first to last.
func numbered(pattern string, first, last int, separator string) string {
	var texts []string
	for number := first; number <= last; number++ {
		texts = append(texts, strings.ReplaceAll(pattern, "#", fmt.Sprint(number)))
	}
	return strings.Join(texts, separator)
}

// spelt makes a vector from clauses, and from what follows a certificate's formula.
func spelt(t *testing.T, clauses string, kind certificate.Kind, rest string) vector {
	formula, err := cnf.Read(strings.NewReader(clauses), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	id := certificate.NewHeader(kind, formula).Formula
	return vector{formula: formula, certificates: [][]byte{fmt.Appendf(nil,
		`{"format":"satcert/1","kind":%q,"formula":{"sha256":%q,"variables":%d,"clauses":%d}%s`, kind, id.SHA256, id.Variables, id.Clauses, rest)}}
}

func speltVerdict(t *testing.T, clauses, class, answer, witness string) vector {
	return spelt(t, clauses, certificate.KindClassification, fmt.Sprintf(`,"verdicts":[{"class":%q,"verdict":%q,"witness":{%s}}]}`, class, answer, witness))
}

// Each of these true certificates makes the verifier go over the same ground again
// and again. It must stop at the limit, and accept with a higher one.
func TestLimitOnWork(t *testing.T) {
	const stop = `{"end":"limit","models":"0"}`
	tree := func(clauses, lines string) vector {
		return spelt(t, clauses, certificate.KindEnumeration, "}"+lines+stop)
	}
	// branches takes the same steps under each of 300 splits, beside an empty clause 1.
	branches := func(clauses, first, steps string) vector {
		return tree("0 "+clauses+" 5000 -5000 0", first+numbered(`{"steps":[{"split":#,"by":"search"},`+steps+`],"conflict":1}`, 4001, 4300, ""))
	}
	wide, units := numbered("#", 3, 2002, " "), numbered("-# 0", 3, 2002, " ")
	for name, v := range map[string]vector{
		"assignments": branches(numbered("1 # 0", 2, 2000, " "), "", `{"force":1,"clause":1}`),
		"entries":     branches("", "", `{"enter":"horn","witness":{"trace":[],"conflict":1}}`),
		"long reasons": branches(wide+" 1 0 "+units, `{"steps":[`+numbered(`{"force":-#,"clause":#}`, 3, 2002, ",")+`]}`,
			`{"force":1,"clause":2}`),
		"flips": speltVerdict(t, "1 0 -1 0", "minimally-unsatisfiable", "yes", `"deficiency":1,"refutation":[{"literals":[],"hints":[1,2]}],`+
			`"rotations":[{"clause":1,"flip":[]},{"clause":2,"flip":[`+numbered("1", 0, 20_000, ",")+`]}]`),
		"weights": speltVerdict(t, numbered("1 # 0", 2, 2000, " "), "linearly-satisfiable", "yes",
			`"autarkies":[[{"literal":1,"weight":"`+strings.Repeat("9", 5000)+`"}]]`),
		"resolvents": speltVerdict(t, wide+" 0 0 "+units, "lean", "yes",
			`"refutations":[[[1],[2003,`+numbered("#", 3, 2002, ",")+`]]]`),
	} {
		if _, err := v.verify(proofs.Options{MaxWork: 300_000}); !errors.Is(err, proofs.ErrUnfinished) || !strings.Contains(err.Error(), "proofs.Options.MaxWork") {
			t.Errorf("%s: got %v under a low limit", name, err)
		}
		if _, err := v.verify(proofs.Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestLimitOnWorkGrowsWithTheCertificate(t *testing.T) {
	// Each entry costs about 80,000, and the lines before them earn 1 for each byte.
	entries := numbered(`{"steps":[{"split":#,"by":"search"},{"enter":"horn","witness":{"trace":[],"conflict":1}}],"conflict":1}`, 1, 130, "")
	padding := `{"steps":[{"forget":[` + strings.Repeat(" ", 1_000_000) + `]}]}`
	for lines, enough := range map[string]bool{entries: false, padding + entries: true} {
		v := spelt(t, "0 5000 0", certificate.KindEnumeration, "}"+lines+`{"end":"limit","models":"0"}`)
		if _, err := v.verify(proofs.Options{MaxWork: 10_000_000}); (err == nil) != enough {
			t.Errorf("got %v for %d bytes", err, len(lines))
		}
	}
}

func TestLimitOnMemory(t *testing.T) {
	// A long factor on a long clause must not be stored for each variable.
	factor := strings.Repeat("9", 20_000)
	v := speltVerdict(t, numbered("#", 1, 20_000, " ")+" 0", "linearly-satisfiable", "no",
		`"core":[1],"multipliers":[{"clause":1,"factor":"`+factor+`"}],"rank":{"prime":2,"pivots":[]}`)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	outcome := v.judge()
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 20<<20 || !strings.Contains(outcome, "do not cancel") {
		t.Errorf("%d bytes are allocated for: %s", after.TotalAlloc-before.TotalAlloc, outcome)
	}
}

func TestLimitOnDigits(t *testing.T) {
	for digits, expected := range map[int]string{20_000: "accepted", 20_001: "limit of 20000 digits"} {
		v := speltVerdict(t, "1 0", "linearly-satisfiable", "yes", `"autarkies":[[{"literal":1,"weight":"`+strings.Repeat("9", digits)+`"}]]`)
		if outcome := v.judge(); !strings.Contains(outcome, expected) {
			t.Errorf("%d digits: %s", digits, outcome)
		}
	}
}

func TestLimitOnALine(t *testing.T) {
	line := `{"steps":[` + numbered(`{"split":#,"by":"search"}`, 1, 30, ",") + `]}`
	v := spelt(t, "30 0", certificate.KindEnumeration, "}\n"+line+`{"end":"limit","models":"0"}`)
	for limit, fits := range map[int]bool{len(line): true, len(line) - 1: false, 1: false, -5: false} {
		_, err := v.verify(proofs.Options{MaxLine: limit})
		if _, tooLong := errors.AsType[*certificate.LineTooLong](err); fits && err != nil || !fits && !tooLong {
			t.Errorf("a limit of %d: got %v", limit, err)
		}
	}
}

func TestLimitOnObjectsInALine(t *testing.T) {
	// The first line grows the buffer, so that the fast path sees all of the second.
	lines := `}{"steps":[{"forget":[` + strings.Repeat(" ", 9<<20) + `]}]}{"steps":[` + strings.Repeat(`{"pure":1},`, 600_000) + `{"pure":1}]}`
	if outcome := spelt(t, "1 0", certificate.KindEnumeration, lines).judge(); !strings.Contains(outcome, "objects and lists; raise it with proofs.Options.MaxLine") {
		t.Error(outcome)
	}
}

func TestVerifyNamesTheShardAtFault(t *testing.T) {
	v := spelt(t, "0", certificate.KindEnumeration, `}{"conflict":1}{"end":"complete","models":"0"}`)
	source := proofs.Source{Name: "a.jsonl", Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(v.certificates[0])), nil }}
	for count, expected := range map[int]string{1: "<nil>", 2: "a.jsonl: several certificates must be the shards"} {
		_, err := proofs.VerifyShards(t.Context(), v.formula, slices.Repeat([]proofs.Source{source}, count), proofs.Options{})
		if !strings.HasPrefix(fmt.Sprint(err), expected) {
			t.Errorf("%d files: got %v", count, err)
		}
	}
}

// A failure outside the certificate is passed on, and is never a rejection.
func TestVerifyPassesOnOtherFailures(t *testing.T) {
	failure := errors.New("the disk failed")
	v := spelt(t, "1 0", certificate.KindEnumeration, `}{"steps":[{"force":1,"clause":1}],"model":[1]} {"end":"complete","models":"1"}`)
	expect := func(cause string, wanted error) func(proofs.Report, error) {
		return func(_ proofs.Report, err error) {
			if _, rejected := errors.AsType[*proofs.Rejection](err); rejected || err == nil || wanted != nil && !errors.Is(err, wanted) {
				t.Errorf("%s: got %v", cause, err)
			}
		}
	}
	text := v.certificates[0]
	for length := range len(text) + 1 {
		input := io.MultiReader(bytes.NewReader(text[:length]), iotest.ErrReader(failure))
		expect("a failed read", failure)(proofs.Verify(t.Context(), v.formula, input, proofs.Options{}))
	}
	expect("a failed callback", failure)(v.verify(proofs.Options{OnModel: func([]cnf.Literal) error { return failure }}))
	unopened := []proofs.Source{{Open: func() (io.ReadCloser, error) { return nil, failure }}}
	expect("a failed open", failure)(proofs.VerifyShards(t.Context(), v.formula, unopened, proofs.Options{}))
	expect("no certificate", nil)(proofs.VerifyShards(t.Context(), v.formula, nil, proofs.Options{}))
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	expect("an ended context", proofs.ErrUnfinished)(proofs.Verify(ended, v.formula, bytes.NewReader(text), proofs.Options{}))

	v = spelt(t, "p cnf 3 1\ne 1 0\n1 2 3 0", certificate.KindQuantified, `,"status":"satisfiable","strategy":[{"literal":1},{"literal":2},{"literal":3}]}`)
	expect("a long quantified clause", nil)(v.verify(proofs.Options{}))
	expect("a long quantified clause", nil)(proofs.Report{}, proofs.Check(t.Context(), v.formula, new(certificate.Quantified)))
}

// Check takes Go values, some of which no JSON text decodes to.
func TestCheckRejectsValuesThatHaveNoText(t *testing.T) {
	formula := spelt(t, "1 0", "", "").formula
	classification := func(formula *cnf.Formula, verdicts ...certificate.Verdict) *certificate.Classification {
		return &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: verdicts}
	}
	model := certificate.SatisfiableModel{Model: []cnf.Literal{1}}
	for name, document := range map[string]certificate.Document{
		"nothing":         nil,
		"a header":        &certificate.Enumeration{Header: certificate.NewHeader(certificate.KindEnumeration, formula)},
		"another kind":    &certificate.Classification{Header: certificate.NewHeader(certificate.KindCore, formula)},
		"no witness":      &certificate.Core{Header: certificate.NewHeader(certificate.KindCore, formula), Core: []cnf.ClauseID{1}},
		"a pointer":       classification(formula, certificate.NewVerdict(certificate.ClassSatisfiable, &model)),
		"another class":   classification(formula, certificate.Verdict{Class: certificate.ClassLean, Verdict: certificate.Yes, Witness: model}),
		"another answer":  classification(formula, certificate.Verdict{Class: certificate.ClassSatisfiable, Verdict: certificate.No, Witness: model}),
		"unknown, proved": classification(formula, certificate.Verdict{Class: certificate.ClassLean, Verdict: certificate.Unknown, Reason: "x", Witness: model}),
	} {
		if _, rejected := errors.AsType[*proofs.Rejection](proofs.Check(t.Context(), formula, document)); !rejected {
			t.Errorf("%s is not rejected", name)
		}
	}
	derived := formula.Derive(nil, nil)
	if proofs.Check(t.Context(), derived, classification(derived)) == nil {
		t.Error("a certificate with no digest is accepted")
	}
}

func TestCheckOfAWitnessReadAlone(t *testing.T) {
	for text, expected := range map[string]string{
		"\xef\xbb\xbf{\"clause\": 1}\r\n": "<nil>",
		" ":                               "the witness is empty",
		"[]":                              "expected a JSON object",
		`{"clause":"1"}`:                  "wrong type",
		`{"clause":1`:                     "ends in the middle",
		`{"clause":1}{}`:                  "more text follows",
	} {
		witness, err := certificate.ParseWitness([]byte(text), certificate.ClassHorn, certificate.No)
		if !strings.Contains(fmt.Sprint(err), expected) || err == nil && witness != (certificate.HornClause{Clause: 1}) {
			t.Errorf("%q: got %v, %v", text, witness, err)
		}
	}
}
