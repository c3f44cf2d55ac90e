package certify_test

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// paddedPigeonhole is matched, and a search that makes the padding false is lost in it.
func paddedPigeonhole(holes int) *cnf.Formula {
	clauses, first := unsatkit.Pigeonhole(holes), holes*(holes+1)+1
	for index := range clauses {
		for padding := range clauses {
			clauses[index] = append(clauses[index], cnf.Literal(first+padding))
		}
	}
	return testkit.Formula(first+len(clauses)-1, clauses...)
}

func TestACountUpToAnyLimitKeepsTheGuarantee(t *testing.T) {
	for _, upTo := range []uint64{2, 1000, 1001, 1 << 60} {
		var text bytes.Buffer
		total, err := certify.Count(t.Context(), paddedPigeonhole(6), certify.CountOptions{UpTo: upTo, Certificate: &text})
		if err != nil || total.Models.Uint64() != upTo {
			t.Fatalf("up to %d: %v, %v", upTo, total, err)
		}
		if _, tree, _ := strings.Cut(text.String(), "\n"); !strings.HasPrefix(tree, `{"steps":[{"enter"`) {
			t.Errorf("up to %d: no class is entered at the root", upTo)
		}
	}
}

func TestAStoppedCountOfAMemberProvesAModel(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	// Its first model lies beyond the first block of the certificate.
	chain := testkit.Formula(5001, slices.Delete(unsatkit.Chain(5000), 1, 2)...)
	for name, formula := range map[string]*cnf.Formula{"padded": paddedPigeonhole(7), "chain": chain} {
		for _, options := range []certify.CountOptions{
			{}, {UpTo: 5}, {UpTo: 5000}, {Method: certify.CountGraph},
			{Projection: []cnf.Variable{1, 2}}, {Projection: []cnf.Variable{1, 2}, UpTo: 3}, {Projection: []cnf.Variable{1, 2}, Method: certify.CountCubes},
		} {
			var text bytes.Buffer
			options.Certificate = &text
			total, err := certify.Count(stopped, formula, options)
			if err == nil {
				_, err = proofs.Verify(t.Context(), formula, &text, proofs.Options{})
			}
			if err != nil || total.Models.Sign() == 0 {
				t.Errorf("%s, method %q, up to %d, projection %v: %v, %v", name, options.Method, options.UpTo, options.Projection, total, err)
			}
		}
	}
}

func TestAStoppedCountOfAMemberWithNoModelSaysSo(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	formula := testkit.Formula(5, [][]cnf.Literal{{1, 2}, {1, -2}, {-1, 3}, {-1, -3}, {4, 5}}...)
	for _, options := range []certify.CountOptions{{}, {UpTo: 5000}} {
		total, err := certify.Count(stopped, formula, options)
		if err != nil || total.Models.Sign() != 0 || total.End != certificate.EndComplete {
			t.Errorf("up to %d: %v, %v", options.UpTo, total, err)
		}
	}
}

func TestParitiesWithNoModelAreNotSearchedUnderAProjection(t *testing.T) {
	var text bytes.Buffer
	formula := testkit.Formula(3, slices.Concat(testkit.Parity(1, 2, 3), testkit.Parity(-1, 2, 3))...)
	total, err := certify.Count(t.Context(), formula, certify.CountOptions{Projection: []cnf.Variable{1}, Certificate: &text})
	if err != nil || total.Models.Sign() != 0 || !strings.Contains(text.String(), `"enter":"affine"`) {
		t.Errorf("%v, %v\n%s", total, err, &text)
	}
}
