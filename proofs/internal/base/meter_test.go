package base

import (
	"context"
	"testing"
)

func TestReserveOfAnySizeHeedsTheContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	reserve := func(bytes int64) (err error) {
		defer CatchStop(&err)
		NewMeter(ended, 1000).Reserve(bytes)
		return nil
	}
	for _, bytes := range []int64{0, 1 << 30} {
		if err := reserve(bytes); err != context.Canceled {
			t.Errorf("%d bytes: got %v", bytes, err)
		}
	}
}
