package comparing_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var edits = flag.Int("edits", 150, "how many random edits each test tries")

// A version is a formula with its products by brute force, each as its sorted names.
type version struct {
	text     string
	formula  *cnf.Formula
	features []string
	products map[string]bool
}

func spell(names []string) string { return strings.Join(slices.Sorted(slices.Values(names)), " ") }

func (v version) standing(name string) certificate.Standing {
	having := 0
	for product := range v.products {
		if slices.Contains(strings.Fields(product), name) {
			having++
		}
	}
	switch {
	case !slices.Contains(v.features, name):
		return certificate.StandingAbsent
	case having == 0:
		return certificate.StandingDead
	case having == len(v.products):
		return certificate.StandingCore
	}
	return certificate.StandingOptional
}

func (v version) moreThan(other version) (more int) {
	for product := range v.products {
		if !other.products[product] {
			more++
		}
	}
	return more
}

// agree holds a diff against brute force. With a budget, whatever it does say must be right.
func agree(t *testing.T, older, newer version, budget int64) *certificate.DiffResult {
	t.Helper()
	result, err := certify.Diff(t.Context(), older.formula, newer.formula, certify.DiffOptions{Budget: budget})
	must := func(holds bool, what string) {
		t.Helper()
		if !holds {
			t.Fatalf("%s: %+v, %v\n%s\n%s", what, result, err, older.text, newer.text)
		}
	}
	must(err == nil, "a failure")
	must(budget != 0 || result.Kept != nil, "no counts")
	must(result.Kept == nil || result.Kept.Int64() == int64(len(older.products)-older.moreThan(newer)), "kept")
	check := func(side certificate.SideResult, own, other version) {
		t.Helper()
		more := own.moreThan(other)
		must(side.IsVoid == (len(own.products) == 0), "void")
		must(side.More == nil || side.More.Int64() == int64(more), "lost or gained")
		must(side.HasMore == certificate.Unknown && result.Kept == nil || (side.HasMore == certificate.Yes) == (more > 0), "the relation")
		must(budget != 0 || (side.Example != nil) == (more > 0), "an example is missing")
		must(side.Example == nil || own.products[spell(side.Example.Names)] && !other.products[spell(side.Example.Names)], "the example")
	}
	check(result.Old, older, newer)
	check(result.New, newer, older)
	var names []string
	for _, feature := range result.Features {
		must(feature.Old == older.standing(feature.Name) && feature.New == newer.standing(feature.Name), feature.Name)
		names = append(names, feature.Name)
	}
	must(spell(names) == strings.Join(slices.Compact(strings.Fields(spell(slices.Concat(older.features, newer.features)))), " "), "the features")
	return result
}

func modelVersion(t *testing.T, m *randommodel.Model) version {
	v := version{text: m.UVL(), products: map[string]bool{}}
	v.formula = randommodel.Read(t, "model.uvl", v.text)
	for _, feature := range m.Features {
		v.features = append(v.features, feature.Name)
	}
	for _, product := range m.Products() {
		var names []string
		for index, name := range v.features {
			if product.Has(index) {
				names = append(names, name)
			}
		}
		v.products[spell(names)] = true
	}
	return v
}

func editModel(random *rand.Rand, m *randommodel.Model) {
	one, other := &m.Features[random.IntN(len(m.Features))], &m.Features[random.IntN(len(m.Features))]
	switch random.IntN(5) {
	case 0:
		m.Constraints = append(m.Constraints, randommodel.NewExpression(random, len(m.Features), 3))
	case 1:
		m.Constraints = m.Constraints[1:]
	case 2:
		m.Constraints[0] = randommodel.NewExpression(random, len(m.Features), 3)
	case 3:
		one.Name, other.Name = other.Name, one.Name
	default:
		one.Name = "Renamed"
	}
}

