package quantified_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/quantified"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// randomHornText has mostly existential heads, so that derivations are long and have
// other ways round. Repeats and tautologies come by chance.
func randomHornText(seed uint64, mostVariables int) string {
	random := rand.New(rand.NewPCG(seed, 3))
	n := 3 + random.IntN(mostVariables-2)
	order := random.Perm(n)
	var text strings.Builder
	existentials := []int{order[0] + 1}
	var universals []int
	for _, variable := range order[1:] {
		if random.IntN(5) < 2 {
			universals = append(universals, variable+1)
			fmt.Fprintf(&text, "a %d 0\n", variable+1)
		} else {
			existentials = append(existentials, variable+1)
			fmt.Fprintf(&text, "e %d 0\n", variable+1)
		}
	}
	clauses := 2 + random.IntN(2*n)
	for range clauses {
		length := 1 + random.IntN(3)
		switch sort := random.IntN(4 * n); {
		case sort == 0:
		case sort < 6 && universals != nil:
			fmt.Fprintf(&text, "%d -%d ", universals[random.IntN(len(universals))], existentials[random.IntN(len(existentials))])
			length = random.IntN(2)
		case sort == 6:
			length = 0
			fallthrough
		default:
			fmt.Fprint(&text, existentials[random.IntN(len(existentials))], " ")
		}
		for range length {
			fmt.Fprint(&text, -1-random.IntN(n), " ")
		}
		text.WriteString("0\n")
	}
	return fmt.Sprintf("p cnf %d %d\n%s", n, clauses, &text)
}

func TestHornAgreesWithBruteForce(t *testing.T) {
	sorts := map[string]int{}
	for seed := range uint64(5000) {
		text := randomHornText(seed, 8)
		answer := solveAndCheck(t, text)
		if (answer.Status == certificate.StatusSatisfiable) != isTrue(parse(t, text)) {
			t.Fatalf("wrongly %s:\n%s", answer.Status, text)
		}
		sorts[sortOf(answer)]++
	}
	for _, sort := range []string{"one play", "a replay alone", "two plays", "conjunctions"} {
		if sorts[sort] < 20 {
			t.Errorf("%q is too rare among %v", sort, sorts)
		}
	}
}

func TestFalseSubsetsAreMinimal(t *testing.T) {
	longest := map[bool]int{} // by whether the proof has paths
	for seed := range uint64(4000) {
		text := randomHornText(seed, 8)
		if seed%2 == 0 {
			text = randomText(seed, 8)
		}
		formula := parse(t, text)
		document, err := quantified.MinimalFalse(formula, budget.New(t.Context(), budget.Unlimited))
		if err == nil {
			err = proofs.Check(t.Context(), formula, document)
		}
		core, isCore := document.(*certificate.QuantifiedCore)
		if err != nil || isCore == isTrue(formula) {
			t.Fatalf("got a %T and the error %v for\n%s", document, err, text)
		}
		if !isCore {
			continue
		}
		subset := subformula.Keeping(formula, core.Core)
		isSpare := func(id cnf.ClauseID) bool { return !isTrueUnder(formula.Prefix(), edit.Without(subset, id)) }
		if isTrueUnder(formula.Prefix(), subset) || slices.ContainsFunc(core.Core, isSpare) {
			t.Fatalf("%v is no minimal false subset of\n%s", core.Core, text)
		}
		longest[core.Paths != nil] = max(longest[core.Paths != nil], len(core.Core))
	}
	if longest[true] < 4 || longest[false] < 4 {
		t.Errorf("the subsets are too small: %v", longest)
	}
}

// The verifier's rules hold for any clauses, so each proof is also tried on formulas
// that differ from its own in one literal or in the prefix.
func TestAProofForAnotherGameIsRejectedOrRight(t *testing.T) {
	accepted := 0
	for seed := range uint64(1500) {
		random, text := rand.New(rand.NewPCG(seed, 4)), randomHornText(seed, 6)
		answer := solveAndCheck(t, text)
		for range 6 {
			lines := strings.Split(strings.TrimSpace(text), "\n")
			a, b := 1+random.IntN(len(lines)-1), 1+random.IntN(len(lines)-1)
			switch isBinding := func(line string) bool { return line[0] == 'a' || line[0] == 'e' }; {
			case isBinding(lines[a]) && isBinding(lines[b]):
				lines[a], lines[b] = lines[b], lines[a]
			case isBinding(lines[a]):
				lines[a] = map[byte]string{'a': "e", 'e': "a"}[lines[a][0]] + lines[a][1:]
			case random.IntN(2) == 0:
				lines[a] = fmt.Sprint(-1-random.IntN(3), " ", lines[a])
			default:
				lines[a] = lines[a][strings.Index(lines[a], " ")+1:]
			}
			other := parse(t, strings.Join(lines, "\n")+"\n")
			answer.Header = certificate.NewHeader(certificate.KindQuantified, other)
			if proofs.Check(t.Context(), other, answer) != nil {
				continue
			}
			if accepted++; (answer.Status == certificate.StatusSatisfiable) != isTrue(other) {
				t.Fatalf("the verifier accepts %s for\n%s", answer.Status, strings.Join(lines, "\n"))
			}
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d proofs are accepted", accepted)
	}
}
