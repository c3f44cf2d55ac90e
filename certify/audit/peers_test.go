package audit_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/proofs/certificate"
)

// runPeer returns what a solver prints, or what it writes to the argument PROOF.
func runPeer(t *testing.T, dimacs, command string) string {
	t.Helper()
	directory, words := t.TempDir(), strings.Fields(command)
	if _, err := exec.LookPath(words[0]); err != nil {
		t.Skip(err)
	}
	if err := os.WriteFile(filepath.Join(directory, "FORMULA"), []byte(dimacs), 0o666); err != nil {
		t.Fatal(err)
	}
	if words[0] == "sharpsat-td" {
		withFlowCutter(t, directory)
	}
	peer := exec.Command(words[0], words[1:]...)
	peer.Dir = directory
	output, err := peer.Output()
	if !slices.Contains([]int{0, 10, 20, 30}, peer.ProcessState.ExitCode()) {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	if slices.Contains(words, "PROOF") {
		if output, err = os.ReadFile(filepath.Join(directory, "PROOF")); err != nil {
			t.Fatal(err)
		}
	}
	return string(output)
}

// wideFormula has 12 models, long enough for every solver to wrap them. Variable 1
// is true in all, and they come to 3 on variables 1 to 3.
func wideFormula() string {
	text := "p cnf 60 57\n1 0\n2 3 0\n"
	for variable := 6; variable <= 60; variable++ {
		text += fmt.Sprintln(-1, -variable, 0)
	}
	return text
}

var wrappedModel = regexp.MustCompile(`(?ms)^v .*? 0 ?\n`)

func TestAuditOfRealEnumerators(t *testing.T) {
	for _, peer := range []struct{ command, comment, models string }{
		{"clasp 0 FORMULA", "", "12 models"},
		{"clasp 0 FORMULA", "c p show 1 2 3 0\n", "12 models, each listed once, over all variables"},
		{"picosat --all FORMULA", "", "12 models"},
		{"cryptominisat5 --maxsol 100 FORMULA", "", "12 models"},
		{"cryptominisat5 --verb 0 --maxsol 100 FORMULA", "c ind 1 2 3 0\n", "3 models, each listed once, projected"},
		{"cryptominisat5 --verb 0 --maxsol 100 --onlysampling FORMULA", "c ind 1 2 3 0\n", "3 models, each listed once, projected"},
	} {
		t.Run(peer.command, func(t *testing.T) {
			dimacs := peer.comment + wideFormula()
			output := runPeer(t, dimacs, peer.command)
			expectFinding(t, dimacs, output, allModels, confirmed, peer.models)

			span := wrappedModel.FindAllStringIndex(output, 2)[1]
			before, model, after := output[:span[0]], output[span[0]:span[1]], output[span[1]:]
			line := strings.Count(before, "\n") + 1
			expectFinding(t, dimacs, before, someModels, confirmed, "")
			expectFinding(t, dimacs, before+after, allModels, refuted, "misses [1 "+strings.Join(strings.Fields(model)[2:4], " "))
			expectFinding(t, dimacs, before+model+model+after, allModels, refuted, fmt.Sprintf("line %d repeats the model of line %d,", line+strings.Count(model, "\n"), line))
			expectFinding(t, dimacs, before+strings.Replace(model, "v 1 ", "v -1 ", 1)+after, allModels, refuted, fmt.Sprintf("line %d: the model falsifies clause 1,", line))
			dimacs = peer.comment + pigeonhole(3)
			expectFinding(t, dimacs, runPeer(t, dimacs, peer.command), allModels, confirmed, "0 models")
		})
	}
}

func TestAuditOfRealModels(t *testing.T) {
	for _, command := range []string{"cadical FORMULA", "picosat --partial FORMULA", "kissat FORMULA", "z3 -dimacs FORMULA"} {
		t.Run(command, func(t *testing.T) {
			output := runPeer(t, wideFormula(), command)
			expectFinding(t, wideFormula(), output, someModels, confirmed, "satisfies the formula")
			expectFinding(t, wideFormula(), strings.Replace(output, "v 1 ", "v -1 ", 1), someModels, refuted, "falsifies clause 1,")
		})
	}
}

var aProof = audit.Claims{Proof: "p"}

func TestAuditOfRealProofs(t *testing.T) {
	dimacs := pigeonhole(6)
	binary := runPeer(t, dimacs, "cadical FORMULA PROOF")
	expectFinding(t, dimacs, binary, aProof, confirmed, "binary DRUP")
	expectFinding(t, dimacs, binary[:len(binary)/2], aProof, refuted, "the proof ends")
	expectFinding(t, strings.Replace(dimacs, "-1 -7 0", "-1 1 0", 1), binary, aProof, refuted, "the formula itself is satisfiable")

	text := runPeer(t, dimacs, "cadical --no-binary FORMULA PROOF")
	expectFinding(t, dimacs, text, aProof, confirmed, "the DRUP proof")
	// A solver logs lemmas that it never uses, so only some lines are needed.
	lines, needed := strings.SplitAfter(text, "\n"), 0
	for index := 0; index < len(lines); index += len(lines) / 12 {
		switch finding := auditTexts(t, dimacs, strings.Join(slices.Concat(lines[:index], lines[index+1:]), ""), aProof)[0]; {
		case finding.Outcome == refuted && strings.Contains(finding.Reason, "does not follow by unit propagation") && strings.HasSuffix(finding.Reason, "the formula itself is not satisfiable"):
			needed++
		case finding.Outcome == audit.Error:
			t.Error(finding)
		}
	}
	if needed == 0 {
		t.Error("the proof holds without any one of the lines tried")
	}
}

func TestAuditOfAnLRATProofNeedsEveryLine(t *testing.T) {
	dimacs := pigeonhole(3)
	solution, err := certify.Solve(t.Context(), read(dimacs), certify.SolveOptions{})
	if err != nil || solution.Status != certificate.StatusUnsatisfiable {
		t.Fatal(solution, err)
	}
	var proof strings.Builder
	if err := certify.WriteLRAT(&proof, solution); err != nil {
		t.Fatal(err)
	}
	expectFinding(t, dimacs, proof.String(), aProof, confirmed, "the LRAT proof")
	for line := range strings.Lines(proof.String()) {
		expectFinding(t, dimacs, strings.Replace(proof.String(), line, "", 1), aProof, refuted, "the formula itself is not satisfiable")
	}
}
