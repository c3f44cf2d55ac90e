package stream

import "github.com/satcert/satcert/proofs/certificate"

// IsStop reports whether the run was cut short from outside, and not by its own limit.
func IsStop(ending certificate.Ending) bool {
	return ending == certificate.EndTimeout || ending == certificate.EndInterrupted
}
