package formulas_test

import (
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

var seeds = flag.Uint64("seeds", 150, "how many random files of each format to try")

func read(name, text string) (*cnf.Formula, error) {
	return formulas.ReadText(strings.NewReader(text), name, formulas.Importer(nil, files.Standard), formulas.Options{})
}

func mustRead(t testing.TB, name, text string) *cnf.Formula {
	t.Helper()
	formula, err := read(name, text)
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return formula
}

// verdicts says of each rule whether its clauses hold, given the values of the own variables.
// It fails unless the definitions force a value on each helper, and then all hold.
func verdicts(t testing.TB, formula *cnf.Formula, own func(cnf.Variable) bool) (holding []bool) {
	rules, values := formula.Layer(), make([]cnf.Literal, formula.Variables()+1)
	for variable := cnf.Variable(1); int(variable) <= rules.Own; variable++ {
		values[variable] = variable.Literal(own(variable))
	}
	open := func(clause []cnf.Literal) []cnf.Literal {
		return slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return values[l.Variable()] == -l })
	}
	for id, clause := range formula.All() {
		if left := open(clause); rules.IsDefinition(id) && len(left) == 1 {
			values[left[0].Variable()] = left[0]
		}
	}
	if slices.Contains(values[1:], 0) {
		t.Fatalf("a helper is not defined under %v", values)
	}
	holding = slices.Repeat([]bool{true}, rules.Rules())
	for id, clause := range formula.All() {
		switch {
		case len(open(clause)) > 0:
		case rules.IsDefinition(id):
			t.Fatalf("the definition %v constrains the file's own variables, under %v", clause, values)
		default:
			holding[rules.RuleOf(id)-1] = false
		}
	}
	return holding
}

// expectMeaning compares each rule with its direct evaluation, under each assignment. Feature i is named Fi.
func expectMeaning(t *testing.T, name, text string, features int, rules []func(randommodel.Product) bool) {
	t.Helper()
	formula := mustRead(t, name, text)
	bit := make([]int, formula.Layer().Own+1)
	for variable := 1; variable < len(bit); variable++ {
		fmt.Sscanf(formula.Name(cnf.Variable(variable)), "F%d", &bit[variable])
	}
	for product := range randommodel.Product(1) << features {
		var want []bool
		for _, holds := range rules {
			want = append(want, holds(product))
		}
		if got := verdicts(t, formula, func(v cnf.Variable) bool { return product.Has(bit[v]) }); !slices.Equal(got, want) {
			t.Fatalf("for the product %b the rules give %v, and their clauses %v, in\n%s", product, want, got, text)
		}
	}
	expectConversion(t, formula)
}

// described has all that a layer says.
func described(formula *cnf.Formula) []any {
	l := formula.Layer()
	projection, _ := formula.Projection()
	parts := []any{formula.Digest(), l.Format, l.File, l.Own, l.IsPlain(), fmt.Sprint(l.Names, l.Aliases, l.Marked, l.Features, projection)}
	for id := range layer.RuleID(l.Rules()) {
		parts = append(parts, l.Rule(id+1), l.ClausesOf(id+1))
	}
	return parts
}

func expectConversion(t testing.TB, formula *cnf.Formula) {
	t.Helper()
	var text strings.Builder
	if err := dimacs.Convert(&text, formula); err != nil {
		t.Fatal(err)
	}
	if got, want := described(mustRead(t, "converted.cnf", text.String())), described(formula); !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %v\nwant %v\nfrom\n%s", got, want, &text)
	}
}

func TestRandomModelsMeanWhatTheirRulesSay(t *testing.T) {
	for seed := range *seeds {
		random := rand.New(rand.NewPCG(seed, 0))
		options := randommodel.Options{Features: 1 + random.IntN(7), Constraints: 1 + random.IntN(3), Depth: 1 + random.IntN(7), ForXML: seed%2 == 0}
		model := randommodel.New(random, options)
		rules := model.Rules()
		expectMeaning(t, "m.uvl", model.UVL(), options.Features, rules)
		if options.ForXML {
			expectMeaning(t, "m.xml", model.XML(), options.Features, rules)
			if mustRead(t, "m.xml", model.XML()).Digest() != mustRead(t, "m.uvl", model.UVL()).Digest() {
				t.Fatalf("XML and UVL give other clauses for\n%s", model.UVL())
			}
		}
		if options.Constraints > 1 {
			expectMeaning(t, "m.boole", model.Boole(), options.Features, rules[len(rules)-options.Constraints:])
		}
	}
}

// The text of an XML rule is made up by the reader, so it must mean the same in UVL.
func TestTheTextsOfXMLRulesReadBackAsUVL(t *testing.T) {
	for seed := range *seeds / 3 {
		model := randommodel.New(rand.New(rand.NewPCG(seed, 1)), randommodel.Options{Features: 4, Constraints: 1, Depth: 6, ForXML: true})
		rules := mustRead(t, "m.xml", model.XML()).Layer()
		tree, _, _ := strings.Cut(model.UVL(), "constraints")
		expectMeaning(t, "m.uvl", tree+"constraints\n "+rules.Rule(layer.RuleID(rules.Rules())).Text, 4, model.Rules())
	}
}

func group(members, least, most int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "features\n R\n  [%d..%d]\n", least, most)
	for member := range members {
		fmt.Fprintf(&text, "   F%d\n", member)
	}
	return text.String()
}

