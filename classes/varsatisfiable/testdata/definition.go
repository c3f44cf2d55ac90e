// Package definition decides the class var-satisfiable by brute force, for tests.
package definition

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds looks for signs under which every assignment falsifies a clause.
func Holds(n int, clauses brute.Clauses) bool {
	if brute.CountModels(n, clauses) == 0 {
		return false
	}
	models := make([]uint, 1<<n)
	for index := range models {
		models[index] = uint(index)
	}
	sets := brute.VariableSets(clauses)
	slices.SortFunc(sets, func(a, b uint) int { return bits.OnesCount(a)<<n + int(a) - bits.OnesCount(b)<<n - int(b) })
	return !canRuleOut(n, models, sets)
}

// canRuleOut tries each clause as the one that rules out the first model, which fixes its signs.
func canRuleOut(n int, models, clauses []uint) bool {
	if len(models) == 0 {
		return true
	}
	reach, agreeing := 0, make([]int, 1<<n)
	for _, clause := range clauses {
		clear(agreeing)
		for _, model := range models {
			agreeing[model&clause]++
		}
		reach += slices.Max(agreeing)
	}
	for index, clause := range clauses {
		if reach < len(models) || index > 0 && clause == clauses[index-1] {
			continue
		}
		left := slices.DeleteFunc(slices.Clone(models), func(model uint) bool { return (model^models[0])&clause == 0 })
		if canRuleOut(n, left, slices.Delete(slices.Clone(clauses), index, index+1)) {
			return true
		}
	}
	return false
}
