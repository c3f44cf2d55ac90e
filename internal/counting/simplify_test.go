package counting

import (
	"bytes"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// circuit returns gates on the inputs and on earlier gates. Its variables come in that order.
func circuit(random *rand.Rand, inputs, gates int) (clauses [][]cnf.Literal) {
	for output := cnf.Literal(inputs + 1); int(output) <= inputs+gates; output++ {
		first := random.IntN(int(output) - 1)
		second := (first + 1 + random.IntN(int(output)-2)) % (int(output) - 1)
		a, b := cnf.Variable(first+1).Literal(random.IntN(2) == 0), cnf.Variable(second+1).Literal(random.IntN(2) == 0)
		switch random.IntN(4) {
		case 0:
			clauses = append(clauses, []cnf.Literal{-output, a}, []cnf.Literal{output, -a})
		case 1:
			clauses = append(clauses, testkit.Parity(output, a, b)...)
		default:
			clauses = append(clauses, []cnf.Literal{-output, a}, []cnf.Literal{-output, b}, []cnf.Literal{output, -a, -b})
		}
	}
	return clauses
}

// weighedCircuit returns a circuit with a few constraints, and a header with any projection and weights.
func weighedCircuit(seed uint64) (*cnf.Formula, *certificate.Count) {
	const variables = 10
	random := rand.New(rand.NewPCG(seed, 12))
	literal := func() cnf.Literal { return cnf.Variable(1 + random.IntN(variables)).Literal(random.IntN(2) == 0) }
	clauses := circuit(random, 4, variables-4)
	for range random.IntN(4) {
		clauses = append(clauses, []cnf.Literal{literal(), literal(), literal()})
	}
	formula := testkit.Formula(variables, clauses...)
	header := &certificate.Count{
		Header: certificate.NewHeader(certificate.KindCount, formula), Projection: []cnf.Variable{}, Weights: []certificate.Weighting{},
		Each: seed%4 == 0,
	}
	weights := []certificate.Rational{"1/2", "1/2", "1/2", "-3"}
	for variable := cnf.Variable(1); variable <= variables; variable++ {
		if random.IntN(3) > 0 {
			header.Projection = append(header.Projection, variable)
			header.Weights = append(header.Weights, certificate.Weighting{Variable: variable, True: weights[random.IntN(4)], False: weights[random.IntN(4)]})
		}
	}
	return formula, header
}

func bruteForceWeight(formula *cnf.Formula, weights []certificate.Weighting) *big.Rat {
	sum, isSeen := new(big.Rat), map[uint32]bool{}
	for values := range uint32(1) << formula.Variables() {
		if !isModel(formula, values) {
			continue
		}
		shown, product := uint32(0), big.NewRat(1, 1)
		for _, w := range weights {
			text, bit := w.False, values&(1<<(w.Variable-1))
			if bit != 0 {
				text = w.True
			}
			weight, _ := new(big.Rat).SetString(string(text))
			shown, product = shown|bit, product.Mul(product, weight)
		}
		if !isSeen[shown] {
			isSeen[shown] = true
			sum.Add(sum, product)
		}
	}
	return sum
}

func TestWeightsOfSimplifiedCircuitsAgreeWithBruteForce(t *testing.T) {
	reached := map[string]int{`"determined"`: 0, `"show"`: 0, `"eliminate"`: 0, `"autarky"`: 0}
	for seed := range uint64(600) {
		formula, header := weighedCircuit(seed)
		options := eager(seed, Options{Projection: header.Projection, Weights: header.Weights})
		if header.Each {
			options.Need = NeedsModels
		}
		var text bytes.Buffer
		certificate.Write(&text, header)
		if _, stop := WriteGraph(t.Context(), formula, &text, options); stop != nil {
			t.Fatal(stop)
		}
		for rule := range reached {
			reached[rule] += bytes.Count(text.Bytes(), []byte(rule))
		}
		var counted *certificate.CountResult
		_, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{OnCounted: func(result *certificate.CountResult) { counted = result }})
		if expected := bruteForceWeight(formula, header.Weights); counted == nil || counted.Weight.Cmp(expected) != 0 {
			t.Fatalf("seed %d: %+v (%v), and not the weight %v", seed, counted, err, expected)
		}
		if (counted.Graph != nil) != header.Each {
			t.Fatalf("seed %d: the graph is kept only for each", seed)
		}
	}
	for rule, times := range reached {
		if times < 10 {
			t.Errorf("the runs reach %s only %d times", rule, times)
		}
	}
}

