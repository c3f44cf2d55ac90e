package family_test

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/cmd/internal/family"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func isMinimallyUnsatisfiable(formula *cnf.Formula) bool {
	for id := range formula.All() {
		if countModels(edit.Without(formula, id)) == 0 {
			return false
		}
	}
	return countModels(formula) == 0
}

func TestNormalFormsAreMinimalWithEachLiteralTwice(t *testing.T) {
	for n := 2; n <= 6; n++ {
		for name, deficiency := range map[string]int{"mu2": 2, "mu-2cnf": n} {
			formula := generate(t, name, 0, n)
			if !isMinimallyUnsatisfiable(formula) || formula.Clauses()-n != deficiency {
				t.Errorf("%s %d is not in MU(%d)", name, n, deficiency)
			}
			for l := cnf.Literal(-n); int(l) <= n; l++ {
				if l != 0 && len(formula.Occurrences().Of(l)) != 2 {
					t.Errorf("%s %d does not hold %d twice", name, n, l)
				}
			}
		}
	}
}

func TestReductionsToMUFollowTheInputsStatus(t *testing.T) {
	statuses := map[bool]int{}
	for seed := range uint64(200) {
		input := testkit.Random(seed, 3)
		if input.Clauses() > 5 {
			continue
		}
		isSatisfiable := countModels(input) > 0
		statuses[isSatisfiable]++
		first := parse(t, write(t, "unsat-to-mu", family.Request{Formula: input}))
		second := parse(t, write(t, "sat-to-mu", family.Request{Formula: input}))
		if (countModels(first) > 0) != isSatisfiable || isMinimallyUnsatisfiable(first) == isSatisfiable ||
			countModels(second) > 0 || isMinimallyUnsatisfiable(second) != isSatisfiable {
			t.Fatalf("a reduction is wrong on\n%s", testkit.Text(input))
		}
	}
	if statuses[true] < 5 || statuses[false] < 5 {
		t.Errorf("too few inputs of one status: %v", statuses)
	}
}

func TestTheModelsOfAutarkiesAreTheAutarkies(t *testing.T) {
	for seed := range uint64(100) {
		input := testkit.Random(seed, 3)
		n, translated := input.Variables(), parse(t, write(t, "autarkies", family.Request{Formula: input}))
		for _, assignment := range testkit.Assignments(3 * n) {
			var trues []cnf.Literal
			isAutarky := true
			for v := range n {
				isTrue, isFalse, isOpen := assignment[v] > 0, assignment[n+v] > 0, assignment[2*n+v] > 0
				isAutarky = isAutarky && !(isTrue && isFalse) && isOpen != (isTrue || isFalse)
				if !isOpen {
					trues = append(trues, cnf.Variable(v+1).Literal(isTrue))
				}
			}
			for _, clause := range input.All() {
				has := func(sign cnf.Literal) bool {
					return slices.ContainsFunc(trues, func(l cnf.Literal) bool { return slices.Contains(clause, sign*l) })
				}
				isAutarky = isAutarky && (has(1) || !has(-1))
			}
			if testkit.Satisfies(translated, assignment) != isAutarky {
				t.Fatalf("%v should be a model exactly if it is an autarky (%t) of\n%s", assignment, isAutarky, testkit.Text(input))
			}
		}
	}
}
