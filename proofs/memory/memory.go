// Package memory measures the process's memory against a cap. It can stop a check,
// and has no other say in a verdict.
package memory

import (
	"errors"
	"runtime"
	"runtime/metrics"
)

// ErrTooMuch stops a check that is neither accepted nor rejected.
var ErrTooMuch = errors.New("the check needs more memory than the limit allows; raise it with proofs.Options.MaxMemory")

// A Cap is the most bytes that the heap and the stacks may hold. Zero is no cap.
type Cap int64

// Admits reports whether the heap has room for that many more bytes.
func (c Cap) Admits(bytes int64) bool {
	if c == 0 || bytes <= int64(c)-inUse() {
		return true
	}
	runtime.GC()
	// With less than an eighth to spare, the time would go into collecting.
	return bytes <= int64(c-c/8)-inUse()
}

// inUse includes the stacks, and the garbage that is not yet collected.
func inUse() int64 {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(heap)
	return int64(heap[0].Value.Uint64() + heap[1].Value.Uint64())
}
