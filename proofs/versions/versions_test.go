package versions_test

import (
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

func read(t *testing.T, text string) *cnf.Formula {
	formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func TestAVersionWithNoKnownProductsIsNotJoined(t *testing.T) {
	plain := read(t, "p cnf 1 1\n1 0\n")
	for cause, text := range map[string]string{"quantified": "p cnf 1 1\ne 1 0\n1 0\n", "projection": "c p show 7 0\np cnf 1 1\n1 0\n"} {
		for _, pair := range [][2]*cnf.Formula{{plain, read(t, text)}, {read(t, text), plain}} {
			if _, err := versions.New(pair[0], pair[1]); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: %v", cause, err)
			}
		}
	}
}

func TestOnlyTheNameOfAnOwnVariableCounts(t *testing.T) {
	if versions.HasNames(read(t, "c 1$ gate\np cnf 2 0\n")) || !versions.HasNames(read(t, "c 1 Lamp\np cnf 2 0\n")) {
		t.Error("a helper's name counts, or a feature's does not")
	}
	formula := read(t, "p cnf 2 0\n")
	layer := *formula.Layer()
	layer.Names = map[cnf.Variable]string{1: "", 0: "Lamp"}
	if versions.HasNames(formula.WithLayer(layer)) {
		t.Error("an empty name counts, or that of no variable")
	}
}
