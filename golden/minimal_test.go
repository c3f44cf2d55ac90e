package golden_test

import (
	"errors"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestVerifyStopsAtAnUnwantedMinimalModel(t *testing.T) {
	enough, calls := errors.New("enough"), 0
	for _, v := range readVectors(t, "frozen") {
		if v.title() != "minimal-models/complete" {
			continue
		}
		_, err := v.verify(proofs.Options{OnModel: func([]cnf.Literal) error {
			calls++
			return enough
		}})
		if !errors.Is(err, enough) {
			t.Error(err)
		}
	}
	if calls != 1 {
		t.Errorf("%d models were handed out", calls)
	}
}
