// Package effort sets how many random cases the slowest tests try.
package effort

import "os"

// Of returns the usual number, or the thorough one if SATCERT_THOROUGH is set, as it is for a release.
func Of[Number int | uint64](usual, thorough Number) Number {
	if os.Getenv("SATCERT_THOROUGH") != "" {
		return thorough
	}
	return usual
}
