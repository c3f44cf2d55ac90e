package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const goldenDirectory = "../../golden"

func TestGoldenFilesAreCurrent(t *testing.T) {
	output, err := exec.Command("satcert", "golden", goldenDirectory).CombinedOutput()
	// Each certificate that is not the same has a line before the summary.
	if err != nil || bytes.Count(output, []byte("\n")) != 1 {
		t.Errorf("%v; run go run ./cmd/satcert golden golden --update, and read the diff\n%s", err, output)
	}
}

func TestTheDocsListEveryQuestion(t *testing.T) {
	page := readText(t, filepath.Join(root, "docs/reference/golden.md"))
	for _, question := range golden.Questions() {
		if !strings.HasPrefix(string(question), "reduction-") && !strings.Contains(page, fmt.Sprintf("| `%s` |", question)) {
			t.Errorf("docs/reference/golden.md has no row for %s", question)
		}
	}
}

// statedAnswers holds what each formula's source says of it, or what follows at
// once, in the words of provedFacts. --update cannot change these.
var statedAnswers = map[string]string{
	"savicky-triangle":       "matched pure-literal-matched linearly-satisfiable",
	"savicky-triangle-false": "satisfiable !matched pure-literal-matched",
	"savicky-either-sign":    "pure-literal-satisfiable",
	"savicky-horn-unit":      "horn satisfiable !linearly-satisfiable linear-kernel=4",
	"savicky-beta":           "linearly-satisfiable models=6",
	"savicky-beta-false":     "satisfiable !linearly-satisfiable linear-kernel=6",

	"handbook-11.2.1":            "minimally-unsatisfiable deficiency=2 !disjoint-mu true-half=[3,4,5] false-half=[1,2,3]",
	"handbook-11.4.1":            "2cnf minimally-unsatisfiable deficiency=3 irredundant",
	"handbook-11.4.5-fano":       "satisfiable !nae-satisfiable balanced-lean balanced-kernel=7",
	"handbook-11.6.1":            "quantified=satisfiable",
	"handbook-11.11.8":           "matching-lean !lean",
	"handbook-11.2.2-mu1-joined": "minimally-unsatisfiable deficiency=1",
	"handbook-11.2.2-mu2-2":      "minimally-unsatisfiable deficiency=2",
	"handbook-11.2.2-mu2-3":      "minimally-unsatisfiable deficiency=2",
	"handbook-11.2.2-mu2-5":      "minimally-unsatisfiable deficiency=2",
	"handbook-11.2.3":            "minimally-unsatisfiable deficiency=1",
	"handbook-11.2.3-smallest":   "minimally-unsatisfiable deficiency=1",
	"handbook-11.8.1":            "satisfiable",
	"handbook-11.8.1-crossed":    "!satisfiable",
	"handbook-11.8.2":            "!lean pure-literal-satisfiable",
	"handbook-11.9.1":            "matched models=27",
	"handbook-11.9.2-h0":         "horn minimally-unsatisfiable deficiency=1",
	"handbook-11.9.2-h1":         "horn minimally-unsatisfiable deficiency=1",
	"handbook-11.9.2-h2":         "horn minimally-unsatisfiable deficiency=1",
	"handbook-11.9.2-h4":         "horn minimally-unsatisfiable deficiency=1 hitting saturated-mu additions=0",
	"handbook-11.9.2-h4-open":    "horn uniquely-satisfiable full-kernel=0",
	"handbook-11.11.1":           "pure-literal-satisfiable pure-kernel=0",
	"handbook-11.11.2":           "matched matching-kernel=0",
	"handbook-11.11.2-lean":      "satisfiable !matched matching-kernel=3 linearly-satisfiable",
	"handbook-11.11.3":           "!matched matching-kernel=3",
	"handbook-11.11.4":           "matched linearly-satisfiable linear-kernel=0",
	"handbook-11.11.5":           "matched linearly-satisfiable balanced-linear-kernel=3 balanced-linearly-lean nae-satisfiable",
	"handbook-11.11.7":           "lean barely-lean !minimally-unsatisfiable full-kernel=4",
	"handbook-11.11.7-wider":     "lean !barely-lean !minimally-unsatisfiable",

	"rauzy-quadratic-2":   "renamable-horn !horn satisfiable pure-kernel=23",
	"rauzy-quadratic-3":   "renamable-horn !horn satisfiable pure-kernel=35",
	"rauzy-exponential-3": "2cnf !satisfiable core=4",

	"horn-conjunction": "quantified=satisfiable",
	"horn-too-early":   "quantified=unsatisfiable core=2",
	"forall-exists":    "quantified=satisfiable",
	"exists-forall":    "quantified=unsatisfiable core=2",
	"merged-cycle":     "horn models=6",
	"nothing":          "uniquely-satisfiable models=1",
	"odd-clauses":      "2cnf models=8",
	"projected":        "models=3",
}

func TestGoldenAnswersAreTheStatedOnes(t *testing.T) {
	cases, err := golden.Find(goldenDirectory)
	if err != nil || len(cases) != len(statedAnswers) {
		t.Fatalf("there are %d formulas and %d stated answers: %v", len(cases), len(statedAnswers), err)
	}
	for _, each := range cases {
		name := strings.TrimSuffix(filepath.Base(each.Formula), filepath.Ext(each.Formula))
		facts := provedFacts(t, each)
		for stated := range strings.SplitSeq(statedAnswers[name], " ") {
			if !slices.Contains(facts, stated) {
				t.Errorf("%s: %q is not among %v", name, stated, facts)
			}
		}
	}
}

func provedFacts(t *testing.T, each golden.Case) []string {
	open := func(path string) *bytes.Reader {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return bytes.NewReader(text)
	}
	formula, err := cnf.Read(open(each.Formula), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	facts := []string{fmt.Sprint("deficiency=", formula.Clauses()-formula.Variables())}
	for _, file := range each.Stored {
		if file.Question == "products" {
			continue // it holds a formula
		}
		report, err := proofs.Verify(t.Context(), formula, open(file.Path), proofs.Options{})
		if err != nil {
			t.Fatalf("%s: %v", file.Path, err)
		}
		switch document := report.Document.(type) {
		case *certificate.Classification:
			signs := map[certificate.Answer]string{certificate.No: "!", certificate.Unknown: "?"}
			for _, verdict := range document.Verdicts {
				facts = append(facts, signs[verdict.Verdict]+string(verdict.Class))
			}
		case *certificate.Enumeration:
			facts = append(facts, fmt.Sprint("models=", report.Tree.Models))
		case *certificate.Reduction:
			facts = append(facts, fmt.Sprintf("%s-kernel=%d", document.System, len(document.Kernel)))
		case *certificate.Core:
			facts = append(facts, fmt.Sprint("core=", len(document.Core)))
		case *certificate.QuantifiedCore:
			facts = append(facts, fmt.Sprint("core=", len(document.Core)))
		case *certificate.Saturation:
			facts = append(facts, fmt.Sprint("additions=", len(document.Additions)))
		case *certificate.Splitting:
			word := func(half certificate.Half) string { return strings.ReplaceAll(fmt.Sprint(half.Core), " ", ",") }
			facts = append(facts, "true-half="+word(document.WhenTrue), "false-half="+word(document.WhenFalse))
		case *certificate.Quantified:
			facts = append(facts, fmt.Sprint("quantified=", document.Status))
		}
	}
	return facts
}
