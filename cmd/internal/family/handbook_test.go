package family_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/family"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Each test holds a family against brute force on the Handbook's definition. The formulas
// that are written are too large for that, so certified answers stand in on that side.

func clausesOf(formula *cnf.Formula) (clauses brute.Clauses) {
	for _, clause := range formula.All() {
		clauses = append(clauses, slices.Sorted(slices.Values(clause)))
	}
	return clauses
}

// tiny returns up to so many short clauses. A few are empty, repeated or tautologies.
func tiny(random *rand.Rand, variables, mostClauses int) *cnf.Formula {
	clauses := make([][]cnf.Literal, random.IntN(mostClauses+1))
	for index := range clauses {
		for range (random.IntN(20) + 9) / 10 {
			clauses[index] = append(clauses[index], cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
	}
	return testkit.Formula(variables, clauses...)
}

func reduce(t *testing.T, name string, first, second *cnf.Formula) *cnf.Formula {
	return parse(t, write(t, name, family.Request{Formula: first, Second: second}))
}

func isIn(t *testing.T, class certificate.ClassName, formula *cnf.Formula) bool {
	found, err := certify.Classify(t.Context(), formula, certify.ClassifyOptions{Classes: []certificate.ClassName{class}})
	if err != nil || found.Verdicts[0].Verdict == certificate.Unknown {
		t.Fatal(found, err)
	}
	return found.Verdicts[0].Verdict == certificate.Yes
}

// expectModels counts both over all variables and over those that are shown.
func expectModels(t *testing.T, formula *cnf.Formula, want int, about string) {
	t.Helper()
	shown, _ := formula.Projection()
	for _, projection := range [][]cnf.Variable{nil, shown} {
		total, err := certify.Count(t.Context(), formula, certify.CountOptions{Projection: projection})
		if err != nil || total.Models.Int64() != int64(want) {
			t.Fatalf("got %v models and %v, want %d, for %s", total.Models, err, want, about)
		}
	}
}

func expectBothAnswers(t *testing.T, answers map[bool]int) {
	t.Helper()
	if min(answers[true], answers[false]) < 5 {
		t.Errorf("too few cases of one answer: %v", answers)
	}
}

func TestThePairIsMinimalExactlyIfItIsInUnsatSat(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(11, 1)), map[bool]int{}
	for range 100 {
		f, g := tiny(random, 1, 3), tiny(random, 2, 2)
		joined, want := reduce(t, "unsat-sat-to-mu", f, g), countModels(f) == 0 && countModels(g) > 0
		if brute.IsMinimallyUnsatisfiable(joined.Variables(), clausesOf(joined)) != want {
			t.Fatalf("want %t for\n%s%s", want, testkit.Text(f), testkit.Text(g))
		}
		answers[want]++
	}
	expectBothAnswers(t, answers)
}

func TestTheExtensionIsMinimalExactlyIfTheInputIsClauseMinimal(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(11, 4)), map[bool]int{}
	for range 100 {
		input := tiny(random, 4, 5)
		clauses, want := clausesOf(input), true
		for index := range clauses {
			want = want && brute.CountModels(4, brute.Without(clauses, index)) > brute.CountModels(4, clauses)
		}
		extended := clausesOf(reduce(t, "mu-extension", input, nil))
		isExtension := fmt.Sprint(extended[:len(clauses)]) == fmt.Sprint(clauses) && len(brute.Occurring(extended)) == len(brute.Occurring(clauses))
		if !isExtension || brute.IsMinimallyUnsatisfiable(4, extended) != want {
			t.Fatalf("want %t for %v, from %v", want, extended, clauses)
		}
		answers[want]++
	}
	expectBothAnswers(t, answers)
}

func TestTheModelsAreTheHomomorphisms(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(11, 3)), map[bool]int{}
	for range 100 {
		h, f := tiny(random, 3, 4), tiny(random, 2, 3)
		sources, targets, images := brute.Occurring(clausesOf(h)), map[string]bool{}, []int{}
		for _, clause := range clausesOf(f) {
			targets[fmt.Sprint(clause)] = true
		}
		for _, l := range brute.Occurring(clausesOf(f)) {
			images = append(images, int(l), -int(l))
		}
		all, onto := 0, 0
		brute.AnyChoice(len(sources), images, func(choice []int) bool {
			choice = choice[1:]
			reached := map[string]bool{}
			for _, clause := range clausesOf(h) {
				for index, l := range clause {
					image := cnf.Literal(choice[slices.Index(sources, max(l, -l))])
					clause[index] = image * l / max(l, -l)
				}
				slices.Sort(clause)
				key := fmt.Sprint(slices.Compact(clause))
				if reached[key] = true; !targets[key] {
					return false
				}
			}
			if all++; len(reached) == len(targets) {
				onto++
			}
			return false
		})
		about := testkit.Text(h) + testkit.Text(f)
		expectModels(t, reduce(t, "homomorphisms", h, f), all, about)
		expectModels(t, reduce(t, "representations", h, f), onto, about)
		answers[onto > 0]++
	}
	expectBothAnswers(t, answers)
}

