package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

// runRecipe runs shell commands beside the formula f.cnf, with the recipes' scripts at hand.
func runRecipe(t *testing.T, dimacs, commands string, needs ...string) (output string, succeeds bool) {
	t.Helper()
	for _, program := range append(needs, "bash") {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	scripts, err := filepath.Abs(filepath.Join(root, "examples", "second-opinion"))
	directory := t.TempDir()
	if err == nil {
		err = os.WriteFile(filepath.Join(directory, "f.cnf"), []byte(dimacs), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "bash", "-ec", `PATH="$0:$0/solver:$PATH"; `+commands, scripts)
	command.Dir = directory
	text, err := command.Output()
	return strings.TrimSpace(string(text)), err == nil
}

func TestTheSecondOpinionOnModelsAndCores(t *testing.T) {
	const minimal, spare = "p cnf 2 3\n1 0\n-1 2 0\n-2 0\n", "p cnf 2 3\n1 0\n-1 0\n2 0\n"
	for _, example := range []struct {
		dimacs, commands string
		holds            bool
	}{
		{"p cnf 2 2\n1 2 0\n-1 0\n", "has-model.sh f.cnf", true},
		{minimal, "has-model.sh f.cnf", false},
		// A solver that lies is not believed.
		{minimal, `printf '#!/bin/sh\necho v 1 2 -2 0\n' > satcert; chmod +x satcert; PATH=.:$PATH has-model.sh f.cnf`, false},
		{minimal, "is-minimal.sh f.cnf", true},
		{spare, "is-minimal.sh f.cnf", false},
	} {
		if output, holds := runRecipe(t, example.dimacs, example.commands, "cake_lpr"); holds != example.holds {
			t.Errorf("%s on %q: got %t, %s", example.commands, example.dimacs, holds, output)
		}
	}
}

func TestTheSecondOpinionOnCounts(t *testing.T) {
	const (
		count = "satcert count f.cnf --nnf f.nnf > /dev/null; "
		check = "cpog-generate f.cnf f.nnf f.cpog > /dev/null; cake_scpog f.cnf f.cpog | grep -q '^s VERIFIED'; count-graph.py f.cnf f.cpog"
	)
	needs := []string{"cpog-generate", "cake_scpog", "python3"}
	for _, dimacs := range []string{"p cnf 3 0\n", "p cnf 3 1\n-1 0\n", "p cnf 1 2\n1 0\n-1 0\n", "p cnf 6 4\n1 2 3 0\n-1 -2 0\n4 -5 0\n-3 4 5 0\n"} {
		formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := runRecipe(t, dimacs, count+check, needs...); got != strconv.Itoa(len(testkit.Models(formula))) {
			t.Errorf("%q: got %q models", dimacs, got)
		}
	}
	// These graphs have a model too few and one too many.
	for _, other := range []string{`p cnf 2 1\n1 0\n`, `p cnf 2 0\n`} {
		forge := "printf '" + other + "' | satcert count - --nnf f.nnf > /dev/null; "
		if got, holds := runRecipe(t, "p cnf 2 1\n1 2 0\n", forge+check, needs...); holds {
			t.Errorf("the graph of %q is accepted, with %s models", other, got)
		}
	}
}
