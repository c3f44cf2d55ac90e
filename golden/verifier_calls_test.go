package golden_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// These checks depend on how the verifier is called, which no vector can say.

func TestVerifyHoldsACertificateToTheAssumptionsGiven(t *testing.T) {
	assuming, err := spelt(t, "1 2 0", "", "").formula.WithAssumptions(1)
	if err != nil {
		t.Fatal(err)
	}
	for clauses, expected := range map[string]string{
		"1 2 0":     "the certificate was made without assumptions; assume nothing",
		"1 2 0 1 0": "the certificate does not record the assumptions that are given",
	} {
		v := speltVerdict(t, clauses, "satisfiable", "yes", `"model":[1,2]`)
		v.formula = assuming
		if outcome := v.judge(); outcome != "rejected: line 1: "+expected {
			t.Errorf("%s: %s", clauses, outcome)
		}
	}
}

func TestVerifyStopsAtAnUnwantedListedModel(t *testing.T) {
	enough := errors.New("enough")
	v := spelt(t, "p cnf 1 0", certificate.KindListing, `}{"parts":0}{"model":[-1]}{"model":[1]}{"end":"complete","models":"2"}`)
	calls := 0
	_, err := v.verify(proofs.Options{OnModel: func([]cnf.Literal) error {
		calls++
		return enough
	}})
	if !errors.Is(err, enough) || calls != 1 {
		t.Errorf("%d models were handed out: %v", calls, err)
	}
}

func TestVerifyCallsOnCountedOnceAndOnlyIfTheHeaderAsks(t *testing.T) {
	for header, expected := range map[string]int{`}`: 0, `,"each":true}`: 1} {
		v := spelt(t, "p cnf 1 0", certificate.KindCount, header+`{"parts":0}{"end":"limit","models":"2"}`)
		calls := 0
		_, err := v.verify(proofs.Options{Each: true, OnCounted: func(*certificate.CountResult) { calls++ }})
		if err != nil || calls != expected {
			t.Errorf("with a header that ends in %s, there are %d calls: %v", header, calls, err)
		}
	}
}

func TestCheckOfARefutationInMemory(t *testing.T) {
	formula := spelt(t, "1 0", "", "").formula
	if _, err := proofs.NewRefutationChecker(t.Context(), formula.Derive(nil, nil)); err == nil {
		t.Error("a formula with no digest is taken")
	}
	checker, err := proofs.NewRefutationChecker(t.Context(), formula)
	if err != nil {
		t.Fatal(err)
	}
	err = checker.Check(&certificate.RefutationLine{Lemma: []cnf.Literal{}, ID: 2, Hints: []cnf.ClauseID{1}})
	if checker.Refuted() || !strings.Contains(fmt.Sprint(err), "the hints lead to no conflict") {
		t.Errorf("a satisfiable formula is refuted: %v", err)
	}
}

func TestVerifyReportsAResultThatGivesBackItsEndLine(t *testing.T) {
	v := spelt(t, "p cnf 1 0", certificate.KindCount, `,"each":true}{"parts":0}{"end":"complete","models":"2","each":[{"variable":1,"models":"1"}]}`)
	report, err := v.verify(proofs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	line := report.Result.(*certificate.CountResult).EndLine()
	if line.Models != "2" || line.Weight != "" || !slices.Equal(line.Each, []certificate.StatedShare{{Variable: 1, Models: "1"}}) {
		t.Errorf("got %+v", line)
	}
}