// derivations returns what each resolution tree derives whose leaves are just this set of the clauses.
func derivations(clauses brute.Clauses, set int) (derived brute.Clauses) {
	for index, clause := range clauses {
		if set == 1<<index {
			return brute.Clauses{clause}
		}
	}
	for left := (set - 1) & set; left > 0; left = (left - 1) & set {
		for _, first := range derivations(clauses, left) {
			for _, second := range derivations(clauses, set&^left) {
				clashes := slices.DeleteFunc(slices.Clone(first), func(l cnf.Literal) bool { return !slices.Contains(second, -l) })
				if len(clashes) == 1 && clashes[0] > 0 {
					union := slices.Compact(slices.Sorted(slices.Values(slices.Concat(first, second))))
					derived = append(derived, slices.DeleteFunc(union, func(l cnf.Literal) bool { return max(l, -l) == clashes[0] }))
				}
			}
		}
	}
	return derived
}

func TestTheModelsAreTheReadOnceRefutations(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(11, 5)), map[bool]int{}
	inputs := []*cnf.Formula{generate(t, "mu2", 0, 2), generate(t, "mu2", 0, 3), generate(t, "horn-mu-chain", 0, 4)}
	for range 40 {
		inputs = append(inputs, tiny(random, 2, 5))
	}
	for _, input := range inputs {
		clauses, trees := clausesOf(input), 0
		for set := 1; set < 1<<len(clauses); set++ {
			trees += len(slices.DeleteFunc(derivations(clauses, set), func(clause []cnf.Literal) bool { return len(clause) > 0 }))
		}
		expectModels(t, reduce(t, "read-once", input, nil), trees, testkit.Text(input))
		answers[trees > 0]++
	}
	expectBothAnswers(t, answers)
}

// autarkiesOf returns those on the variables that occur, each as -1, 0 or 1 for every variable.
func autarkiesOf(formula *cnf.Formula) (autarkies [][]int) {
	clauses, n := clausesOf(formula), formula.Variables()
	brute.AnyChoice(n, []int{-1, 0, 1}, func(choice []int) bool {
		values := slices.Clone(choice[1:])
		for index, value := range values {
			if value != 0 && !slices.Contains(brute.Occurring(clauses), cnf.Literal(index+1)) {
				return false
			}
		}
		if !slices.ContainsFunc(brute.Values(clauses, choice), func(touched [2]int) bool { return touched[0] == 0 }) {
			autarkies = append(autarkies, values)
		}
		return false
	})
	return autarkies
}

func isInside(inner, outer []int) bool {
	for index, value := range inner {
		if value != 0 && value != outer[index] {
			return false
		}
	}
	return true
}

// minimalModels returns the true variables of each, in words and in order.
func minimalModels(t *testing.T, formula *cnf.Formula, projection []cnf.Variable) (models []string) {
	for model, err := range certify.MinimalModels(t.Context(), formula, certify.MinimalOptions{Projection: projection}) {
		if err != nil {
			t.Fatal(err)
		}
		models = append(models, fmt.Sprint(slices.DeleteFunc(model, func(l cnf.Literal) bool { return l < 0 })))
	}
	slices.Sort(models)
	return models
}

func TestTheMinimalModelsAreTheMinimalAutarkies(t *testing.T) {
	const n = 3
	random, answers := rand.New(rand.NewPCG(11, 9)), map[bool]int{}
	for range 60 {
		input := tiny(random, n, 7)
		nontrivial := slices.DeleteFunc(autarkiesOf(input), func(autarky []int) bool { return isInside(autarky, make([]int, n)) })
		var want []string
		for _, autarky := range nontrivial {
			if slices.ContainsFunc(nontrivial, func(other []int) bool { return isInside(other, autarky) && !slices.Equal(other, autarky) }) {
				continue
			}
			var trues []int
			for index, value := range autarky {
				if value != 0 {
					trues = append(trues, index+1+n*(1-value)/2)
				}
			}
			want = append(want, fmt.Sprint(slices.Sorted(slices.Values(trues))))
		}
		slices.Sort(want)
		translated := reduce(t, "nontrivial-autarkies", input, nil)
		shown, _ := translated.Projection()
		if got := minimalModels(t, translated, shown); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v, for\n%s", got, want, testkit.Text(input))
		}
		expectModels(t, translated, len(nontrivial), testkit.Text(input))
		answers[want != nil]++
	}
	expectBothAnswers(t, answers)
}