func TestEditsOfFeatureModels(t *testing.T) {
	relations := map[certificate.Relation]bool{}
	for seed := range uint64(*edits) {
		random := rand.New(rand.NewPCG(seed, 1))
		m := randommodel.New(random, randommodel.Options{Features: 3 + random.IntN(9), Constraints: 1 + random.IntN(2), Depth: 3})
		older, oldRules := modelVersion(t, m), m.Rules()
		editModel(random, m)
		newer := modelVersion(t, m)
		relation := agree(t, older, newer, 0).Relation()
		relations[relation] = true
		// The helpers are defined, so the relation and the examples need no count.
		uncounted := agree(t, older, newer, 1)
		if uncounted.Relation() != relation {
			t.Fatalf("seed %d: the relation is %q without counts, and %q with them", seed, uncounted.Relation(), relation)
		}
		if gained := uncounted.New.Example; gained != nil && gained.Lacks == nil {
			breaksOneRule(t, gained, older, oldRules)
		}
	}
	if len(relations) != 4 {
		t.Errorf("the edits give only %v", relations)
	}
}

func breaksOneRule(t *testing.T, example *certificate.Product, other version, rules []func(randommodel.Product) bool) {
	var product randommodel.Product
	for index, name := range other.features {
		if slices.Contains(example.Names, name) {
			product |= 1 << index
		}
	}
	layer := other.formula.Layer()
	broken := slices.DeleteFunc(slices.Clone(example.Breaks), layer.IsDefinition)
	if len(broken) != 1 || rules[layer.RuleOf(broken[0])-1](product) {
		t.Fatalf("%v does not break just the rule of %v in\n%s", example.Names, broken, other.text)
	}
}

// A draft is DIMACS in which a variable is a feature, a marked helper, unnamed or shares a name.
type draft struct {
	names   []string
	clauses [][]int
}

func randomClause(random *rand.Rand, variables int) (clause []int) {
	for range 1 + random.IntN(2) + random.IntN(3) {
		clause = append(clause, (1+random.IntN(variables))*(1-2*random.IntN(2)))
	}
	return clause
}

// version numbers the variables afresh, as an export would.
func (d draft) version(t *testing.T, random *rand.Rand) version {
	numbers := random.Perm(len(d.names))
	var text strings.Builder
	v := version{products: map[string]bool{}}
	for index, name := range d.names {
		if name != "" {
			fmt.Fprintf(&text, "c %d %s\n", numbers[index]+1, name)
		}
		if strings.HasPrefix(name, "F") {
			v.features = append(v.features, name)
		}
	}
	fmt.Fprintf(&text, "p cnf %d %d\n", len(d.names), len(d.clauses))
	for _, clause := range d.clauses {
		for _, l := range clause {
			fmt.Fprint(&text, (numbers[max(l, -l)-1]+1)*l/max(l, -l), " ")
		}
		text.WriteString("0\n")
	}
	for values := range 1 << len(d.names) {
		isTrue := func(l int) bool { return values>>(max(l, -l)-1)&1 == 1 == (l > 0) }
		if slices.ContainsFunc(d.clauses, func(clause []int) bool { return !slices.ContainsFunc(clause, isTrue) }) {
			continue
		}
		var names []string
		for index, name := range d.names {
			if isTrue(index+1) && strings.HasPrefix(name, "F") {
				names = append(names, name)
			}
		}
		v.products[spell(names)] = true
	}
	v.text = text.String()
	v.formula, _ = cnf.Read(strings.NewReader(v.text), cnf.ReadOptions{})
	return v
}

func editedDraft(t *testing.T, random *rand.Rand) (older, newer version) {
	d := draft{names: []string{"F1", "F2", "F3", "F4"}}
	for _, more := range [][]string{{"k!1"}, {"k!2"}, {""}, {"Twin", "Twin"}} {
		if random.IntN(2) == 0 {
			d.names = append(d.names, more...)
		}
	}
	for range 2 + random.IntN(9) {
		d.clauses = append(d.clauses, randomClause(random, len(d.names)))
	}
	older = d.version(t, random)
	if random.IntN(4) == 0 {
		d.names = append(d.names, "F5")
	}
	for range random.IntN(3) {
		d.clauses[random.IntN(len(d.clauses))] = randomClause(random, len(d.names))
	}
	return older, d.version(t, random)
}

