package counts

import (
	"flag"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var graphs = flag.Uint64("graphs", 700, "how many random graphs to grow")

// randomQuestion returns gates and other clauses, and a header that asks anything of them.
func randomQuestion(random *rand.Rand) (*cnf.Formula, *certificate.Count) {
	variables := 3 + random.IntN(5)
	var clauses [][]cnf.Literal
	for range 1 + random.IntN(variables) {
		chosen := random.Perm(variables)
		literal := func(index int) cnf.Literal { return cnf.Variable(chosen[index] + 1).Literal(random.IntN(2) == 0) }
		a, b, c := literal(0), literal(1), literal(2)
		shapes := [][][]cnf.Literal{
			{{a, b}}, {{a, b, c}}, {{a, b, c}}, {{a, -b}, {-a, b}}, {{-a, b}, {-a, c}, {a, -b, -c}},
			{{a, b, c}, {a, -b, -c}, {-a, b, -c}, {-a, -b, c}},
		}
		clauses = append(clauses, shapes[random.IntN(len(shapes))]...)
	}
	header := &certificate.Count{Each: random.IntN(5) == 0}
	isProjected, isWeighted := random.IntN(3) > 0, random.IntN(2) == 0
	if isProjected {
		header.Projection = []cnf.Variable{}
	}
	weights := []certificate.Rational{"1/2", "1/2", "1/2", "3", "-2/3", "0"}
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		if isProjected && random.IntN(3) == 0 {
			continue
		}
		if isProjected {
			header.Projection = append(header.Projection, variable)
		}
		if isWeighted && random.IntN(3) > 0 {
			header.Weights = append(header.Weights, certificate.Weighting{Variable: variable, True: weights[random.IntN(6)], False: weights[random.IntN(6)]})
		}
	}
	formula, _ := cnf.New(variables, clauses)
	return formula, header
}

// shownModels returns the distinct projections of the models.
func shownModels(formula *cnf.Formula, projection []cnf.Variable) [][]cnf.Literal {
	var models [][]cnf.Literal
	all := clauses(maps.Collect(formula.All()))
	for bits := range 1 << formula.Variables() {
		var model []cnf.Literal
		for index := range formula.Variables() {
			model = append(model, cnf.Variable(index+1).Literal(bits>>index&1 == 1))
		}
		if unsatisfied, _ := all.shortest(model); unsatisfied != 0 {
			continue
		}
		models = append(models, slices.DeleteFunc(model, func(l cnf.Literal) bool { return projection != nil && !slices.Contains(projection, l.Variable()) }))
	}
	slices.SortFunc(models, slices.Compare)
	return slices.CompactFunc(models, slices.Equal)
}

func weightOf(models [][]cnf.Literal, weights []certificate.Weighting) *big.Rat {
	sum := new(big.Rat)
	for _, model := range models {
		product := big.NewRat(1, 1)
		for _, w := range weights {
			text := w.False
			if slices.Contains(model, w.Variable.Literal(true)) {
				text = w.True
			}
			weight, _ := new(big.Rat).SetString(string(text))
			product.Mul(product, weight)
		}
		sum.Add(sum, product)
	}
	return sum
}

// falsehood says what is wrong with the result, or returns "".
func (g *grower) falsehood(result *certificate.CountResult) string {
	models := shownModels(g.formula, g.header.Projection)
	isComplete := result.End == certificate.EndComplete
	if proved := int(result.Models.Int64()); proved > len(models) || isComplete && proved < len(models) {
		return fmt.Sprintf("%d models of %d", proved, len(models))
	}
	if weight := weightOf(models, g.header.Weights); isComplete && g.header.Weights != nil && weight.Cmp(result.Weight) != 0 {
		return fmt.Sprintf("the weight %v for %v", result.Weight, weight)
	}
	for _, share := range result.Each {
		own := slices.DeleteFunc(slices.Clone(models), func(model []cnf.Literal) bool { return !slices.Contains(model, share.Variable.Literal(true)) })
		if int(share.Models.Int64()) != len(own) || share.Weight != nil && share.Weight.Cmp(weightOf(own, g.header.Weights)) != 0 {
			return fmt.Sprintf("the share %v", share)
		}
	}
	if isComplete && !result.Hides && len(models) > 0 && !slices.EqualFunc(g.listed(result.Graph), models, slices.Equal) {
		return "a graph with other models"
	}
	return ""
}

// listed returns the models that a listing would have, sorted.
func (g *grower) listed(graph *certificate.Graph) (models [][]cnf.Literal) {
	c := newCursor(g.meter, g.isShown)
	c.seek(graph.Root, firstIndex)
	for more := true; more && len(models) < 1000; more = c.next(graph.Root) {
		models = append(models, slices.Clone(c.model))
	}
	slices.SortFunc(models, slices.Compare)
	return models
}

// features names what an accepted count has used.
func (g *grower) features(result *certificate.CountResult) map[string]bool {
	has := func(isSuch func(certificate.CountLine) bool) bool { return slices.ContainsFunc(g.lines, isSuch) }
	isComplete := result.End == certificate.EndComplete
	return map[string]bool{
		"a hidden variable":      isComplete && result.Hides,
		"a hidden weight":        isComplete && g.weights != nil && g.weights.common != nil,
		"a resolvent":            isComplete && has(func(l certificate.CountLine) bool { return l.Resolvents != nil }),
		"a determined split":     isComplete && has(func(l certificate.CountLine) bool { return g.isDetermined[l.Split.Variable()] }),
		"an autarky":             isComplete && has(func(l certificate.CountLine) bool { return l.Autarky != nil }),
		"a variable shown again": isComplete && has(func(l certificate.CountLine) bool { return l.Show != nil }),
		"a reuse":                isComplete && result.Reuses > 0,
		"each, after new steps":  result.Each != nil && result.Eliminated > 0,
		"a bound that was kept":  g.closed && result.Models.Cmp(g.root.models) > 0,
	}
}

func TestRandomGraphsThatAreAcceptedAgreeWithBruteForce(t *testing.T) {
	reached := map[string]int{}
	for seed := range *graphs {
		g := &grower{random: rand.New(rand.NewPCG(seed, 1))}
		g.formula, g.header = randomQuestion(g.random)
		g.grow()
		g.end()
		result := g.checker.Result().(*certificate.CountResult)
		if falsehood := g.falsehood(result); falsehood != "" {
			text, _ := json.Marshal([]any{g.header, g.lines})
			t.Fatalf("seed %d: A FALSE COUNT IS ACCEPTED: %s\n%v\n%s", seed, falsehood, maps.Collect(g.formula.All()), text)
		}
		for feature, isUsed := range g.features(result) {
			reached[feature] += map[bool]int{true: 1}[isUsed]
		}
	}
	t.Log(reached)
	for feature, times := range reached {
		if times < 5 {
			t.Errorf("only %d counts have %s", times, feature)
		}
	}
}
