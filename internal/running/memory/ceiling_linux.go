package memory

import "syscall"

// Ceiling returns the cap that suits ulimit -v, or zero if that sets no limit.
func Ceiling() Cap {
	const reservedByRuntime, smallest, unlimited = 900 << 20, 32 << 20, 1 << 60
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= unlimited {
		return 0
	}
	// The rest is for a table that grows by copying, and for the gaps that it leaves.
	return Cap(max((int64(limit.Cur)-reservedByRuntime)/3, smallest))
}