func TestEditsWithHelpersThatNothingDefines(t *testing.T) {
	undecided := 0
	for seed := range uint64(*edits) {
		older, newer := editedDraft(t, rand.New(rand.NewPCG(seed, 2)))
		agree(t, older, newer, 0)
		if agree(t, newer, older, 1).Relation() == "" {
			undecided++
		}
	}
	if undecided == 0 {
		t.Error("no edit needs the counts for its relation")
	}
}

// The proofs of one pair are given the headers of another, which differs in its new version.
func TestABorrowedProofIsRejectedOrRight(t *testing.T) {
	accepted := 0
	for seed := range uint64(*edits) {
		random := rand.New(rand.NewPCG(seed, 3))
		older, newer := editedDraft(t, random)
		var text bytes.Buffer
		if _, err := certify.Diff(t.Context(), older.formula, newer.formula, certify.DiffOptions{Budget: 1, Certificate: &text}); err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(newer.text, "\n")
		changed := len(lines) - 2 - random.IntN(newer.formula.Clauses())
		lines[changed] = strings.TrimPrefix("-"+lines[changed], "--")
		other, _ := cnf.Read(strings.NewReader(strings.Join(lines, "\n")), cnf.ReadOptions{})
		borrowed := strings.Replace(text.String(), newer.formula.Digest(), other.Digest(), 1)
		report, err := proofs.Verify(t.Context(), other, strings.NewReader(borrowed), proofs.Options{Against: older.formula})
		if err != nil {
			continue
		}
		accepted++
		claimed := report.Result.(*certificate.DiffResult)
		truth, _ := certify.Diff(t.Context(), older.formula, other, certify.DiffOptions{})
		if claimed.Relation() != "" && claimed.Relation() != truth.Relation() || !slices.Equal(claimed.Features, truth.Features) {
			t.Fatalf("seed %d: %+v is accepted, and the truth is %+v", seed, claimed, truth)
		}
	}
	if accepted == 0 || accepted == *edits {
		t.Errorf("%d are accepted", accepted)
	}
}

// Helpers of conjunctions and exclusive ors are found defined, in whatever order they are numbered and written.
func TestGatesInDIMACSNeedNoCount(t *testing.T) {
	for seed := range uint64(*edits) {
		random := rand.New(rand.NewPCG(seed, 4))
		d := draft{names: []string{"F1", "F2", "F3", "F4"}}
		for helper := 5; helper <= 8; helper++ {
			inputs := random.Perm(helper - 1)
			a, b := inputs[0]+1, -inputs[1]-1
			d.names = append(d.names, fmt.Sprint("k!", helper))
			if helper == 5 {
				d.clauses = append(d.clauses, []int{-helper, a, b}, []int{-helper, -a, -b}, []int{helper, -a, b}, []int{helper, a, -b})
			} else {
				d.clauses = append(d.clauses, []int{-helper, a}, []int{-helper, b}, []int{helper, -a, -b})
			}
		}
		edited := func() version {
			e := draft{d.names, append(slices.Clone(d.clauses), []int{8, 1 + random.IntN(4)}, []int{-6 - random.IntN(2), 1 + random.IntN(4)})}
			random.Shuffle(len(e.clauses), func(i, j int) { e.clauses[i], e.clauses[j] = e.clauses[j], e.clauses[i] })
			return e.version(t, random)
		}
		if older, newer := edited(), edited(); agree(t, older, newer, 1).Relation() == "" {
			t.Fatalf("seed %d: the relation is not settled\n%s\n%s", seed, older.text, newer.text)
		}
	}
}
