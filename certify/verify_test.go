package certify_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A writing is one run of a prover.
type writing struct {
	context.Context
	formula    *cnf.Formula
	projection []cnf.Variable
	output     io.Writer
	// weight is the sum that a weighted count has found, which is what a false pass would expect.
	weight string
}

func (w *writing) write(document certificate.Document, err error) error {
	if err != nil {
		return err
	}
	return certificate.Write(w.output, document)
}

func (w *writing) tally(isWeighted bool) error {
	options := certify.CountOptions{Projection: w.projection, Certificate: w.output}
	total, err := certify.Tally(w, w.formula, certify.TallyOptions{CountOptions: options, Weighted: isWeighted})
	if total.Weight != nil {
		w.weight = total.Weight.RatString()
	}
	return err
}

func (w *writing) enumerate(limit uint64) error {
	_, err := certify.Enumerate(w, w.formula, w.output, certify.EnumerateOptions{Projection: w.projection, Limit: limit})
	return err
}

// provers go with the quantity that each settles, if it is asked the file's own question.
var provers = []struct {
	settles string
	prove   func(w *writing) error
}{
	{"count", func(w *writing) error { return w.tally(false) }},
	{"weight", func(w *writing) error { return w.tally(true) }},
	{"weight", func(w *writing) error { return w.tally(true) }},
	{"count", func(w *writing) error { return w.enumerate(0) }},
	{"sat", func(w *writing) error { return w.enumerate(2) }},
	{"count", func(w *writing) error {
		_, err := certify.Sample(w, w.formula, 2, 1, certify.PickOptions{Projection: w.projection, Certificate: w.output})
		return err
	}},
	{"sat", func(w *writing) (failure error) {
		for _, failure = range certify.MinimalModels(w, w.formula, certify.MinimalOptions{Projection: w.projection, Certificate: w.output}) {
		}
		return failure
	}},
	{"sat", func(w *writing) error { return w.write(certify.Solve(w, w.formula, certify.SolveOptions{})) }},
	{"sat", func(w *writing) error { return w.write(certify.MinimalCore(w, w.formula)) }},
	{"dead", func(w *writing) error { return w.write(certify.Backbone(w, w.formula)) }},
	{"dead", func(w *writing) error {
		report, err := certify.Lint(w, w.formula)
		if err != nil {
			return err
		}
		return w.write(report.Certificate, nil)
	}},
	{"horn", func(w *writing) error {
		classes := []certificate.ClassName{certificate.ClassHorn, certificate.ClassHitting, certificate.ClassUniquelySatisfiable, certificate.ClassMinimallyUnsatisfiable}
		return w.write(certify.Classify(w, w.formula, certify.ClassifyOptions{Classes: classes}))
	}},
}

// certificateFor writes a certificate for the request. Some are packed.
func certificateFor(t *testing.T, r request, prove func(*writing) error, isPacked bool) (path, weight string) {
	var text bytes.Buffer
	w := &writing{Context: t.Context(), formula: r.read(t), output: &text}
	if !r.noProjection {
		w.projection, _ = w.formula.Projection()
	}
	packer := gzip.NewWriter(&text)
	if isPacked {
		w.output = packer
	}
	err := prove(w)
	if isPacked {
		err = errors.Join(err, packer.Close())
	}
	path = filepath.Join(t.TempDir(), "certificate")
	if err := errors.Join(err, os.WriteFile(path, text.Bytes(), 0o644)); err != nil {
		t.Fatalf("%v for\n%s", err, r.text())
	}
	return path, w.weight
}