// The recipe forbids the values that the assignment lacks, and leaves as little unassigned as it can.
func TestTheOneMinimalModelIsTheLargestAutarkyInside(t *testing.T) {
	const n = 3
	random, answers := rand.New(rand.NewPCG(11, 10)), map[bool]int{}
	for range 60 {
		input, assignment := tiny(random, n, 7), make([]int, n)
		var forbidden []cnf.Literal
		for index := range assignment {
			v := cnf.Literal(index + 1)
			if slices.Contains(brute.Occurring(clausesOf(input)), v) {
				assignment[index] = random.IntN(3) - 1
			}
			forbidden = append(forbidden, map[int][]cnf.Literal{1: {-n - v}, -1: {-v}, 0: {-v, -n - v}}[assignment[index]]...)
		}
		largest := make([]int, n)
		for _, autarky := range autarkiesOf(input) {
			if isInside(autarky, assignment) && isInside(largest, autarky) {
				largest = autarky
			}
		}
		unassigned := []int{}
		for index, value := range largest {
			if value == 0 {
				unassigned = append(unassigned, 2*n+index+1)
			}
		}
		restricted, err := reduce(t, "autarkies", input, nil).WithAssumptions(forbidden...)
		if err != nil {
			t.Fatal(err)
		}
		if got := minimalModels(t, restricted, []cnf.Variable{7, 8, 9}); !slices.Equal(got, []string{fmt.Sprint(unassigned)}) {
			t.Fatalf("got %v, want %v, inside %v for\n%s", got, unassigned, assignment, testkit.Text(input))
		}
		answers[slices.Equal(largest, assignment)]++
	}
	expectBothAnswers(t, answers)
}

// expand returns the determinant and the number of its terms, by the first row. Used has the columns that are gone.
func expand(rows brute.Clauses, used []cnf.Variable) (determinant, terms int) {
	if len(rows) == 0 {
		return 1, 1
	}
	for _, entry := range rows[0] {
		if slices.Contains(used, entry.Variable()) {
			continue
		}
		minor, minorTerms := expand(rows[1:], append(used, entry.Variable()))
		for _, column := range used {
			if column > entry.Variable() {
				minor = -minor
			}
		}
		determinant += minor * int(entry) / int(entry.Variable())
		terms += minorTerms
	}
	return determinant, terms
}

func TestPolyasSignsAreRightIfAnyAre(t *testing.T) {
	random, answers := rand.New(rand.NewPCG(11, 12)), map[bool]int{}
	for range 150 {
		n := 1 + random.IntN(5)
		rows := make(brute.Clauses, n)
		var entries []*cnf.Literal
		for row, own := range random.Perm(n) {
			for column := range n {
				if column == own || random.IntN(n) < 2 {
					rows[row] = append(rows[row], cnf.Literal(column+1))
				}
			}
			// Negating a row only changes the determinant's sign, so its first entry can stay.
			for index := 1; index < len(rows[row]); index++ {
				entries = append(entries, &rows[row][index])
			}
		}
		signed := reduce(t, "polya", testkit.Formula(n, rows...), nil)
		for id, row := range signed.All() {
			if !slices.EqualFunc(row, rows[id-1], func(a, b cnf.Literal) bool { return a.Variable() == b.Variable() }) {
				t.Fatalf("%s is not %v with signs", testkit.Text(signed), rows)
			}
		}
		determinant, permanent := expand(clausesOf(signed), nil)
		isPossible := determinant == permanent || brute.AnyChoice(len(entries), []int{1, -1}, func(signs []int) bool {
			for index, entry := range entries {
				*entry = entry.Variable().Literal(signs[index+1] > 0)
			}
			other, _ := expand(rows, nil)
			return max(other, -other) == permanent
		})
		if (determinant == permanent) != isPossible || isIn(t, "balanced-lean", signed) != isPossible {
			t.Fatalf("want %t for\n%s", isPossible, testkit.Text(signed))
		}
		answers[isPossible]++
	}
	expectBothAnswers(t, answers)
}
