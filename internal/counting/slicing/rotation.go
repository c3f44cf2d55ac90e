package slicing

import (
	"math/bits"
	"slices"
)

// tryRotation lifts a node above its parent, so that the parent's vertex is summed out first,
// unless that multiplies the work of the two by more than the tolerance.
//
// The rising node takes over the parent's scope and bit length, since the same vertices are
// then below it. So only the sinking node's scope is new, and the cost is soon known.
func (top *topTree) tryRotation(lower int32, tolerance float64) {
	rising := &top.nodes[lower]
	upper := rising.parent
	if upper == top.root() {
		return
	}
	sinking := &top.nodes[upper]

	// The sinking node keeps its other children, and gains those of the rising one that depend on it.
	scope, bitLength := top.scratch, sinking.ownBitLength
	copy(scope, sinking.neighbours)
	var longestSinking, longestRising int32 // the longest factors of the two
	for _, children := range [2][]int32{sinking.children, rising.children} {
		for _, index := range children {
			switch child := &top.nodes[index]; {
			case index == lower:
			case child.parent == upper || child.scope.has(upper):
				scope.addAll(child.scope)
				bitLength += child.bitLength
				longestSinking = max(longestSinking, child.bitLength)
			default:
				longestRising = max(longestRising, child.bitLength)
			}
		}
	}
	// Its scope has only nodes that are above it: some of its old scope, and the rising one.
	width := 1
	for index, above := range sinking.scope {
		scope[index] &= above
		width += bits.OnesCount64(scope[index])
	}
	scope.add(lower)

	sinkingWork := tableWork(width, longestSinking, bitLength)
	risingWork := tableWork(sinking.width, max(longestRising, bitLength), sinking.bitLength)
	if width > widestScope || sinkingWork+risingWork > tolerance*(rising.work+sinking.work) {
		return
	}
	top.scratch = rising.scope
	rising.scope, rising.width, rising.bitLength, rising.work = sinking.scope, sinking.width, sinking.bitLength, risingWork
	sinking.scope, sinking.width, sinking.bitLength, sinking.work = scope, width, bitLength, sinkingWork
	top.relink(lower, upper)
}

// tableWork is the time to fill a whole table. The conversion keeps a processor from fusing
// the product with a later sum, which would round differently.
func tableWork(width int, longestFactor, bitLength int32) float64 {
	return float64(power(width) * entryWork(longestFactor, bitLength))
}

// relink makes the parents and children those of the rotated tree.
func (top *topTree) relink(lower, upper int32) {
	rising, sinking := &top.nodes[lower], &top.nodes[upper]
	siblings := top.nodes[sinking.parent].children
	siblings[slices.Index(siblings, upper)] = lower
	rising.parent, sinking.parent = sinking.parent, lower
	place := slices.Index(sinking.children, lower)
	sinking.children = slices.Delete(sinking.children, place, place+1)
	staying := rising.children[:0]
	for _, index := range rising.children {
		if child := &top.nodes[index]; child.scope.has(upper) {
			child.parent = upper
			sinking.children = append(sinking.children, index)
		} else {
			staying = append(staying, index)
		}
	}
	rising.children = append(staying, upper)
}
