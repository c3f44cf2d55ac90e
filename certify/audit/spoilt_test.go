package audit_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

var rounds = flag.Int("rounds", 40, "how many seeded formulas have their answers spoilt")

const subjectVariables = 7

// A subject is a small formula with what brute force knows of it. The shown variables
// are the first ones, and a weighted literal v weighs v/10 against 1 - v/10.
type subject struct {
	dimacs     string
	shown      int
	isWeighted bool
	formula    *cnf.Formula
}

func newSubject(random *rand.Rand) subject {
	s := subject{shown: subjectVariables, isWeighted: random.IntN(3) == 0}
	clauses := 2 + random.IntN(30)
	s.dimacs = fmt.Sprintf("p cnf %d %d\n%s", subjectVariables, clauses, testkit.ThreeClauses(random, subjectVariables, clauses, 0.5))
	if random.IntN(2) == 0 {
		s.shown, s.dimacs = 4, "c p show 1 2 3 4 0\n"+s.dimacs
	}
	for variable := 1; s.isWeighted && variable <= 3; variable++ {
		s.dimacs += fmt.Sprintf("c p weight %d 0.%d 0\nc p weight -%[1]d 0.%[3]d 0\n", variable, variable, 10-variable)
	}
	s.formula = read(s.dimacs)
	return s
}

// modelsOver returns the assignments to the first so many variables that extend to a model.
func (s subject) modelsOver(width int) [][]cnf.Literal {
	lines, _ := modelsByBruteForce(s.formula, width)
	models := make([][]cnf.Literal, len(lines))
	for index, line := range lines {
		models[index] = make([]cnf.Literal, width)
		for place, word := range strings.Fields(line)[1 : width+1] {
			models[index][place] = cnf.Variable(place + 1).Literal(word[0] != '-')
		}
	}
	return models
}

func (s subject) total(width int, isWeighted bool) *big.Rat {
	sum := new(big.Rat)
	for _, model := range s.modelsOver(width) {
		weight := big.NewRat(1, 1)
		for place := 0; isWeighted && place < 3; place++ {
			weight.Mul(weight, big.NewRat((int64(model[place])+10)%10, 10))
		}
		sum.Add(sum, weight)
	}
	return sum
}

func extends(model, cube []cnf.Literal) bool {
	return !slices.ContainsFunc(cube, func(l cnf.Literal) bool { return int(l.Variable()) <= len(model) && model[l.Variable()-1] != l })
}

// cubesOf returns the leaves of a random decision tree for the models.
func cubesOf(random *rand.Rand, models [][]cnf.Literal, cube []cnf.Literal, open []int) [][]cnf.Literal {
	models = slices.DeleteFunc(slices.Clone(models), func(model []cnf.Literal) bool { return !extends(model, cube) })
	switch {
	case len(models) == 0:
		return nil
	case len(open) == 0 || len(cube) > 1 && len(models) == 1<<len(open) && random.IntN(4) > 0:
		return [][]cnf.Literal{cube}
	}
	at := random.IntN(len(open))
	l, rest := cnf.Literal(open[at]+1), slices.Delete(slices.Clone(open), at, at+1)
	return slices.Concat(cubesOf(random, models, append(slices.Clone(cube), l), rest), cubesOf(random, models, append(slices.Clone(cube), -l), rest))
}

// listsAll reports whether, over that many variables, the cubes hold each model once and nothing else.
func (s subject) listsAll(cubes [][]cnf.Literal, width int) bool {
	models, covered := s.modelsOver(width), 0
	for _, cube := range cubes {
		open := width
		for _, l := range cube {
			if int(l.Variable()) <= width {
				open--
			}
		}
		seen := map[string]bool{}
		for _, model := range s.modelsOver(subjectVariables) {
			if extends(model, cube) {
				seen[fmt.Sprint(model[:width])] = true
			}
		}
		if covered += 1 << open; len(seen) != 1<<open {
			return false
		}
	}
	return covered == len(models) && !slices.ContainsFunc(models, func(model []cnf.Literal) bool {
		return !slices.ContainsFunc(cubes, func(cube []cnf.Literal) bool { return extends(model, cube) })
	})
}

func inLines(cubes [][]cnf.Literal, format string, separator string) (text string) {
	for _, cube := range cubes {
		text += fmt.Sprintf(format, strings.Replace(strings.Trim(fmt.Sprint(cube), "[]"), " ", separator, 1))
	}
	return text
}

func spoil(random *rand.Rand, cubes [][]cnf.Literal) [][]cnf.Literal {
	cubes = slices.Clone(cubes)
	at := random.IntN(len(cubes))
	cube := slices.Clone(cubes[at])
	place := random.IntN(len(cube))
	switch random.IntN(5) {
	case 0:
		return slices.Delete(cubes, at, at+1)
	case 1:
		return append(cubes, cube)
	case 2:
		cube[place] = -cube[place]
	case 3:
		cube = slices.Delete(cube, place, place+1)
	case 4: // as many models as before, but one twice
		cube = cubes[random.IntN(len(cubes))]
	}
	cubes[at] = cube
	return cubes
}

