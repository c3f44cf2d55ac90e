package lint_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/solving/lint"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func ignore([]cnf.ClauseID, ...test) {}

// ofKinds keeps the claims of void and of these kinds.
func ofKinds(claims []string, wants func(lint.Kind) bool) []string {
	return slices.DeleteFunc(claims, func(claim string) bool {
		kind := lint.Kind(strings.Fields(strings.Replace(claim, "core", "dead", 1))[0])
		return kind != "void" && !wants(kind)
	})
}

func TestAKindThatIsNotWantedIsWhollyUndecided(t *testing.T) {
	kinds := []lint.Kind{lint.Dead, lint.FalseOptional, lint.Equivalent, lint.Redundant}
	for seed := range uint64(160) {
		model, formula := newModel(t, seed)
		wants := func(kind lint.Kind) bool { return seed>>slices.Index(kinds, kind)&1 == 1 }
		found, err := lint.Find(t.Context(), formula, lint.Options{Wants: wants})
		if err != nil {
			t.Fatal(err)
		}
		j, open, scope := newJudge(model), found.Undecided, found.Scope
		if got, want := j.claims(found, ignore), ofKinds(j.truth(scope), wants); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		undecided := []int{len(open.Dead), len(open.FalseOptional), len(open.Equivalent), len(open.Redundant)}
		subjects := []int{len(scope.Features), len(scope.Optional), len(scope.Features), len(scope.Constraints)}
		for index, kind := range kinds {
			if wants(kind) || found.Void != nil {
				subjects[index] = 0
			}
		}
		if !slices.Equal(undecided, subjects) {
			t.Fatalf("seed %d: %v are undecided, want %v", seed, undecided, subjects)
		}
	}
}

func TestBothVersionsAreRightAndNewFindingsHaveMinimalReasons(t *testing.T) {
	everythingIsNew := func(_, _ *certificate.Lint) func(lint.Kind, string) bool {
		return func(lint.Kind, string) bool { return true }
	}
	for seed := range uint64(150) {
		oldModel, older := newModel(t, seed+1000)
		model, newer := newModel(t, seed)
		var early *certificate.Lint
		was, is, err := lint.Against(t.Context(), older, newer, lint.Options{IsNew: everythingIsNew, Early: func(_, found *certificate.Lint) { early = found }})
		if err != nil {
			t.Fatal(err)
		}
		oldJudge, j := newJudge(oldModel), newJudge(model)
		claims := j.claims(is, func(because []cnf.ClauseID, tests ...test) {
			if !j.isMinimal(because, tests...) {
				t.Errorf("seed %d: the rules %v are no minimal reason", seed, because)
			}
		})
		if !slices.Equal(claims, j.truth(is.Scope)) || !slices.Equal(oldJudge.claims(was, ignore), oldJudge.truth(was.Scope)) {
			t.Fatalf("seed %d: the findings are wrong", seed)
		}
		if got := j.claims(early, ignore); !slices.Equal(got, ofKinds(claims, func(kind lint.Kind) bool { return kind == lint.Dead })) {
			t.Fatalf("seed %d: the early findings are %v", seed, got)
		}
	}
}

func TestTestersSideBySideGiveTheSameCertificateEachTime(t *testing.T) {
	const variables, clauses = 120, 600
	random := rand.New(rand.NewPCG(3, 3))
	var list [][]cnf.Literal
	for range clauses {
		picked := random.Perm(variables)
		list = append(list, []cnf.Literal{cnf.Literal(1 + picked[0]), -cnf.Literal(1 + picked[1]), cnf.Variable(1 + picked[2]).Literal(random.IntN(2) == 0)}[:2+random.IntN(2)])
	}
	formula := testkit.Formula(variables, list...)
	first := checkedLint(t, t.Context(), formula)
	if first.Undecided.Count() > 0 || len(first.Needed) < 20 || len(first.Redundant) < 20 {
		t.Fatalf("%d rules are needed and %d redundant", len(first.Needed), len(first.Redundant))
	}
	for range 3 {
		if !reflect.DeepEqual(first, checkedLint(t, t.Context(), formula)) {
			t.Fatal("two runs differ")
		}
	}
}