func TestWhateverIsMetIsTrueOfTheFile(t *testing.T) {
	reached := map[string]int{}
	for seed := range effort.Of[uint64](700, 7000) {
		random := rand.New(rand.NewPCG(seed, 32))
		prover := provers[random.IntN(len(provers))]
		asked := newRequest(t, random, prover.settles == "weight")
		answered, isSame := asked, random.IntN(3) == 0
		if !isSame {
			answered = asked.with(random, []aspect{ofProjection, aspect(random.IntN(int(aspects)))}[random.IntN(2)])
		}
		formula := asked.read(t)
		path, weight := certificateFor(t, answered, prover.prove, seed%8 == 0)
		truths := asked.truths(formula)
		if _, isKnown := truths["weight="+weight]; weight != "" && !isKnown {
			truths["weight="+weight] = false
		}
		hasOtherNames := asked.names != nil && answered.names != nil && !slices.Equal(asked.names, answered.names)
		for _, expectation := range slices.Sorted(maps.Keys(truths)) {
			isOfProver := strings.HasPrefix(expectation, prover.settles)
			if !isOfProver && random.IntN(3) > 0 {
				continue
			}
			verdict, err := certify.Verify(t.Context(), formula, []string{path}, certify.VerifyOptions{Expect: []string{expectation}, NoProjection: asked.noProjection})
			isOfModels := strings.HasPrefix(expectation, "count") || strings.HasPrefix(expectation, "weight")
			fault := ""
			switch {
			case err == nil && (!truths[expectation] || hasOtherNames):
				fault = "A FALSE EXPECTATION IS MET"
			case err == nil && isOfModels && asked.multiplier > 1 && truths["sat"] && !strings.Contains(fmt.Sprint(verdict.Warnings), "multiplier"):
				fault = "the multiplier is not named"
			case err != nil && isSame && isOfProver && truths[expectation]:
				fault = "a true expectation is not met by the certificate for it"
			}
			if fault != "" {
				text, _ := os.ReadFile(path)
				t.Fatalf("seed %d: %s: %s (%v)\nasked %+v\nanswered %+v\n%s", seed, fault, expectation, err, asked, answered, text)
			}
			reached[outcomeOf(err)]++
		}
	}
	t.Log(reached)
	for _, outcome := range []string{"met", "rejected", "unsettled", "other names", "projected", "weights other", "features other", "single clauses"} {
		if reached[outcome] == 0 {
			t.Errorf("no case ends in %q", outcome)
		}
	}
}

func outcomeOf(err error) string {
	if err == nil {
		return "met"
	}
	for _, cause := range []string{"other names", "projected", "weights other", "features other", "single clauses"} {
		if strings.Contains(err.Error(), cause) {
			return cause
		}
	}
	if _, isRejected := errors.AsType[*proofs.Rejection](err); isRejected {
		return "rejected"
	}
	switch {
	case errors.Is(err, proofs.ErrUnfinished):
		return "unsettled"
	case errors.Is(err, certify.ErrNotAsExpected):
		return "failed"
	}
	panic(err)
}

func ExampleVerify() {
	formula, _ := certify.ReadFormula("../golden/frozen/35e905d/suite/features.cnf", certify.ReadOptions{})
	packed := []string{"../golden/frozen/35e905d/suite/features.cnf.count.jsonl.zst"}
	for _, expectation := range []string{"count=24", "count>=25", "horn"} {
		_, err := certify.Verify(context.Background(), formula, packed, certify.VerifyOptions{Expect: []string{expectation}})
		fmt.Println(err)
	}
	// Output:
	// <nil>
	// not as expected: expected count>=25, but the formula has 24 models
	// unfinished: expected horn, but the certificate does not settle whether the formula is in the class horn
}

func TestADiffVerifiesWhicheverWayItReadsAnAccent(t *testing.T) {
	read := func(name string) *cnf.Formula {
		path := filepath.Join(t.TempDir(), "model.cnf")
		if err := os.WriteFile(path, []byte("c 1 "+name+"\np cnf 1 0\n"), 0o644); err != nil {
			t.Fatal(err)
		}
		formula, err := certify.ReadFormula(path, certify.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		return formula
	}
	older, newer := read("T\u00fcr"), read("Tu\u0308r")
	// The command respells the old version, which here makes it the new one.
	for spelt, want := range map[*cnf.Formula]error{newer: nil, older: certify.ErrNotAsExpected} {
		var text bytes.Buffer
		_, err := certify.Diff(t.Context(), spelt, newer, certify.DiffOptions{Certificate: &text})
		path := filepath.Join(t.TempDir(), "diff.jsonl")
		if err := errors.Join(err, os.WriteFile(path, text.Bytes(), 0o644)); err != nil {
			t.Fatal(err)
		}
		options := certify.VerifyOptions{Expect: []string{"same"}, Verifier: proofs.Options{Against: older}}
		if _, err := certify.Verify(t.Context(), newer, []string{path}, options); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
