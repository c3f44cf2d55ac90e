package certify_test

import (
	"bytes"
	"encoding/csv"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A row is one line of the corpus's expected.tsv, by column.
type row map[string]string

func TestCorpus(t *testing.T) {
	corpus := os.Getenv("SATCERT_CORPUS")
	if corpus == "" {
		t.Skip("SATCERT_CORPUS is not set")
	}
	for _, expected := range readTable(t, filepath.Join(corpus, "expected.tsv")) {
		t.Run(expected["file"], func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join(corpus, expected["file"]))
			if err != nil {
				t.Fatal(err)
			}
			formula, err := cnf.Read(bytes.NewReader(text), cnf.ReadOptions{})
			if expected["status"] == "refused" {
				if err == nil {
					_, err = certify.SolveQuantified(t.Context(), formula)
				}
				if err == nil || !strings.Contains(err.Error(), "XOR") && !strings.Contains(err.Error(), "quantified") {
					t.Fatalf("expected a refusal that names its cause, got %v", err)
				}
				return
			} else if err != nil {
				t.Fatal(err)
			}
			expected.equals(t, "variables", strconv.Itoa(formula.Variables()))
			expected.equals(t, "clauses", strconv.Itoa(formula.Clauses()))
			expected.classifies(t, formula)
			expected.solves(t, formula)
			expected.enumerates(t, formula)
		})
	}
}

func readTable(t *testing.T, path string) (rows []row) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = '\t', -1
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s has %d lines: %v", path, len(records), err)
	}
	for _, record := range records[1:] {
		cells := row{}
		for index, cell := range record {
			cells[records[0][index]] = cell
		}
		rows = append(rows, cells)
	}
	return rows
}

func (r row) equals(t *testing.T, column, actual string) {
	t.Helper()
	if r[column] != actual {
		t.Errorf("%s: got %s, and the corpus says %s", column, actual, r[column])
	}
}

func (r row) classifies(t *testing.T, formula *cnf.Formula) {
	tabulated := strings.Fields("matched pure-literal-satisfiable pure-literal-matched horn dual-horn 2cnf renamable-horn q-horn")
	holding := strings.FieldsFunc(r["classes"], func(c rune) bool { return c == ',' || c == ' ' })
	classification, err := certify.Classify(t.Context(), formula, certify.ClassifyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	deficiency, kernel := 0, 0
	for _, verdict := range classification.Verdicts {
		name := string(verdict.Class)
		if verdict.Verdict == certificate.Unknown || slices.Contains(tabulated, name) && slices.Contains(holding, name) != (verdict.Verdict == certificate.Yes) {
			t.Errorf("%s: the verdict is %s, and the corpus lists %v", name, verdict.Verdict, holding)
		}
		switch witness := verdict.Witness.(type) {
		case certificate.MatchedDeficiency:
			deficiency = witness.MaximumDeficiency
		case certificate.PureLiteralSatisfiableCore:
			kernel = len(witness.Core)
		}
	}
	r.equals(t, "max_deficiency", strconv.Itoa(deficiency))
	r.equals(t, "pure_kernel_clauses", strconv.Itoa(kernel))
}

func (r row) solves(t *testing.T, formula *cnf.Formula) {
	solution, err := certify.Solve(t.Context(), formula, certify.SolveOptions{})
	if err != nil {
		t.Fatal(err)
	}
	r.equals(t, "status", strings.TrimSuffix(string(solution.Status), "isfiable"))
}

// enumerates lists all models if there are at most 300,000, and else 1,000.
func (r row) enumerates(t *testing.T, formula *cnf.Formula) {
	models, known := new(big.Int).SetString(r["models"], 10)
	if !known || models.Cmp(big.NewInt(300_000)) > 0 {
		if report := enumerateAndVerify(t, formula, certify.EnumerateOptions{Limit: 1000}); report.Models.Int64() != 1000 {
			t.Errorf("listed %v models, not 1000", report.Models)
		}
		return
	}
	report := enumerateAndVerify(t, formula, certify.EnumerateOptions{})
	if r.equals(t, "models", report.Models.String()); report.End != certificate.EndComplete {
		t.Errorf("the enumeration ends with %s", report.End)
	}
	if models.Sign() > 0 {
		total, err := certify.Count(t.Context(), formula, certify.CountOptions{})
		if err != nil {
			t.Fatal(err)
		}
		r.equals(t, "models", total.Models.String())
	}
}

func enumerateAndVerify(t *testing.T, formula *cnf.Formula, options certify.EnumerateOptions) *proofs.TreeReport {
	t.Helper()
	reader, writer := io.Pipe()
	defer reader.Close()
	go func() {
		_, err := certify.Enumerate(t.Context(), formula, writer, options)
		writer.CloseWithError(err)
	}()
	report, err := proofs.Verify(t.Context(), formula, reader, proofs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return report.Tree
}

// TestKnownCounts reads the folder of real files to count, which lies beside the corpus.
func TestKnownCounts(t *testing.T) {
	folder := filepath.Join(os.Getenv("SATCERT_CORPUS"), "..", "counting")
	if _, err := os.Stat(folder); err != nil || os.Getenv("SATCERT_CORPUS") == "" {
		t.Skip("SATCERT_CORPUS is not set, or has no folder counting beside it")
	}
	for _, expected := range readTable(t, filepath.Join(folder, "expected.tsv")) {
		if expected["models"] == "" {
			continue
		}
		t.Run(filepath.Base(expected["file"]), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join(folder, expected["file"]))
			if err != nil {
				t.Fatal(err)
			}
			formula, err := cnf.Read(bytes.NewReader(text), cnf.ReadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			var proof bytes.Buffer
			total, err := certify.Count(t.Context(), formula, certify.CountOptions{Certificate: &proof})
			if err != nil {
				t.Fatal(err)
			}
			expected.equals(t, "models", total.Models.String())
			// Count's own check has no limits, and a user's verifier has the default ones.
			if _, err := proofs.Verify(t.Context(), formula, &proof, proofs.Options{}); err != nil {
				t.Error(err)
			}
		})
	}
}
