// Package definition decides the class biclique-satisfiable by brute force, for tests.
package definition

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every partition of the variables into groups.
func Holds(n int, clauses brute.Clauses) bool {
	sets := brute.VariableSets(clauses)
	var partition func(groups []uint, variable int) bool
	partition = func(groups []uint, variable int) bool {
		if variable == n {
			return seatsAll(sets, groups)
		}
		for index := range len(groups) + 1 {
			larger := append(slices.Clone(groups), 0)[:max(len(groups), index+1)]
			larger[index] |= 1 << variable
			if partition(larger, variable+1) {
				return true
			}
		}
		return false
	}
	return partition(nil, 0)
}

// seatsAll is Hall's condition: any groups have room for the clauses that fit no other.
func seatsAll(clauses, groups []uint) bool {
	for chosen := range 1 << len(groups) {
		room := 0
		var others []uint
		for index, group := range groups {
			if chosen>>index&1 == 1 {
				room += 1<<bits.OnesCount(group) - 1
			} else {
				others = append(others, group)
			}
		}
		for _, clause := range clauses {
			if !slices.ContainsFunc(others, func(group uint) bool { return group&^clause == 0 }) {
				room--
			}
		}
		if room < 0 {
			return false
		}
	}
	return true
}
