package lint_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/solving/lint"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type test = func(randommodel.Product) bool

func has(f cnf.Variable) test { return func(p randommodel.Product) bool { return p.Has(int(f) - 1) } }
func not(a test) test         { return func(p randommodel.Product) bool { return !a(p) } }

// A judge knows a random model by brute force.
type judge struct {
	features int
	rules    []test
	all      []cnf.ClauseID
}

func newJudge(model *randommodel.Model) judge {
	j := judge{features: len(model.Features), rules: model.Rules()}
	for index := range j.rules {
		j.all = append(j.all, cnf.ClauseID(index+1))
	}
	return j
}

// allows reports whether some set of features keeps these rules and passes the tests.
func (j judge) allows(rules []cnf.ClauseID, tests ...test) bool {
	for _, rule := range rules {
		tests = append(tests, j.rules[rule-1])
	}
	for product := range randommodel.Product(1) << j.features {
		if !slices.ContainsFunc(tests, func(passes test) bool { return !passes(product) }) {
			return true
		}
	}
	return false
}

func without(rules []cnf.ClauseID, left cnf.ClauseID) []cnf.ClauseID {
	return slices.DeleteFunc(slices.Clone(rules), func(rule cnf.ClauseID) bool { return rule == left })
}

// truth lists the findings in the form of claims.
func (j judge) truth(scope certificate.Scope) (found []string) {
	if !j.allows(j.all) {
		return []string{"void"}
	}
	var varying []cnf.Variable
	for _, f := range scope.Features {
		switch {
		case !j.allows(j.all, has(f)):
			found = append(found, fmt.Sprint("dead ", f))
		case !j.allows(j.all, not(has(f))):
			found = append(found, fmt.Sprint("core ", f))
		default:
			varying = append(varying, f)
		}
	}
	for index, a := range varying {
		for _, b := range varying[index+1:] {
			if !j.allows(j.all, has(a), not(has(b))) && !j.allows(j.all, has(b), not(has(a))) {
				found = append(found, fmt.Sprint("equivalent ", a, b))
			}
		}
	}
	for _, child := range scope.Optional {
		if j.allows(j.all, has(child.Parent)) && !j.allows(j.all, has(child.Parent), not(has(child.Feature))) {
			found = append(found, fmt.Sprint("false-optional ", child.Feature))
		}
	}
	for _, rule := range scope.Constraints {
		if !j.allows(without(j.all, rule), not(j.rules[rule-1])) {
			found = append(found, fmt.Sprint("redundant ", rule))
		}
	}
	slices.Sort(found)
	return found
}

// claims also hands each reason to a function, with the tests that it is meant to rule out.
func (j judge) claims(d *certificate.Lint, onReason func([]cnf.ClauseID, ...test)) (found []string) {
	if d.Void != nil {
		onReason(d.Void.Because)
		found = append(found, "void")
	}
	for _, finding := range d.Dead {
		onReason(finding.Because, has(finding.Feature))
		found = append(found, fmt.Sprint("dead ", finding.Feature))
	}
	for _, f := range d.Core {
		found = append(found, fmt.Sprint("core ", f))
	}
	for _, set := range d.Equivalent {
		for index, a := range set {
			for _, b := range set[index+1:] {
				found = append(found, fmt.Sprint("equivalent ", a, b))
			}
		}
	}
	for _, finding := range d.FalseOptional {
		at := slices.IndexFunc(d.Scope.Optional, func(child certificate.Child) bool { return child.Feature == finding.Feature })
		onReason(finding.Because, has(d.Scope.Optional[at].Parent), not(has(finding.Feature)))
		found = append(found, fmt.Sprint("false-optional ", finding.Feature))
	}
	for _, finding := range d.Redundant {
		onReason(finding.Because, not(j.rules[finding.Rule-1]))
		found = append(found, fmt.Sprint("redundant ", finding.Rule))
	}
	slices.Sort(found)
	return found
}

func checkedLint(t *testing.T, ctx context.Context, formula *cnf.Formula) *certificate.Lint {
	t.Helper()
	found, err := lint.Find(ctx, formula, lint.Options{})
	if err == nil {
		err = proofs.Check(t.Context(), formula, found)
	}
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func newModel(t *testing.T, seed uint64) (*randommodel.Model, *cnf.Formula) {
	random := rand.New(rand.NewPCG(seed, 26))
	model := randommodel.New(random, randommodel.Options{Features: 2 + random.IntN(8), Constraints: random.IntN(5), Depth: 1 + random.IntN(3)})
	return model, randommodel.Read(t, "m.uvl", model.UVL())
}

// isMinimal reports whether the rules rule out the tests, and no fewer of them do.
func (j judge) isMinimal(because []cnf.ClauseID, tests ...test) bool {
	isSpare := func(rule cnf.ClauseID) bool { return !j.allows(without(because, rule), tests...) }
	return !j.allows(because, tests...) && !slices.ContainsFunc(because, isSpare)
}

func TestFindingsAndReasonsAgreeWithBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(300) {
		if seed >= 150 {
			lint.LimitRepairs(t, int(seed%3)*20)
		}
		model, formula := newModel(t, seed)
		j, found := newJudge(model), checkedLint(t, t.Context(), formula)
		claims := j.claims(found, func(because []cnf.ClauseID, tests ...test) {
			if !j.isMinimal(because, tests...) {
				t.Errorf("seed %d: the rules %v are no minimal reason", seed, because)
			}
		})
		if truth := j.truth(found.Scope); !slices.Equal(claims, truth) || found.Undecided.Count() > 0 {
			t.Fatalf("seed %d:\n got %v\nwant %v\n%s", seed, claims, truth, model.UVL())
		}
		if len(found.Scope.Features) != len(model.Features) || len(found.Scope.Constraints) != len(model.Constraints) {
			t.Fatalf("seed %d: the scope is %v", seed, found.Scope)
		}
		if dead := lints.NewReport(formula, found).Findings(defects.Dead); len(dead) != len(found.Dead) {
			t.Fatalf("seed %d: the causes have %d of the %d dead features", seed, len(dead), len(found.Dead))
		}
		for _, claim := range claims {
			seen[strings.Fields(claim)[0]]++
		}
	}
	if len(seen) != 6 {
		t.Errorf("not every kind was met: %v", seen)
	}
}

