// Package declared lets code outside the verifier treat every kind, class, split rule and
// autarky system. Whatever implements one of its interfaces stops compiling when a kind or a
// system is added, so none is passed over in silence.
package declared

import "strings"

// SystemList joins the names of the autarky systems.
func SystemList(between, beforeLast string) string {
	var names []string
	for _, system := range Systems {
		names = append(names, string(system))
	}
	last := len(names) - 1
	return strings.Join(names[:last], between) + beforeLast + names[last]
}
