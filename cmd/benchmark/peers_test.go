package main

import (
	"os"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// withPeer returns a bench, and a file in it that holds the text.
func withPeer(t *testing.T, program string, text []byte) (*bench, string) {
	t.Helper()
	if !peer(program).installed() {
		t.Skip(program, "is not installed")
	}
	b := &bench{ctx: t.Context(), directory: t.TempDir()}
	if err := os.WriteFile(b.path("input"), text, 0o666); err != nil {
		t.Fatal(err)
	}
	return b, b.path("input")
}

func TestClaspCounts(t *testing.T) {
	b, path := withPeer(t, "clasp", []byte("p cnf 3 1\n1 2 3 0\n"))
	for limit, models := range map[int]int{0: 7, 5: 5} {
		if err := b.sameCount(path, limit, models); err != nil {
			t.Error(err)
		}
		expectError(t, b.sameCount(path, limit, models+1), "the answers differ")
	}
}

func TestCadicalReadsAFileWithoutItsTrailer(t *testing.T) {
	b, path := withPeer(t, "cadical", withoutTrailer([]byte("c 100%\np cnf 1 2\n1 0\n-1 0\n%\n0\n")))
	if used, err := cadical(path).execute(b.ctx, nil); err != nil || used.Exit != unsatisfiable {
		t.Errorf("got the exit code %d, %v", used.Exit, err)
	}
}

func TestGlpsolDecidesTheCone(t *testing.T) {
	for text, want := range map[string]certificate.Answer{
		"p cnf 3 3\n1 -2 -3 0\n-1 -2 0\n3 0\n":        certificate.Yes,
		"p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n": certificate.No,
	} {
		formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		b, path := withPeer(t, "glpsol", coneProgram(formula))
		if got, err := b.askGlpsol(path); got != want || err != nil {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	}
}
