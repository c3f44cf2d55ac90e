package certify_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

// sparse returns a formula that falls into parts which recur, and for half of the seeds a projection.
func sparse(seed uint64) (*cnf.Formula, []cnf.Variable) {
	random := rand.New(rand.NewPCG(seed, 14))
	formula := testkit.Random(seed, 8)
	switch seed % 4 {
	case 0:
		formula = testkit.Parities(seed, 8)
	case 1, 2:
		variables := 5 + random.IntN(5)
		clauses := make([][]cnf.Literal, 2+random.IntN(variables))
		for place := range clauses {
			first := random.IntN(variables)
			for step := range 2 + random.IntN(2) {
				clauses[place] = append(clauses[place], cnf.Variable(1+(first+step)%variables).Literal(random.IntN(2) == 0))
			}
		}
		formula = testkit.Formula(variables, clauses...)
	}
	if random.IntN(2) == 0 {
		return formula, nil
	}
	projection := []cnf.Variable{}
	for variable := range cnf.Variable(formula.Variables()) {
		if random.IntN(4) > 0 {
			projection = append(projection, variable+1)
		}
	}
	return formula, projection
}

// shownModels returns the distinct projections of the models, by brute force and sorted.
func shownModels(formula *cnf.Formula, projection []cnf.Variable) [][]cnf.Literal {
	models := testkit.Models(formula)
	for place, model := range models {
		models[place] = slices.DeleteFunc(model, func(l cnf.Literal) bool { return projection != nil && !slices.Contains(projection, l.Variable()) })
	}
	slices.SortFunc(models, slices.Compare)
	return slices.CompactFunc(models, slices.Equal)
}

func withComments(t *testing.T, formula *cnf.Formula, comments string) *cnf.Formula {
	t.Helper()
	read, err := cnf.Read(strings.NewReader(testkit.Text(formula)+comments), cnf.ReadOptions{Name: "w.cnf"})
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func TestTallyAgainstBruteForce(t *testing.T) {
	// Zeros, and weights that cancel, are where a division would go wrong.
	choices := []string{"0", "1", "-1", "1", "-1", "1/3", "0.25", "-5/2", "7"}
	for seed := range uint64(400) {
		formula, projection := sparse(seed)
		random, weights, comments := rand.New(rand.NewPCG(seed, 15)), map[cnf.Literal]*big.Rat{}, ""
		for variable := range cnf.Variable(formula.Variables()) {
			isWeighed := random.IntN(3) > 0
			for _, l := range []cnf.Literal{(variable + 1).Literal(true), (variable + 1).Literal(false)} {
				if weights[l] = big.NewRat(1, 1); isWeighed {
					text := choices[random.IntN(len(choices))]
					weights[l].SetString(text)
					comments += fmt.Sprintf("c p weight %d %s 0\n", l, text)
				}
			}
		}
		options := certify.TallyOptions{CountOptions: certify.CountOptions{Projection: projection}, Each: true, Weighted: true}
		got, err := certify.Tally(t.Context(), withComments(t, formula, comments), options)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		// The models that have the literal, or all for 0.
		holding := func(literal cnf.Literal) (count int64, sum *big.Rat) {
			sum = new(big.Rat)
			for _, model := range shownModels(formula, projection) {
				if literal == 0 || slices.Contains(model, literal) {
					weight := big.NewRat(1, 1)
					for _, l := range model {
						weight.Mul(weight, weights[l])
					}
					count, sum = count+1, sum.Add(sum, weight)
				}
			}
			return count, sum
		}
		if count, sum := holding(0); got.Models.Int64() != count || got.Weight.Cmp(sum) != 0 {
			t.Fatalf("seed %d: %v models weigh %v, want %d and %v", seed, got.Models, got.Weight, count, sum)
		}
		if projection == nil && len(got.Each) != formula.Variables() || projection != nil && len(got.Each) != len(projection) {
			t.Fatalf("seed %d: %d variables", seed, len(got.Each))
		}
		for _, share := range got.Each {
			if count, sum := holding(share.Variable.Literal(true)); share.Models.Int64() != count || share.Weight.Cmp(sum) != 0 {
				t.Fatalf("seed %d: %v, want %d and %v", seed, share, count, sum)
			}
		}
	}
}

func TestWeightsThatAreLeftOut(t *testing.T) {
	either := testkit.Formula(3, []cnf.Literal{1, 2}, []cnf.Literal{3})
	for comments, want := range map[string]string{
		"":                       "3",
		"c p weight 1 0.25 0\n":  "5/4",
		"c p weight -1 0.25 0\n": "7/4",
		"c p weight 1 1 0\n":     "2",
		"c p weight 3 1200 0\n":  "3600",
		"c p weight 1 1/4 0\nc p weight 1 0.25 0\n": "5/4",
		"c p weight 1 1/4 0\nc p weight 1 0.5 0\n":  "line 5: the literal 1 has another weight on line 4",
		"c p weight 1 2 0\n":                        "line 4: the weight of 1 is not between 0 and 1, so that of -1 does not follow",
		"c p weight -3 -1 0\n":                      "line 4: the weight of -3 is not between 0 and 1",
	} {
		tallies, err := certify.Tally(t.Context(), withComments(t, either, comments), certify.TallyOptions{Weighted: true})
		if err != nil && !strings.HasPrefix(err.Error(), want) || err == nil && tallies.Weight.RatString() != want {
			t.Errorf("%q: %v, %v; want %s", comments, tallies.Weight, err, want)
		}
	}
}

func TestTallyOfAStoppedCountHasNoWeight(t *testing.T) {
	options := certify.TallyOptions{CountOptions: certify.CountOptions{UpTo: 2}, Each: true, Weighted: true}
	tallies, err := certify.Tally(t.Context(), testkit.Formula(4, []cnf.Literal{1, 2}), options)
	if err != nil || tallies.Models.Int64() != 2 || tallies.Weight != nil || tallies.Each != nil {
		t.Errorf("%+v, %v", tallies, err)
	}
}
