//go:build !linux

package verification

import "github.com/satcert/satcert/proofs/memory"

// capUnderUlimit returns zero, as only Linux is asked for its limit.
func capUnderUlimit() memory.Cap { return 0 }
