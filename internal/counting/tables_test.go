package counting

import (
	"bytes"
	"context"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// hasty tunes the counter to take tables as soon as it may.
func hasty(seed uint64) *tuning {
	return &tuning{simplifying: 100 << (seed % 12), firstReview: 1e9, fewestVariables: 2, tablesPerSearch: math.MaxInt32, freePlanning: 1e7}
}

// writeBesideVerifier returns the archive of a count that may use tables. It calls onTables before each.
func writeBesideVerifier(t *testing.T, ctx context.Context, formula *cnf.Formula, options Options, onTables func()) []byte {
	t.Helper()
	var archive bytes.Buffer
	relay := checked.NewRelay(&archive)
	options.Tables = func(ctx context.Context, output io.Writer, line []byte) (*big.Int, error) {
		onTables()
		return relay.Tables(ctx, output, line)
	}
	derived := make(chan *certificate.CountResult, 1)
	if options.Weights != nil {
		options.Derived = derived
	}
	checking := proofs.Options{OnCounted: func(result *certificate.CountResult) { derived <- result }}
	_, err := relay.Count(ctx, formula, checking, func(ctx context.Context, output io.Writer) error {
		return Write(ctx, formula, output, options)
	})
	if err != nil {
		t.Fatalf("%v\n%s%s", err, testkit.Text(formula), &archive)
	}
	return archive.Bytes()
}

// weighed gives some shown variables weights, and returns the models' weight by brute force.
func weighed(seed uint64, formula *cnf.Formula, projection []cnf.Variable) (weights []certificate.Weighting, total *big.Rat) {
	random := rand.New(rand.NewPCG(seed, 9))
	choices := []certificate.Rational{"0", "1", "-1", "1/3", "1/3", "5/2", "18446744073709551616"}
	weights, total = []certificate.Weighting{}, new(big.Rat)
	var shown uint32
	for _, variable := range projection {
		if shown |= 1 << (variable - 1); random.IntN(3) == 0 {
			weights = append(weights, certificate.Weighting{Variable: variable, True: choices[random.IntN(7)], False: choices[1+random.IntN(6)]})
		}
	}
	seen := map[uint32]bool{}
	for values := range uint32(1) << formula.Variables() {
		if seen[values&shown] || !isModel(formula, values) {
			continue
		}
		seen[values&shown] = true
		product := big.NewRat(1, 1)
		for _, w := range weights {
			weight, _ := new(big.Rat).SetString(string([]certificate.Rational{w.False, w.True}[values>>(w.Variable-1)&1]))
			product.Mul(product, weight)
		}
		total.Add(total, product)
	}
	return weights, total
}

func TestTablesAndShardsAgreeWithBruteForce(t *testing.T) {
	reached := map[[3]bool]int{} // tables, by whether there were shards, a projection and weights
	for seed := range uint64(600) {
		formula, projection := recurring(seed, 11)
		if seed%10 == 0 {
			formula = testkit.Random(seed, 9)
		}
		options := Options{Projection: projection, tuning: hasty(seed / 20)}
		var weight *big.Rat
		if seed%4 == 2 {
			for variable := range cnf.Variable(formula.Variables()) {
				projection = append(projection, variable+1)
			}
		}
		if seed%4 >= 2 {
			options.Weights, weight = weighed(seed, formula, projection)
		}
		shards := []int{0, 0, 1, 2, 3}[seed/4%5]
		var sources []proofs.Source
		for index := range max(shards, 1) {
			if shards > 0 {
				options.Shard = &certificate.Shard{Index: index, Count: shards}
			}
			text := writeBesideVerifier(t, t.Context(), formula, options, func() {
				reached[[3]bool{shards > 1, options.Projection != nil, weight != nil}]++
			})
			sources = append(sources, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }})
		}
		report, err := proofs.VerifyShards(t.Context(), formula, sources, proofs.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		result, expected := report.Result.(*certificate.CountResult), bruteForce(formula, projection)
		if result.End != certificate.EndComplete || result.Models.Int64() != expected || weight != nil && weight.Cmp(result.Weight) != 0 {
			t.Fatalf("seed %d: %v models of the weight %v (%s), not %d of %v", seed, result.Models, result.Weight, result.End, expected, weight)
		}
	}
	if len(reached) != 8 {
		t.Errorf("tables were used only for %v", reached)
	}
}

// grid forbids two true neighbours, and has a long clause along each row.
func grid(side int, first cnf.Literal) (clauses [][]cnf.Literal) {
	for row := range side {
		var long []cnf.Literal
		for column := range side {
			l := first + cnf.Literal(row*side+column)
			if long = append(long, l); column > 0 {
				clauses = append(clauses, []cnf.Literal{-l, 1 - l})
			}
			if row > 0 {
				clauses = append(clauses, []cnf.Literal{-l, cnf.Literal(side) - l})
			}
		}
		clauses = append(clauses, long)
	}
	return clauses
}

func TestTablesAgreeWithTheSearchAndAreFilledOnce(t *testing.T) {
	formula := testkit.Formula(0, append(grid(7, 1), grid(11, 50)...)...)
	searched := accepted(t, formula, write(t, formula, Options{}), 0)
	calls := 0
	text := writeBesideVerifier(t, t.Context(), formula, Options{tuning: hasty(0)}, func() { calls++ })
	if got := accepted(t, formula, text, 0); got.End != certificate.EndComplete || got.Models.Cmp(searched.Models) != 0 {
		t.Errorf("tables give %v (%s), and the search %v", got.Models, got.End, searched.Models)
	}
	if calls != 2 {
		t.Errorf("two parts took %d lines of tables", calls)
	}
	if !bytes.Equal(text, writeBesideVerifier(t, t.Context(), formula, Options{tuning: hasty(0)}, func() {})) {
		t.Error("two runs differ")
	}
}

func TestTablesThatAreStoppedStayOutOfTheCertificate(t *testing.T) {
	formula := testkit.Formula(0, grid(9, 1)...)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	text := writeBesideVerifier(t, ctx, formula, Options{tuning: hasty(0)}, cancel)
	if result := accepted(t, formula, text, 0); result.End != certificate.EndInterrupted || result.Models.Sign() == 0 || bytes.Contains(text, []byte("slices")) {
		t.Errorf("%v models (%s) are proved by\n%s", result.Models, result.End, text)
	}
}
