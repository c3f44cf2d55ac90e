package golden_test

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

func TestTheDocumentedProgramGivesTheDigest(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	page, err := os.ReadFile("../docs/certificates.md")
	if err != nil {
		t.Fatal(err)
	}
	_, program, _ := strings.Cut(string(page), "```python")
	program, _, _ = strings.Cut(program, "```")
	for _, dimacs := range []string{
		"c a repeat, a tautology, an empty clause and a wrapped one\np cnf 9 4\n1 1 -2 0\n3 -3 0 0\n\n4\n-5 0\n",
		"p cnf 1 1\n1 -7 0\n",
		"p cnf 4 1\ne 3 0\na 2 1 0\n1 -3 0\n",
	} {
		formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		command := exec.CommandContext(t.Context(), "python3", "-c", program)
		command.Stdin = strings.NewReader(dimacs)
		if output, err := command.CombinedOutput(); err != nil || string(bytes.TrimSpace(output)) != formula.Digest() {
			t.Errorf("the digest of\n%sis %s, and the program prints %s (%v)", dimacs, formula.Digest(), output, err)
		}
	}
}
