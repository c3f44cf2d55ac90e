package certify_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A picking is the models that were handed over, and their certificate.
type picking struct {
	models [][]cnf.Literal
	text   bytes.Buffer
}

func (p *picking) options(projection []cnf.Variable) certify.PickOptions {
	return certify.PickOptions{Projection: projection, Certificate: &p.text, OnModel: func(model []cnf.Literal) error {
		p.models = append(p.models, slices.Clone(model))
		return nil
	}}
}

func listed(t *testing.T, formula *cnf.Formula, projection []cnf.Variable, options certify.ListOptions) *picking {
	t.Helper()
	p := new(picking)
	options.PickOptions = p.options(projection)
	if picked, err := certify.List(t.Context(), formula, options); err != nil || picked.Models != uint64(len(p.models)) {
		t.Fatalf("%+v, %v\n%s", picked, err, testkit.Text(formula))
	}
	return p
}

func sampled(t *testing.T, formula *cnf.Formula, projection []cnf.Variable, samples int, seed uint64) *picking {
	t.Helper()
	p := new(picking)
	if picked, err := certify.Sample(t.Context(), formula, samples, seed, p.options(projection)); err != nil || picked.End != certificate.EndComplete {
		t.Fatalf("%+v, %v\n%s", picked, err, testkit.Text(formula))
	}
	return p
}

func together(t *testing.T, formula *cnf.Formula, parts ...*picking) (certificate.Ending, error) {
	var sources []proofs.Source
	for _, part := range parts {
		sources = append(sources, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(part.text.Bytes())), nil }})
	}
	report, err := proofs.VerifyShards(t.Context(), formula, sources, proofs.Options{})
	if err != nil {
		return "", err
	}
	return report.Result.Ending(), nil
}

func sameModels(a, b [][]cnf.Literal) bool { return slices.EqualFunc(a, b, slices.Equal) }

func TestListAgainstBruteForce(t *testing.T) {
	for seed := range uint64(160) {
		formula, projection := sparse(seed)
		all := listed(t, formula, projection, certify.ListOptions{}).models
		if !sameModels(slices.SortedFunc(slices.Values(all), slices.Compare), shownModels(formula, projection)) {
			t.Fatalf("seed %d: listed %v", seed, all)
		}
		var shards []*picking
		var joined [][]cnf.Literal
		count := 2 + int(seed%3)
		for index := range count {
			shard := listed(t, formula, projection, certify.ListOptions{Shard: &certificate.Shard{Index: index, Count: count}})
			if size := len(shard.models); size != len(all)/count && size != len(all)/count+1 {
				t.Fatalf("seed %d: shard %d of %d has %d of %d models", seed, index, count, size, len(all))
			}
			shards, joined = append(shards, shard), append(joined, shard.models...)
		}
		if end, err := together(t, formula, shards...); end != certificate.EndComplete || !sameModels(joined, all) {
			t.Fatalf("seed %d: the shards end %q, %v", seed, end, err)
		}
		if len(all) < 2 {
			continue
		}
		if _, err := together(t, formula, shards[:count-1]...); !errors.Is(err, proofs.ErrUnfinished) {
			t.Fatalf("seed %d: without the last shard: %v", seed, err)
		}
		cut := 1 + seed%uint64(len(all)-1)
		before := listed(t, formula, projection, certify.ListOptions{Limit: cut})
		after := listed(t, formula, projection, certify.ListOptions{Skip: new(big.Int).SetUint64(cut)})
		if end, err := together(t, formula, after, before); end != certificate.EndComplete || !sameModels(append(before.models, after.models...), all) {
			t.Fatalf("seed %d: the resumed list ends %q, %v", seed, end, err)
		}
		if end, err := together(t, formula, after); end != certificate.EndLimit {
			t.Fatalf("seed %d: a list that skips ends %q, %v", seed, end, err)
		}
	}
}

// Pearson's statistic for k equally likely models has the mean k-1 and the variance
// 2(k-1). Over all the formulas both add up, so the sum shows even a slight bias.
func TestSamplesAreUniform(t *testing.T) {
	const perModel = 40
	var statistic, freedom float64
	for seed := range uint64(60) {
		formula, projection := sparse(seed)
		models := shownModels(formula, projection)
		times := make([]float64, len(models))
		for _, model := range sampled(t, formula, projection, max(perModel*len(models), 1), seed).models {
			place, isModel := slices.BinarySearchFunc(models, model, slices.Compare)
			if !isModel {
				t.Fatalf("seed %d: %v is no model", seed, model)
			}
			times[place]++
		}
		for _, drawn := range times {
			statistic += (drawn - perModel) * (drawn - perModel) / perModel
		}
		freedom += float64(max(len(models)-1, 0))
	}
	if deviations := (statistic - freedom) / math.Sqrt(2*freedom); freedom < 1000 || math.Abs(deviations) > 4 {
		t.Errorf("the statistic is %.0f for %.0f degrees of freedom: %.1f deviations", statistic, freedom, deviations)
	}
}

// Here an index takes two blocks of the hash, and each pair of variables has three models.
func TestSamplesAreUniformAmongMany(t *testing.T) {
	const pairs, samples = 200, 600
	var clauses [][]cnf.Literal
	for pair := range cnf.Literal(pairs) {
		clauses = append(clauses, []cnf.Literal{2*pair + 1, 2*pair + 2})
	}
	formula, times := testkit.Formula(2*pairs, clauses...), map[string]float64{}
	first := sampled(t, formula, nil, samples, 1).models
	for _, model := range first {
		for pair := range slices.Chunk(model, 2) {
			times[fmt.Sprint(pair)]++
		}
	}
	var statistic float64
	for _, drawn := range times {
		statistic += (drawn - samples/3) * (drawn - samples/3) / (samples / 3)
	}
	if deviations := (statistic - 2*pairs) / math.Sqrt(4*pairs); len(times) != 3*pairs || math.Abs(deviations) > 4 {
		t.Errorf("%d outcomes, and %.1f deviations", len(times), deviations)
	}
	if !sameModels(sampled(t, formula, nil, 3, 1).models, first[:3]) || sameModels(sampled(t, formula, nil, 3, 2).models, first[:3]) {
		t.Error("the seed alone must decide the samples")
	}
}

func TestAStoppedListEndsProperly(t *testing.T) {
	formula := testkit.Formula(80, []cnf.Literal{1, 2})
	for _, stopAfter := range []int{0, 10} {
		ctx, cancel := context.WithCancel(t.Context())
		if stopAfter == 0 {
			cancel()
		}
		p := new(picking)
		options := certify.ListOptions{PickOptions: certify.PickOptions{Certificate: &p.text, OnModel: func([]cnf.Literal) error {
			if p.models = append(p.models, nil); len(p.models) == stopAfter {
				cancel()
			}
			return nil
		}}}
		picked, err := certify.List(ctx, formula, options)
		cancel()
		if end, verdict := together(t, formula, p); err != nil || picked.End != certificate.EndInterrupted || end != picked.End {
			t.Errorf("after %d: %+v, %v; verified as %q, %v", stopAfter, picked, err, end, verdict)
		}
	}
}
