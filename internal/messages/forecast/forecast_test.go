package forecast

import (
	"math/big"
	"testing"
	"time"

	"github.com/satcert/satcert/proofs/certificate"
)

func TestTheTimeLeftFollowsThePaceOfOnePart(t *testing.T) {
	var clock Clock
	for _, step := range []struct {
		second   int64
		progress certificate.TablesProgress
		want     string
	}{
		{10, certificate.TablesProgress{Done: 10, Work: 100}, "tables, 10% done"},
		{40, certificate.TablesProgress{Done: 40, Work: 100}, "tables, 40% done, about 1m1s left"},
		{90, certificate.TablesProgress{Done: 100, Work: 100, Models: big.NewInt(1)}, ""},
		{95, certificate.TablesProgress{Done: 1, Work: 4}, "tables, 25% done"},
		{97, certificate.TablesProgress{Done: 3, Work: 4}, "tables, 75% done, about 2s left"},
	} {
		if got := clock.Words(step.progress, time.Unix(step.second, 0)); got != step.want {
			t.Errorf("at second %d the words are %q, not %q", step.second, got, step.want)
		}
	}
}
