package verification

import (
	"fmt"
	"os"
	"runtime"
	"syscall"

	"github.com/satcert/satcert/proofs/memory"
)

// capUnderUlimit returns the cap that suits ulimit -v, or zero if that sets no limit.
func capUnderUlimit() memory.Cap {
	const forThreads, smallest, unlimited = 128 << 20, 32 << 20, 1 << 60
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= unlimited {
		return 0
	}
	// The other half is for a table that grows by copying, and for the gaps that it leaves.
	left := int64(limit.Cur) - addressSpace() - forThreads
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	return memory.Cap(max(int64(heap.HeapAlloc)+left/2, smallest))
}

// addressSpace returns what the process has taken, most of which the runtime only reserves.
func addressSpace() int64 {
	const usual = 1 << 30
	var pages int64
	text, _ := os.ReadFile("/proc/self/statm") // if it is not there, there is no number either
	if _, err := fmt.Sscan(string(text), &pages); err != nil {
		return usual
	}
	return pages * int64(os.Getpagesize())
}
