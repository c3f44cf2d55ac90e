package clausal

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

func spell[T ~int32](numbers []T) string {
	return strings.TrimSpace(strings.Trim(fmt.Sprint(numbers), "[]") + " 0")
}

// ownProofs writes one refutation in each format. It first defines a new variable, by RAT.
func ownProofs(t *testing.T, formula *cnf.Formula) []string {
	_, lemmas, err := search.Decide(formula, budget.New(t.Context(), budget.Unlimited))
	if err != nil {
		t.Fatal(err)
	}
	drat := "20 -1 0\n-20 1 0\n"
	lrat := "1000 20 -1 0 0\n1001 -20 1 0 -1000 0\n"
	frat := "o 1 " + spell(formula.Clause(1)) + "\n"
	for index, lemma := range lemmas {
		id := formula.Clauses() + 1 + index
		drat += fmt.Sprintln(spell(lemma.Literals))
		lrat += fmt.Sprintln(id, spell(lemma.Literals), spell(lemma.Hints))
		frat += fmt.Sprintln("a", id, spell(lemma.Literals), "l", spell(lemma.Hints))
	}
	return []string{drat, lrat, frat, inBinary(drat, format{}), inBinary(lrat, format{family: lratFamily})}
}

// peerProofs has a proof from each solver that is installed and knows its flags.
func peerProofs(t *testing.T, variables int, clauses [][]cnf.Literal) (proofs []string) {
	dimacs := fmt.Sprintln("p cnf", variables, len(clauses))
	for _, clause := range clauses {
		dimacs += spell(clause) + "\n"
	}
	directory := t.TempDir()
	formula, proof := filepath.Join(directory, "f.cnf"), filepath.Join(directory, "proof")
	if err := os.WriteFile(formula, []byte(dimacs), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"kissat", "cadical", "cadical --lrat", "cadical --frat=1", "cryptominisat5"} {
		words := append(strings.Fields(command), formula, proof)
		peer := exec.CommandContext(t.Context(), words[0], words[1:]...)
		if _ = peer.Run(); peer.ProcessState.ExitCode() == 20 {
			text, _ := os.ReadFile(proof)
			proofs = append(proofs, string(text))
			os.Remove(proof)
		}
	}
	return proofs
}

// spoil changes a step or a number. Deleting a clause of the formula is what could
// let a wrong RAT through, so it is one of the changes.
func spoil(random *rand.Rand, proof string, clauses [][]cnf.Literal) string {
	isBinary := strings.Contains(proof, "\x00")
	steps := strings.SplitAfter(proof, "\n")
	if isBinary {
		steps = strings.SplitAfter(proof, "\x00")
	}
	at, victim := random.IntN(len(steps)), random.IntN(len(clauses))
	switch random.IntN(5) {
	case 0:
		steps = slices.Delete(steps, at, at+1)
	case 1:
		steps = slices.Insert(steps, at, steps[random.IntN(len(steps))])
	case 2:
		extra := []string{
			"d " + spell(clauses[victim]), fmt.Sprint("1 d ", victim+1, " 0"),
			spell(randomClause(random, 20, 1)), fmt.Sprint(2000+at, " ", spell(randomClause(random, 20, 1)), " ", -victim-1, " 0"),
		}[random.IntN(4)] + "\n"
		if isBinary {
			extra = inBinary(extra, format{})
		}
		steps = slices.Insert(steps, at, extra)
	case 3:
		steps[at] = strings.Replace(steps[at], "-", "", 1)
	default:
		if text := []byte(steps[at]); len(text) > 0 {
			text[random.IntN(len(text))] ^= 1 << random.IntN(3)
			steps[at] = string(text)
		}
	}
	return strings.Join(steps, "")
}

// Each formula is refuted only with its last clause, and its twin has a tautology there.
func TestNoSpoiltProofRefutesAFormulaWithAModel(t *testing.T) {
	const variables = 9
	random, outcomes := rand.New(rand.NewPCG(11, 12)), map[string]int{}
	for range 8 {
		var clauses [][]cnf.Literal
		for brute.CountModels(variables, clauses) > 0 {
			clauses = append(clauses, randomClause(random, variables, 3))
		}
		formula, _ := cnf.New(variables, clauses)
		twin, _ := cnf.New(variables, append(slices.Clone(clauses[:len(clauses)-1]), []cnf.Literal{1, -1}))
		for _, proof := range append(ownProofs(t, formula), peerProofs(t, variables, clauses)...) {
			if got := judge(t, formula, proof); !strings.HasPrefix(got, "holds") {
				t.Fatalf("%q: %s", proof, got)
			}
			for range 20 {
				spoilt := proof
				for range random.IntN(4) {
					spoilt = spoil(random, spoilt, clauses)
				}
				if got := judge(t, twin, spoilt); strings.HasPrefix(got, "holds") {
					t.Fatalf("%q refutes %v without its last clause", spoilt, clauses)
				}
				outcomes[judge(t, formula, spoilt)[:5]]++
			}
		}
	}
	if outcomes["holds"] < 100 || outcomes["broke"] < 100 {
		t.Errorf("the spoiling is one-sided: %v", outcomes)
	}
}
