package certify_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestReadFormulaHidesMarkedFeatures(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.uvl")
	if err := os.WriteFile(path, []byte("features\n R {abstract}\n  optional\n   H {hidden}\n    optional\n     K\n   A\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for marks, want := range map[string][]cnf.Variable{"abstract": {2, 3, 4}, "hidden": {1, 4}, "hidden,abstract": {4}, "unnamed": nil} {
		formula, err := certify.ReadFormula(path, certify.ReadOptions{HideMarked: []string{marks}})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := formula.Projection(); !slices.Equal(got, want) {
			t.Errorf("%s: the projection is %v", marks, got)
		}
	}
	if _, err := certify.ReadFormula(path, certify.ReadOptions{HideMarked: []string{"dead"}}); err == nil {
		t.Error("an unknown mark is taken")
	}
}