func TestCardinalitiesOfEverySize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, members := range []int{3, 8, 9, 10, 15, 16, 17, 33, 257} {
		for _, bounds := range [][2]int{{1, 1}, {0, 1}, {2, 2}, {2, members}, {members - 1, members - 1}, {members / 3, members / 2}, {members, members}, {members + 1, members + 1}, {0, 0}} {
			least, most := bounds[0], bounds[1]
			formula := mustRead(t, "m.uvl", group(members, least, most))
			for _, selected := range []int{0, 1, 2, 2, 2, least - 1, least, most, most + 1, random.IntN(members), members} {
				order, hasRoot := random.Perm(members), random.IntN(4) > 0
				got := verdicts(t, formula, func(v cnf.Variable) bool { return v == 1 && hasRoot || v > 1 && order[v-2] < selected })[1]
				selected = min(max(selected, 0), members)
				if want := selected <= most && (selected >= least || !hasRoot); got != want {
					t.Fatalf("%v of %d with %d selected, root %t: got %t", bounds, members, selected, hasRoot, got)
				}
			}
		}
	}
}

// The digests freeze both sides of the bound, which are too long for the frozen translations.
func TestALargeAlternativeHasNoClauseOfAllItsMembers(t *testing.T) {
	for _, want := range []struct {
		members, longest int
		digest           string
	}{
		{256, 257, "53d361b74a69469680e851c11b63860375e859f09ffa2013eec4ecee014f8b86"},
		{257, 17, "f147cfa54ec3c7d5b3e3e3bbbc4c177b8a80f30e4997f5359bc1915800220021"},
	} {
		formula, longest := mustRead(t, "m.uvl", group(want.members, 1, 1)), 0
		for _, clause := range formula.All() {
			longest = max(longest, len(clause))
		}
		if longest != want.longest || formula.Digest() != want.digest {
			t.Errorf("%d members give a clause of %d literals, and the digest %s", want.members, longest, formula.Digest())
		}
	}
}

func TestAtMostOneWithinAnXMLRule(t *testing.T) {
	const tree = `<featureModel><struct><and name="F0"><feature name="F1"/><feature name="F2"/><feature name="F3"/></and></struct>`
	const atMostOne = "<atmost1><var>F1</var><var>F2</var><not><var>F3</var></not></atmost1>"
	holds := func(p randommodel.Product) bool { return bits.OnesCount64(uint64(p^8)&14) <= 1 }
	model := randommodel.Model{Features: []randommodel.Feature{{Groups: []randommodel.Group{{Most: 3, Members: []int{1, 2, 3}}}}, {}, {}, {}}}
	rules := append(model.Rules(), holds,
		func(p randommodel.Product) bool { return !holds(p) },
		func(p randommodel.Product) bool { return holds(p) == (p&3 == 3) })
	expectMeaning(t, "m.xml", tree+"<constraints><rule>"+atMostOne+"</rule><rule><not>"+atMostOne+"</not></rule><rule><eq>"+atMostOne+
		"<conj><var>F0</var><var>F1</var></conj></eq></rule></constraints></featureModel>", 4, rules)
}

func TestRandomXORLines(t *testing.T) {
	const variables = 7
	for seed := range *seeds / 3 {
		random := rand.New(rand.NewPCG(seed, 3))
		text := fmt.Sprintln("p cnf", variables, 3)
		for variable := range variables {
			text += fmt.Sprintf("c %d F%d\n", variable+1, variable)
		}
		var rules []func(randommodel.Product) bool
		for range 3 {
			start := []string{"x", "x ", "X", ""}[random.IntN(4)]
			literals := make([]cnf.Literal, random.IntN(16))
			for index := range literals {
				literals[index] = cnf.Variable(1 + random.IntN(variables)).Literal(random.IntN(2) == 0)
			}
			text += start + string(dimacs.AppendTerminated(nil, literals)) + "\n"
			rules = append(rules, func(p randommodel.Product) bool {
				holding := len(slices.DeleteFunc(slices.Clone(literals), func(l cnf.Literal) bool { return p.Has(int(l.Variable())-1) != (l > 0) }))
				return holding%2 == 1 || start == "" && holding > 0
			})
		}
		expectMeaning(t, "m.cnf", text, variables, rules)
	}
}

func TestTheSizeIsLinear(t *testing.T) {
	const n = 2000
	chain := func(piece string) string {
		return strings.Repeat(piece, n) + "a" + strings.Repeat(")", n*strings.Count(piece, "("))
	}
	for name, text := range map[string]string{
		"alternative.uvl":    group(n, 1, 1),
		"cardinality.uvl":    group(n, n/3, n/2),
		"equivalences.boole": chain("a <-> ("),
		"alternation.boole":  chain("a | (b & "),
		"both.boole":         chain("a <-> (b & "),
	} {
		if formula := mustRead(t, name, text); formula.Size() > 60*n || formula.Variables() > 7*n {
			t.Errorf("%s has %d literals and %d variables", name, formula.Size(), formula.Variables())
		}
	}
}

func TestCommentsThatWereMovedAreNotBelieved(t *testing.T) {
	var text strings.Builder
	if err := dimacs.Convert(&text, mustRead(t, "m.boole", "(a & b | c & d) & (a | c)")); err != nil {
		t.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(text.String()))
	slices.SortStableFunc(lines, func(a, b string) int { return strings.Count(b[:1], "c") - strings.Count(a[:1], "c") })
	hoisted := mustRead(t, "m.cnf", strings.Join(lines, "")).Layer()
	if !hoisted.IsPlain() || hoisted.IsDefined(5) || !hoisted.IsHelper(5) || hoisted.IsHelper(4) {
		t.Errorf("got %+v from\n%s", hoisted, lines)
	}
}