// Whatever of its gates are shown, a circuit has a model for each value of its inputs.
func TestACircuitWithNoConstraintNeedsNoSplit(t *testing.T) {
	const inputs, gates = 40, 600
	random := rand.New(rand.NewPCG(5, 6))
	formula := testkit.Formula(inputs+gates, circuit(random, inputs, gates)...)
	for _, oneIn := range []int{1, 10, math.MaxInt} {
		var projection []cnf.Variable
		for variable := cnf.Variable(1); variable <= inputs+gates; variable++ {
			if variable <= inputs || random.IntN(oneIn) == 0 {
				projection = append(projection, variable)
			}
		}
		options := Options{Projection: projection, Steps: 2e8, tuning: &tuning{firstTraversal: 1e5, simplifying: 1e7, firstReview: 1e9}}
		result := accepted(t, formula, write(t, formula, options), 0)
		if result.End != certificate.EndComplete || result.Models.Int64() != 1<<inputs || result.Splits != 0 {
			t.Errorf("with %d shown: %v models (%s) after %d splits", len(projection), result.Models, result.End, result.Splits)
		}
	}
}

func TestALaterStopNeverProvesLessThanARestartHad(t *testing.T) {
	formula := threeClauses(t, 2, 70, 140)
	kept := 0
	for steps := int64(200_000); steps < 600_000; steps += 20_000 {
		text := write(t, formula, Options{Steps: steps, tuning: &tuning{firstTraversal: 200_000, simplifying: 1e6, firstReview: 1e9}})
		before, _, hasRestarted := bytes.Cut(text, []byte(`{"restart"`))
		if !hasRestarted {
			continue
		}
		first, _ := verify(formula, before, 0)
		last := accepted(t, formula, text, 1)
		if first.Models.Sign() == 0 || last.Models.Cmp(first.Models) < 0 {
			t.Errorf("after %d steps: %v models, and %v before the restart", steps, last.Models, first.Models)
		}
		if last.Models.Cmp(last.Graph.Root.Models) > 0 {
			kept++
		}
	}
	if kept == 0 {
		t.Error("no run has needed the earlier bound")
	}
}

func TestAGraphWithEveryShownVariableStillSplitsOnDeterminedOnes(t *testing.T) {
	hiddenSplits := 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 13))
		clauses := append(circuit(random, 8, 60), []cnf.Literal{68, 67}, []cnf.Literal{66, -65}, []cnf.Literal{64, 63}, []cnf.Literal{-62, 61})
		formula, projection := testkit.Formula(68, clauses...), []cnf.Variable{1, 2, 3, 4, 5, 6, 7, 8}
		for _, need := range []Need{NeedsModels, NeedsDecisions} {
			options := Options{Projection: projection, Need: need, tuning: &tuning{simplifying: 1e6, firstReview: 1e9}}
			result := accepted(t, formula, write(t, formula, options), math.MaxInt)
			splitsHidden := slices.ContainsFunc(result.Graph.Parts, func(p *certificate.Part) bool { return p.Split.Variable() > 8 })
			if result.Hides || splitsHidden && need == NeedsDecisions {
				t.Fatalf("seed %d: the need %d is not met", seed, need)
			}
			if splitsHidden {
				hiddenSplits++
			}
		}
	}
	if hiddenSplits == 0 {
		t.Error("no graph splits on a hidden variable")
	}
}
