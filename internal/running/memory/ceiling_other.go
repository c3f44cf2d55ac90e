//go:build !linux

package memory

// Ceiling returns zero, as only Linux is asked for its limit.
func Ceiling() Cap { return 0 }
