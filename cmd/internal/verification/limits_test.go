package verification

import (
	"context"
	"errors"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/memory"
)

func TestWorkThatHeedsNothingIsGivenUp(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	stuck := func() { <-t.Context().Done() }
	if err := (Limits{}).watch(ended, stuck); !errors.Is(err, proofs.ErrUnfinished) || !errors.Is(err, context.Canceled) {
		t.Errorf("after a signal: %v", err)
	}
	if err := (Limits{MaxMemory: 1000}).watch(t.Context(), stuck); !errors.Is(err, proofs.ErrUnfinished) || !errors.Is(err, memory.ErrTooMuch) {
		t.Errorf("over the cap: %v", err)
	}
}
