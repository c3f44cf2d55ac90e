package comparing_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestRealHistories(t *testing.T) {
	folder := filepath.Join(os.Getenv("SATCERT_CORPUS"), "..", "models", "history")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Skip("there is no models/history beside SATCERT_CORPUS")
	}
	read := func(name string) *cnf.Formula {
		formula, err := formulas.Read(new(files.Set), filepath.Join(folder, name), formulas.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return formula
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Fields(row)
		result, err := certify.Diff(t.Context(), read(cells[0]), read(cells[1]), certify.DiffOptions{})
		if err != nil {
			t.Fatal(err)
		}
		r := changes.Of(result)
		if got := fmt.Sprint([]any{len(r.Added), len(r.Removed), r.Lost, r.Kept, r.Gained}); got != fmt.Sprint(cells[2:]) {
			t.Errorf("%s: got %s, want %s", cells[0], got, cells[2:])
		}
	}
}
