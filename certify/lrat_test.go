package certify_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/cnf"
)

// untidyClauses has repeated literals and tautologies, and now and then an empty clause.
// Some of the formulas are binary or Horn, which solve refutes without its search.
func untidyClauses(random *rand.Rand, variables int) (clauses [][]cnf.Literal) {
	width, isHorn := 2+random.IntN(3), random.IntN(4) == 0
	for range 4 * width * variables {
		var clause []cnf.Literal
		for place := range width {
			clause = append(clause, cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0 && (!isHorn || place == 0)))
		}
		if isHorn && random.IntN(6) == 0 {
			clause = []cnf.Literal{clause[0], clause[0]}
		}
		clauses = append(clauses, clause)
	}
	if random.IntN(8) == 0 {
		clauses[random.IntN(len(clauses))] = nil
	}
	return clauses
}

// strictFault reads a proof as the formally verified checkers do: a hint has at most
// one literal that is not false, and a repeated one counts twice.
func strictFault(clauses [][]cnf.Literal, proof string) error {
	clauses = slices.Clone(clauses)
	for line := range strings.Lines(proof) {
		var numbers []cnf.Literal
		for _, word := range strings.Fields(line) {
			number, _ := strconv.Atoi(word)
			numbers = append(numbers, cnf.Literal(number))
		}
		end := slices.Index(numbers, 0)
		lemma, hints := numbers[1:end], numbers[end+1:len(numbers)-1]
		falsified := slices.Clone(lemma)
		for index, hint := range hints {
			left := slices.DeleteFunc(slices.Clone(clauses[hint-1]), func(l cnf.Literal) bool { return slices.Contains(falsified, l) })
			if len(left) != min(1, len(hints)-1-index) {
				return fmt.Errorf("%q: hint %d leaves %v", line, hint, left)
			} else if len(left) == 1 {
				falsified = append(falsified, -left[0])
			}
		}
		clauses = append(clauses, lemma)
	}
	return nil
}

func expectPeersToAccept(t *testing.T, dimacs, proof string) {
	directory := t.TempDir()
	formulaPath, proofPath := filepath.Join(directory, "f.cnf"), filepath.Join(directory, "p.lrat")
	for path, text := range map[string]string{formulaPath: dimacs, proofPath: proof} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// cake_lpr exits 0 when it rejects, and takes gigabytes unless it is told otherwise.
	t.Setenv("CML_HEAP_SIZE", "64")
	t.Setenv("CML_STACK_SIZE", "16")
	for peer, accepts := range map[string]string{"cake_lpr": "s VERIFIED UNSAT", "lrat-check": "c VERIFIED"} {
		if _, err := exec.LookPath(peer); err != nil {
			continue
		}
		output, _ := exec.CommandContext(t.Context(), peer, formulaPath, proofPath).CombinedOutput()
		if !bytes.Contains(output, []byte(accepts)) {
			t.Fatalf("%s says\n%s\nof\n%s\nfor\n%s", peer, output, proof, dimacs)
		}
	}
}

func TestOtherCheckersAcceptOurLRAT(t *testing.T) {
	random, refuted := rand.New(rand.NewPCG(5, 6)), 0
	for range 40 {
		variables := 2 + random.IntN(6)
		clauses := untidyClauses(random, variables)
		formula, _ := cnf.New(variables, clauses)
		dimacs := fmt.Sprintln("p cnf", variables, len(clauses))
		for _, clause := range clauses {
			dimacs += strings.TrimSpace(strings.Trim(fmt.Sprint(clause), "[]")+" 0") + "\n"
		}
		for _, options := range []certify.SolveOptions{{}, {Method: classes.MethodDavisPutnam}, {Method: classes.MethodDavisPutnam, Heuristic: classes.HeuristicFfis}} {
			solution, err := certify.Solve(t.Context(), formula, options)
			if err != nil {
				t.Fatal(err)
			}
			var proof strings.Builder
			if certify.WriteLRAT(&proof, solution) != nil {
				continue
			}
			if err := strictFault(clauses, proof.String()); err != nil {
				t.Fatalf("%v\n%s", err, dimacs)
			}
			expectPeersToAccept(t, dimacs, proof.String())
			refuted++
		}
	}
	if refuted < 60 {
		t.Errorf("only %d refutations were tried", refuted)
	}
}
