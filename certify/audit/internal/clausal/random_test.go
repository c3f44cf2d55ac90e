package clausal

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// naivelyFollows is unit propagation with no data structure.
func naivelyFollows(clauses [][]cnf.Literal, lemma []cnf.Literal) bool {
	isFalse := map[cnf.Literal]bool{}
	for _, l := range lemma {
		if isFalse[l] = true; isFalse[-l] {
			return true
		}
	}
	for before := -1; before != len(isFalse); {
		before = len(isFalse)
		for _, clause := range clauses {
			left := slices.Compact(slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return isFalse[l] }))))
			if len(left) == 0 {
				return true
			} else if len(left) == 1 {
				isFalse[-left[0]] = true
			}
		}
	}
	return false
}

// isNaivelyRAT is DRAT's definition, on any pivot.
func isNaivelyRAT(clauses [][]cnf.Literal, lemma []cnf.Literal) bool {
	return naivelyFollows(clauses, lemma) || slices.ContainsFunc(lemma, func(pivot cnf.Literal) bool {
		return !slices.ContainsFunc(clauses, func(clause []cnf.Literal) bool {
			others := slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return l == -pivot })
			return len(others) < len(clause) && !naivelyFollows(clauses, append(others, lemma...))
		})
	})
}

// randomClause has no variable twice.
func randomClause(random *rand.Rand, variables, length int) (literals []cnf.Literal) {
	for _, index := range random.Perm(variables)[:length] {
		literals = append(literals, cnf.Variable(1+index).Literal(random.IntN(2) == 0))
	}
	return literals
}

// Every step that is right by the definition must pass, whatever was deleted. A wrong
// one must fail if nothing was, as then no literal outlives its reason.
func TestDRATAgreesWithItsDefinition(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(7, 1)), map[string]int{}
	for round := range 600 {
		var clauses [][]cnf.Literal
		for range 10 + random.IntN(35) {
			clauses = append(clauses, randomClause(random, 7, 3))
		}
		formula, _ := cnf.New(7, clauses)
		var proof []string
		want := "broken: the proof ends"
		for tries := 0; tries < 80 && !naivelyFollows(clauses, nil); tries++ {
			// Variables 8 and 9 are the proof's own.
			lemma := randomClause(random, 9, 1+random.IntN(3))
			if round%3 == 1 && random.IntN(4) == 0 && len(clauses) > 0 {
				at := max(random.IntN(len(clauses)), random.IntN(len(clauses)))
				proof = append(proof, "d "+spell(clauses[at]))
				clauses = slices.Delete(clauses, at, at+1)
			} else if isNaivelyRAT(clauses, lemma) {
				proof, clauses = append(proof, spell(lemma)), append(clauses, lemma)
			} else if round%3 == 0 && tries > 8 {
				proof = append(proof, spell(lemma))
				want = fmt.Sprintf("broken: line %d:", len(proof))
				break
			}
		}
		if naivelyFollows(clauses, nil) {
			want = "holds"
		}
		got := judge(t, formula, strings.Join(proof, "\n"))
		isAhead := round%3 == 1 && strings.HasPrefix(got, "holds") // by a literal that stayed fixed
		if !strings.HasPrefix(got, want) && !isAhead {
			t.Fatalf("round %d: got %q, want %q", round, got, want)
		}
		outcomes[got[:11]]++
	}
	if outcomes["holds: DRAT"] < 50 || outcomes["broken: lin"] < 50 || outcomes["broken: the"] < 50 {
		t.Errorf("the rounds are one-sided: %v", outcomes)
	}
}
