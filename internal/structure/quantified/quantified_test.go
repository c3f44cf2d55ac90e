package quantified_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/structure/quantified"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// randomText has unbound variables, units, equivalences and a rare empty clause.
func randomText(seed uint64, mostVariables int) string {
	random := rand.New(rand.NewPCG(seed, 1))
	n, rarity := 2+random.IntN(mostVariables-1), 2+random.IntN(mostVariables)
	var prefix, clauses strings.Builder
	for _, variable := range random.Perm(n)[random.IntN(2):] {
		fmt.Fprintf(&prefix, "%c %d 0\n", "ae"[min(1, random.IntN(rarity))], variable+1)
	}
	literal := func() int { return (1 + random.IntN(n)) * (2*random.IntN(2) - 1) }
	for range 1 + random.IntN(n) {
		switch a, b, sort := literal(), literal(), random.IntN(400); {
		case sort == 0:
			clauses.WriteString("0\n")
		case sort < 100:
			fmt.Fprintf(&clauses, "%d %d 0\n%d %d 0\n", a, b, -a, -b)
		default:
			fmt.Fprintf(&clauses, "%d %d 0\n", a, b)
		}
	}
	return fmt.Sprintf("p cnf %d %d\n%s%s", n, strings.Count(clauses.String(), "\n"), &prefix, &clauses)
}

func parse(t *testing.T, text string) *cnf.Formula {
	t.Helper()
	formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func solveAndCheck(t *testing.T, text string) *certificate.Quantified {
	t.Helper()
	formula := parse(t, text)
	answer, err := quantified.Solve(formula)
	if err == nil {
		err = proofs.Check(t.Context(), formula, answer)
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return answer
}

// isTrue plays out the whole game.
func isTrue(formula *cnf.Formula) bool { return isTrueUnder(formula.Prefix(), formula) }

func isTrueUnder(order []cnf.Quantifier, formula *cnf.Formula) bool {
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if !slices.ContainsFunc(order, func(q cnf.Quantifier) bool { return q.Variable == variable }) {
			order = slices.Concat([]cnf.Quantifier{{Variable: variable}}, order)
		}
	}
	assignment := make([]cnf.Literal, formula.Variables())
	var play func(rest []cnf.Quantifier) bool
	play = func(rest []cnf.Quantifier) bool {
		if len(rest) == 0 {
			return testkit.Satisfies(formula, assignment)
		}
		for _, value := range []bool{false, true} {
			assignment[rest[0].Variable-1] = rest[0].Variable.Literal(value)
			if won := play(rest[1:]); won != rest[0].Universal {
				return won
			}
		}
		return rest[0].Universal
	}
	return play(order)
}

func sortOf(answer *certificate.Quantified) string {
	switch {
	case answer.Plays != nil && answer.Plays.Replay == nil:
		return "one play"
	case answer.Plays != nil && len(answer.Plays.Trace) == 0:
		return "a replay alone"
	case answer.Plays != nil:
		return "two plays"
	case slices.ContainsFunc(answer.Conjunctions, func(c certificate.Conjunction) bool { return len(c.Of) > 1 }):
		return "conjunctions"
	case answer.Conjunctions != nil:
		return "short conjunctions"
	case answer.Conflict != 0:
		return "empty clause"
	case len(answer.Paths) == 1:
		return "linked universals"
	case len(answer.Paths) == 2 && answer.Paths[0].From == -answer.Paths[1].From:
		return "contradiction"
	case len(answer.Paths) == 2:
		return "chosen too early"
	case slices.ContainsFunc(answer.Strategy, func(move certificate.Move) bool { return move.Copies != 0 }):
		return "copying strategy"
	}
	return "constant strategy"
}

func TestAgreesWithBruteForce(t *testing.T) {
	sorts := map[string]bool{}
	for seed := range uint64(10_000) {
		text := randomText(seed, 9)
		answer := solveAndCheck(t, text)
		if (answer.Status == certificate.StatusSatisfiable) != isTrue(parse(t, text)) {
			t.Fatalf("wrongly %s:\n%s", answer.Status, text)
		}
		sorts[sortOf(answer)] = true
	}
	if len(sorts) != 6 {
		t.Errorf("only these answers came up: %v", sorts)
	}
}

var peerRuns = flag.Int("peer-runs", 500, "how many formulas to compare with depqbf")

func TestAgreesWithDepQBF(t *testing.T) {
	if _, err := exec.LookPath("depqbf"); err != nil {
		t.Skip("depqbf is not installed")
	}
	statuses := map[int]certificate.Status{10: certificate.StatusSatisfiable, 20: certificate.StatusUnsatisfiable}
	seen := map[string]int{}
	for seed := range uint64(*peerRuns) {
		text := randomText(seed, 60)
		if seed%2 == 1 {
			text = randomHornText(seed, 60)
		}
		peer := exec.CommandContext(t.Context(), "depqbf")
		peer.Stdin = strings.NewReader(text)
		var exit *exec.ExitError
		output, err := peer.CombinedOutput()
		answer := solveAndCheck(t, text)
		if !errors.As(err, &exit) || answer.Status != statuses[exit.ExitCode()] {
			t.Fatalf("got %s, but depqbf says %s (%v):\n%s", answer.Status, output, err, text)
		}
		seen[sortOf(answer)]++
	}
	if t.Log(seen); seen["conjunctions"] == 0 || seen["two plays"] == 0 {
		t.Error("the Horn formulas are too easy")
	}
}

func TestAFormulaInNeitherClassIsRefused(t *testing.T) {
	_, err := quantified.Solve(parse(t, "p cnf 3 3\na 1 0\n0\n1 2 2 0\n1 2 3 0\n"))
	if err == nil || !strings.HasPrefix(err.Error(), "clause 3 has 3 literals; a quantified formula is supported only if") {
		t.Errorf("got %v", err)
	}
}