func TestACertificateOfAnotherModelIsAcceptedOnlyIfTrue(t *testing.T) {
	accepted, rejected := 0, 0
	for seed := range uint64(120) {
		model, formula := newModel(t, seed)
		found, random := checkedLint(t, t.Context(), formula), rand.New(rand.NewPCG(seed, 1))
		for index, old := range model.Constraints {
			model.Constraints[index] = randommodel.NewExpression(random, len(model.Features), 1)
			other := randommodel.Read(t, "m.uvl", model.UVL())
			forged := *found
			forged.Header, forged.Scope = certificate.NewHeader(certificate.KindLint, other), rules.Scope(other)
			if j := newJudge(model); proofs.Check(t.Context(), other, &forged) != nil {
				rejected++
			} else if accepted++; !slices.Equal(j.claims(&forged, func([]cnf.ClauseID, ...test) {}), j.truth(forged.Scope)) {
				t.Fatalf("seed %d: a false certificate is accepted for\n%s", seed, model.UVL())
			}
			model.Constraints[index] = old
		}
	}
	if accepted == 0 || rejected == 0 {
		t.Errorf("%d are accepted and %d rejected", accepted, rejected)
	}
}

// A fuse is a context that ends after it has been looked at so many times.
type fuse struct {
	context.Context
	looks atomic.Int64
}

func (f *fuse) Err() error {
	if f.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStoppedRunIsCheckedAndListsWhatIsUndecided(t *testing.T) {
	var text strings.Builder
	text.WriteString("features\n\tRoot\n\t\toptional\n")
	for index := range 150 {
		fmt.Fprintf(&text, "\t\t\tA%d\n\t\t\t\tmandatory\n\t\t\t\t\tB%[1]d\n\t\t\t\toptional\n\t\t\t\t\tC%[1]d\n\t\t\t\t\tD%[1]d\n", index)
	}
	text.WriteString("constraints\n")
	for index := range 150 {
		fmt.Fprintf(&text, "\tB%d => C%[1]d\n\tD%[1]d => !C%[1]d\n\tC%[1]d => B%[1]d\n", index)
	}
	formula := randommodel.Read(t, "m.uvl", text.String())
	stopped := 0
	for looks := 1; ; looks += 1 + looks/2 {
		stopping := &fuse{Context: t.Context()}
		stopping.looks.Store(int64(looks))
		found := checkedLint(t, stopping, formula)
		for _, kind := range []*defects.Kind{defects.Dead, defects.FalseOptional, defects.Redundant} {
			if proved, undecided := kind.Counts(found); proved > 150 || proved+undecided < 150 {
				t.Fatalf("after %d looks, %d are %s and %d may be", looks, proved, kind, undecided)
			}
		}
		if found.Undecided.Count() == 0 {
			break
		}
		stopped++
	}
	if stopped < 3 {
		t.Errorf("only %d runs were stopped", stopped)
	}
}

// The published false-optional features include the children of a dead parent.
func TestRealModelsHaveTheirPublishedFigures(t *testing.T) {
	folder := filepath.Join(os.Getenv("SATCERT_CORPUS"), "..", "models")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil || os.Getenv("SATCERT_CORPUS") == "" {
		t.Skip("there is no folder of models beside SATCERT_CORPUS")
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Fields(row)
		formula, err := formulas.Read(new(files.Set), filepath.Join(folder, fields[0]), formulas.Options{})
		if err != nil {
			t.Fatal(err)
		}
		found := checkedLint(t, t.Context(), formula)
		implied := len(found.FalseOptional)
		for _, child := range found.Scope.Optional {
			if slices.ContainsFunc(found.Dead, func(dead certificate.FeatureFinding) bool { return dead.Feature == child.Parent }) {
				implied++
			}
		}
		if got, want := fmt.Sprint(len(found.Scope.Features), len(found.Core), len(found.Dead), implied), strings.Join(fields[1:5], " "); got != want {
			t.Errorf("%s: got %s, want %s", fields[0], got, want)
		}
	}
}
