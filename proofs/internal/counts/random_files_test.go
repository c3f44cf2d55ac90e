package counts_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/counts"
)

// Each graph is checked twice: line by line as it grows, and then from its JSON, together with its other shard.
func TestRandomGraphsThatAreAcceptedAgreeWithBruteForce(t *testing.T) {
	joined, refused := 0, 0
	counts.GrowEach(t, func(seed uint64, run counts.Grown) {
		var sources []proofs.Source
		for _, text := range run.Texts {
			sources = append(sources, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }})
		}
		report, err := proofs.VerifyShards(t.Context(), run.Formula, sources, proofs.Options{})
		result, hasResult := report.Result.(*certificate.CountResult)
		if !hasResult && len(sources) > 1 {
			refused++
			return
		}
		if !hasResult {
			t.Fatalf("seed %d: the lines are accepted, and their JSON is not: %v\n%s", seed, err, run.Texts)
		}
		proved, isExact := int(result.Models.Int64()), err == nil && result.End == certificate.EndComplete
		if proved > run.Models || isExact && (proved < run.Models || result.Weight != nil && result.Weight.Cmp(run.Weight) != 0) {
			t.Fatalf("seed %d: A FALSE COUNT IS ACCEPTED: %d models of %d, weight %v for %v\n%s", seed, proved, run.Models, result.Weight, run.Weight, run.Texts)
		}
		if isAlone := report.Document.(*certificate.Count).Shard == nil; isAlone && isExact != run.IsComplete {
			t.Fatalf("seed %d: the lines and their JSON end differently: %v\n%s", seed, err, run.Texts)
		}
		if isExact && len(sources) > 1 {
			joined++
		}
	})
	if joined < 5 || refused == 0 {
		t.Errorf("only %d sets of shards are accepted, and %d refused", joined, refused)
	}
}
