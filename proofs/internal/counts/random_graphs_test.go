package counts

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

var graphs = flag.Uint64("graphs", effort.Of[uint64](1500, 15000), "how many random graphs to grow")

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
			{{a, b, c}, {a, -b, c}, {-a, b, c}, {-a, -b, c}}, // with c false, a part that has no model and no unit clause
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
	if isComplete && !result.Hides && !g.hasTables() && len(models) > 0 && !slices.EqualFunc(g.listed(result.Graph), models, slices.Equal) {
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

func (g *grower) hasTables() bool {
	return slices.ContainsFunc(g.lines, func(l certificate.CountLine) bool { return l.Slices != nil })
}

// features names what an accepted count has used.
func (g *grower) features(result *certificate.CountResult) map[string]bool {
	has := func(isSuch func(certificate.CountLine) bool) bool { return slices.ContainsFunc(g.lines, isSuch) }
	isComplete := result.End == certificate.EndComplete
	return map[string]bool{
		"a hidden variable":            isComplete && result.Hides,
		"a hidden weight":              isComplete && g.weights != nil && g.weights.common != nil,
		"a resolvent":                  isComplete && has(func(l certificate.CountLine) bool { return l.Resolvents != nil }),
		"a determined split":           isComplete && has(func(l certificate.CountLine) bool { return g.isDetermined[l.Split.Variable()] }),
		"an autarky":                   isComplete && has(func(l certificate.CountLine) bool { return l.Autarky != nil }),
		"a variable shown again":       isComplete && has(func(l certificate.CountLine) bool { return l.Show != nil }),
		"tables":                       isComplete && g.hasTables(),
		"a shard":                      isComplete && g.header.Shard != nil,
		"an evicted ID taken again":    isComplete && has(func(l certificate.CountLine) bool { return slices.Contains(g.evicted, l.As) }),
		"a refused part with no model": g.hasOfferedEmpty,
		"a reuse":                      isComplete && result.Reuses > 0,
		"each, after new steps":        result.Each != nil && result.Eliminated > 0,
		"a bound that was kept":        g.closed && result.Models.Cmp(g.root.models) > 0,
	}
}

// randomRun returns the header alone, or one for each of two shards. Their pieces may overlap, leave a gap, or differ.
func randomRun(random *rand.Rand, formula *cnf.Formula, header *certificate.Count) []*certificate.Count {
	header.Header = certificate.NewHeader(certificate.KindCount, formula)
	if header.Each || random.IntN(4) > 0 {
		return []*certificate.Count{header}
	}
	variables := slices.Clone(header.Projection)
	for variable := cnf.Variable(1); int(variable) <= formula.Variables() && (header.Projection == nil || random.IntN(8) == 0); variable++ {
		variables = append(variables, variable)
	}
	var shards []*certificate.Count
	for index := range 2 {
		if index == 0 || random.IntN(8) == 0 {
			header.Pieces = []certificate.Piece{}
			for _, cube := range randomCubes(random, variables) {
				header.Pieces = append(header.Pieces, certificate.Piece{Cube: cube, Shard: random.IntN(2)})
			}
		}
		shard := *header
		shard.Shard = &certificate.Shard{Index: index, Count: 2}
		shards = append(shards, &shard)
	}
	return shards
}

// A Grown is a run of random graphs as JSON, for the test that reads them as a user's files are read.
type Grown struct {
	Formula *cnf.Formula
	Texts   [][]byte
	// IsComplete says that the checker has accepted each as complete.
	IsComplete bool
	// Models and Weight are those of brute force.
	Models int
	Weight *big.Rat
}

// GrowEach grows the runs, holds each graph against brute force, and hands on those whose first objects are accepted.
func GrowEach(t *testing.T, visit func(seed uint64, run Grown)) {
	reached := map[string]int{}
	for seed := range *graphs {
		random := rand.New(rand.NewPCG(seed, 1))
		formula, question := randomQuestion(random)
		models := shownModels(formula, question.Projection)
		run := Grown{Formula: formula, IsComplete: true, Models: len(models), Weight: weightOf(models, question.Weights)}
		for _, header := range randomRun(random, formula, question) {
			if _, err := Count(base.NewView(formula, base.NewMeter(t.Context(), 1<<40)), header, base.Options{}); err != nil {
				continue
			}
			g := &grower{random: random, whole: formula, header: header}
			g.formula, _ = header.Counted(formula)
			g.grow()
			g.end()
			result := g.checker.Result().(*certificate.CountResult)
			if falsehood := g.falsehood(result); falsehood != "" {
				t.Fatalf("seed %d: A FALSE COUNT IS ACCEPTED: %s\n%v\n%s", seed, falsehood, maps.Collect(formula.All()), g.text(t))
			}
			for feature, isUsed := range g.features(result) {
				reached[feature] += map[bool]int{true: 1}[isUsed]
			}
			run.Texts, run.IsComplete = append(run.Texts, g.text(t)), run.IsComplete && result.End == certificate.EndComplete
		}
		if run.Texts != nil {
			visit(seed, run)
		}
	}
	t.Log(reached)
	for feature, times := range reached {
		if times < 5 {
			t.Errorf("only %d counts have %s", times, feature)
		}
	}
}

func (g *grower) text(t *testing.T) []byte {
	var text bytes.Buffer
	err := certificate.Write(&text, g.header)
	for _, line := range g.lines {
		err = errors.Join(err, json.MarshalWrite(&text, line), text.WriteByte('\n'))
	}
	if err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}