func TestSpoiltListsAreRefutedAndTrueOnesConfirmed(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(15, 1)), map[audit.Outcome]int{}
	for range *rounds {
		s := newSubject(random)
		width := []int{s.shown, subjectVariables}[random.IntN(2)]
		models := s.modelsOver(width)
		cubes := cubesOf(random, models, nil, random.Perm(width))
		if len(cubes) == 0 {
			continue
		}
		for attempt := range 6 {
			listed := cubes
			if attempt > 0 {
				listed = spoil(random, cubes)
			}
			// An output that also counts must have both right in one reading.
			hasCount := random.IntN(2) == 0
			isRight := slices.ContainsFunc([]int{s.shown, subjectVariables}, func(over int) bool {
				return s.listsAll(listed, over) && (!hasCount || len(s.modelsOver(over)) == len(models))
			})
			outputs := []string{"s SATISFIABLE\n" + inLines(listed, "v %s 0\n", "\nv "), inLines(listed, "s SATISFIABLE\nv %s 0\n", " ") + "s UNSATISFIABLE\n"}
			if hasCount {
				outputs = []string{fmt.Sprintf("%ss MODEL COUNT\n%d\n", inLines(listed, "%s \n", " "), len(models)), fmt.Sprintf("%sc Models : %d\n", inLines(listed, "v %s 0\n", " "), len(models))}
			}
			want := map[bool]audit.Outcome{true: confirmed, false: refuted}[isRight]
			if seen[want]++; attempt == 0 && !isRight {
				t.Fatalf("the test's own list is wrong: %v", listed)
			}
			expectFinding(t, s.dimacs, outputs[random.IntN(2)], allModels, want, "")
		}
		// A true list is not refuted for being cut off, wherever that is.
		for _, output := range []string{inLines(cubes, "v %s 0\n", "\nv "), inLines(cubes, "%s \n", " "), inLines(cubes, "v %s \n", " ")} {
			output = output[:random.IntN(len(output))]
			if finding := auditTexts(t, s.dimacs, output, someModels)[0]; finding.Outcome == refuted {
				t.Errorf("%s\nfor %q and %q", finding.Reason, s.dimacs, output)
			}
		}
	}
	if seen[confirmed] < *rounds/2 || seen[refuted] < *rounds {
		t.Errorf("too few cases: %v", seen)
	}
}

// So many cubes are narrowed down by counting before the missing one is sought.
func TestTheCubeMissingFromALongListIsFound(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 4))
	for _, comment := range []string{"", "c p show 1 2 3 4 5 6 7 8 9 10 11 12 13 14 0\n"} {
		dimacs := comment + "p cnf 15 1\n1 2 0\n"
		var cubes [][]cnf.Literal
		for bits := range 1 << 13 {
			cube := make([]cnf.Literal, 13)
			for place := range cube {
				cube[place] = cnf.Variable(place + 1).Literal(bits>>place&1 == 1)
			}
			if bits&3 != 0 {
				cubes = append(cubes, cube)
			}
		}
		at := random.IntN(len(cubes))
		missing := strings.TrimSuffix(fmt.Sprint(cubes[at]), "]")
		expectFinding(t, dimacs, inLines(slices.Delete(cubes, at, at+1), "%s \n", " "), allModels, refuted, "misses "+missing)
	}
}

// countOutputs returns a total as the tools print it. Only the first names its type.
func countOutputs(value *big.Rat, isProjected, isWeighted, isSatisfiable bool) []string {
	kind, status := "mc", "UNSATISFIABLE"
	if isWeighted {
		kind = "w" + kind
	}
	short := kind
	if isProjected {
		kind = "p" + kind
	}
	if isSatisfiable {
		status = "SATISFIABLE"
	}
	approximately, _ := value.Float64()
	start := fmt.Sprintf("s %s\nc s type %s\nc s log10-estimate %v\n", status, kind, math.Log10(approximately))
	if isWeighted {
		return []string{
			fmt.Sprintf("%sc s exact double float %.15e\n", start, approximately), "c s exact arb frac " + value.String() + "\n",
			"s " + value.FloatString(6) + "\n", fmt.Sprintf("s %s %s\n", short, value.FloatString(9)),
		}
	}
	n := value.RatString()
	return []string{
		start + "c s exact arb int " + n + "\n", "s " + n + "\n", "s mc " + n + "\n", "s " + kind + " " + n + "\n",
		"s SOLUTIONS " + n + "\n", "s MODEL COUNT\n" + n + "\n", "Solving f\n56 16\n# solutions \n" + n + "\n# END\n", "s " + status + "\nc Models : " + n + "\n",
	}
}

func TestSpoiltCountsAreRefutedAndTrueOnesConfirmed(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 2))
	for range *rounds {
		s := newSubject(random)
		width, isWeighted := []int{s.shown, subjectVariables}[random.IntN(2)], s.isWeighted && random.IntN(3) > 0
		value := s.total(width, isWeighted)
		outputsFor := func(total *big.Rat) []string {
			return countOutputs(total, width < subjectVariables, isWeighted, value.Sign() > 0)
		}
		for _, output := range outputsFor(value) {
			expectFinding(t, s.dimacs, output, someModels, confirmed, "")
		}
		readings := []*big.Rat{s.total(s.shown, false), s.total(subjectVariables, false), s.total(s.shown, s.isWeighted), s.total(subjectVariables, s.isWeighted)}
		one := big.NewRat(1, 1)
		for _, wrong := range append([]*big.Rat{new(big.Rat).Add(value, one), new(big.Rat).Add(value, value), new(big.Rat)}, readings...) {
			outputs := outputsFor(wrong)
			if wrong.Cmp(value) == 0 || !wrong.IsInt() && !isWeighted {
				continue
			} else if slices.ContainsFunc(readings, func(total *big.Rat) bool { return total.Cmp(wrong) == 0 }) {
				outputs = outputs[:1] // it is right in another reading, unless the type rules that out
			}
			output := outputs[random.IntN(len(outputs))]
			// A weighted count may have been rounded to a whole number, which leaves a doubt.
			if finding := auditTexts(t, s.dimacs, output, someModels)[0]; finding.Outcome != refuted && (finding.Outcome != undecided || !s.isWeighted) {
				t.Errorf("%s: %s\nfor %q and %q", finding.Outcome, finding.Reason, s.dimacs, output)
			}
		}
	}
}
