package counting

import (
	"bytes"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// recurring returns blocks of clauses that hang from a few hub variables. A block is
// the same under many values of the hubs, and under some it has no model, for a reason
// that propagation does not see. Half of the formulas come with a projection.
func recurring(seed uint64, mostVariables int) (*cnf.Formula, []cnf.Variable) {
	random := rand.New(rand.NewPCG(seed, 7))
	hubs := 1 + random.IntN(3)
	variables := hubs + 2 + random.IntN(mostVariables-hubs-1)
	names := random.Perm(variables)
	literal := func(index int) cnf.Literal { return cnf.Variable(names[index] + 1).Literal(random.IntN(2) == 0) }
	var clauses [][]cnf.Literal
	for start := hubs; start+2 <= variables; {
		size := min(2+random.IntN(4), variables-start)
		a, b, c := literal(start), literal(start+1), literal(start+size-1)
		var guard []cnf.Literal
		for range random.IntN(3) {
			guard = append(guard, literal(random.IntN(hubs)))
		}
		var block [][]cnf.Literal
		switch shape := random.IntN(6); {
		case shape == 0 && guard != nil:
			block = [][]cnf.Literal{{a, b}, {a, -b}, {-a, b}, {-a, -b}}
		case shape == 1:
			block = [][]cnf.Literal{{a, b, c}, {a, -b, -c}, {-a, b, -c}, {-a, -b, c}}
		case shape == 2:
			block = [][]cnf.Literal{{a, b}, {a, -b, c}}
		}
		for _, clause := range block {
			clauses = append(clauses, slices.Concat(clause, guard))
		}
		for range random.IntN(2 * size) {
			clause := []cnf.Literal{literal(start + random.IntN(size)), literal(start + random.IntN(size))}
			if random.IntN(2) == 0 {
				clause = append(clause, literal(random.IntN(hubs)), literal(start+random.IntN(size)))
			}
			clauses = append(clauses, clause)
		}
		start += size
	}
	var projection []cnf.Variable
	if seed%2 == 1 {
		projection = []cnf.Variable{}
		for variable := range variables {
			if random.IntN(3) > 0 {
				projection = append(projection, cnf.Variable(variable+1))
			}
		}
	}
	return testkit.Formula(variables, clauses...), projection
}

// bruteForce counts the distinct projections of the models.
func bruteForce(formula *cnf.Formula, projection []cnf.Variable) int64 {
	shown := uint32(math.MaxUint32)
	if projection != nil {
		shown = 0
		for _, variable := range projection {
			shown |= 1 << (variable - 1)
		}
	}
	found := map[uint32]bool{}
	for values := range uint32(1) << formula.Variables() {
		if isModel(formula, values) {
			found[values&shown] = true
		}
	}
	return int64(len(found))
}

func isModel(formula *cnf.Formula, values uint32) bool {
	for _, clause := range formula.All() {
		if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return (values>>(l.Variable()-1)&1 == 1) == (l > 0) }) {
			return false
		}
	}
	return true
}

// eager tunes the counter to restart, evict and try classes at once.
func eager(seed uint64, options Options) Options {
	random := rand.New(rand.NewPCG(seed, 8))
	options.CacheBytes = 300 << random.IntN(8)
	options.tuning = &tuning{
		firstTraversal: random.Int64N(3000) >> random.IntN(6), simplifying: 100 << random.IntN(12),
		firstReview: random.Int64N(500), fewestVariables: 2 + random.IntN(4),
	}
	return options
}

func write(t *testing.T, formula *cnf.Formula, options Options) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := Write(t.Context(), formula, &text, options); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func verify(formula *cnf.Formula, text []byte, graphLevels int) (*certificate.CountResult, error) {
	report, err := proofs.Verify(context.Background(), formula, bytes.NewReader(text), proofs.Options{GraphLevels: graphLevels})
	result, _ := report.Result.(*certificate.CountResult)
	return result, err
}

func accepted(t *testing.T, formula *cnf.Formula, text []byte, graphLevels int) *certificate.CountResult {
	t.Helper()
	result, err := verify(formula, text, graphLevels)
	if err != nil {
		t.Fatalf("%v\n%.2000s\n%.4000s", err, testkit.Text(formula), text)
	}
	return result
}
