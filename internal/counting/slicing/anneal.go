package slicing

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// An annealer improves a tree by rotations, each of which has a table's parent summed
// out before it. That changes one scope only, so its cost is soon known.
//
// It works on the core. The small tables below that stay as they are, and count only as
// edges between the vertices of their scopes.
type annealer struct {
	nodes   []node // the last is the root, which has no vertex
	light   []vertex
	scratch nodeSet
}

type node struct {
	vertex     vertex
	neighbours nodeSet
	scope      nodeSet
	width      int
	parent     int32
	children   []int32
	// The bit lengths of counts: over itself and its small tables, and over all below it too.
	ownBitLength, bitLength int32
	work                    float64
}

// A nodeSet has a bit for each node.
type nodeSet []uint64

func (s nodeSet) has(n int32) bool { return s[n>>6]>>(n&63)&1 != 0 }

func (s nodeSet) add(n int32) { s[n>>6] |= 1 << (n & 63) }

func (s nodeSet) addAll(other nodeSet) {
	for index, word := range other {
		s[index] |= word
	}
}

const (
	stepsPerMove = 30
	largestCore  = 4096
	// A move may raise the work of its two tables by about these shares, at first and at last.
	hot, cold = 0.25, 0.04
)

// anneal returns the better of the tree and what that many steps make of it.
func anneal(ctx context.Context, g *graph, t *tree, steps int64, seed uint64) *tree {
	const stages = 32
	if t.work == hopeless || steps == 0 {
		return t
	}
	a := newAnnealer(g, t)
	if len(a.nodes) < 3 {
		return t
	}
	random := rand.NewPCG(seed, 2)
	for stage := 0; stage < stages && ctx.Err() == nil; stage++ {
		temperature := hot + float64((cold-hot)*float64(stage)/(stages-1))
		if stage == stages-1 {
			temperature = 0
		}
		for range steps / stepsPerMove / stages {
			draw := random.Uint64()
			// The leading zeros of random bits, with a fraction, are about exponential.
			exponential := float64(256*bits.LeadingZeros32(uint32(draw))+int(draw&255)) / 256
			a.try(int32((draw>>32)*uint64(len(a.nodes)-1)>>32), 1+float64(temperature*exponential))
		}
	}
	if found := newTree(g, a.appendOrder(a.light, int32(len(a.nodes)-1))); found.ideal < t.ideal {
		return found
	}
	return t
}

// coreOf numbers the tables that are wide or above a wide one, from 0. Others have −1.
func coreOf(t *tree) (numbers []int32, count int32) {
	for widestLight := 6; ; widestLight++ {
		numbers, count = slices.Repeat([]int32{-1}, len(t.order)), 0
		for place, scope := range t.scopes {
			if len(scope) <= widestLight && numbers[place] < 0 {
				continue
			}
			numbers[place] = count
			count++
			if len(scope) > 0 {
				numbers[scope[0]] = 0
			}
		}
		if count <= largestCore {
			return numbers, count
		}
	}
}

func newAnnealer(g *graph, t *tree) *annealer {
	numbers, root := coreOf(t)
	words := int(root/64 + 1)
	a := &annealer{nodes: make([]node, root+1), scratch: make(nodeSet, words)}
	for index := range a.nodes {
		a.nodes[index] = node{neighbours: make(nodeSet, words), scope: make(nodeSet, words), parent: root}
	}
	places := make([]int32, len(t.order)+1)
	for place, v := range t.order {
		places[v] = int32(place)
	}
	var members []int32
	for _, edge := range g.edges {
		members = members[:0]
		for _, v := range edge {
			members = append(members, places[v])
		}
		a.join(members, numbers)
	}
	for place, scope := range t.scopes {
		if numbers[place] >= 0 {
			a.nodes[numbers[place]].ownBitLength += g.bitLengthOf(t.order[place])
			a.adopt(t, place, numbers)
			continue
		}
		a.light = append(a.light, t.order[place])
		if len(scope) > 0 && numbers[scope[0]] >= 0 {
			a.join(scope, numbers)
			a.nodes[numbers[scope[0]]].ownBitLength += t.bitLengths[place]
		}
	}
	return a
}

// join makes neighbours of those of these tables that are in the core.
func (a *annealer) join(places, numbers []int32) {
	for _, first := range places {
		for _, second := range places {
			if numbers[first] >= 0 && numbers[second] >= 0 {
				a.nodes[numbers[first]].neighbours.add(numbers[second])
			}
		}
	}
}

// adopt makes the node of a table, once those below it have theirs.
func (a *annealer) adopt(t *tree, place int, numbers []int32) {
	n, scope := &a.nodes[numbers[place]], t.scopes[place]
	n.vertex, n.width, n.bitLength = t.order[place], len(scope), t.bitLengths[place]
	var longest int32
	for _, child := range n.children {
		longest = max(longest, a.nodes[child].bitLength)
	}
	n.work = power(n.width) * entryWork(longest, n.bitLength)
	for _, member := range scope {
		n.scope.add(numbers[member])
	}
	if len(scope) > 0 {
		n.parent = numbers[scope[0]]
	}
	a.nodes[n.parent].children = append(a.nodes[n.parent].children, numbers[place])
}

// try lifts a node above its parent, unless that multiplies their work by more than
// the allowance. The parent takes over those of its children that depend on the parent.
func (a *annealer) try(lower int32, allowance float64) {
	rising := &a.nodes[lower]
	upper := rising.parent
	if int(upper) == len(a.nodes)-1 {
		return
	}
	sinking, scope := &a.nodes[upper], a.scratch
	copy(scope, sinking.neighbours)
	bitLength, longest, longestLeft := sinking.ownBitLength, int32(0), int32(0)
	for _, children := range [2][]int32{sinking.children, rising.children} {
		for _, index := range children {
			switch child := &a.nodes[index]; {
			case index == lower:
			case child.parent == upper || child.scope.has(upper):
				scope.addAll(child.scope)
				bitLength, longest = bitLength+child.bitLength, max(longest, child.bitLength)
			default:
				longestLeft = max(longestLeft, child.bitLength)
			}
		}
	}
	width := 1
	for index, above := range sinking.scope {
		scope[index] &= above
		width += bits.OnesCount64(scope[index])
	}
	sunk := float64(power(width) * entryWork(longest, bitLength))
	risen := float64(power(sinking.width) * entryWork(max(longestLeft, bitLength), sinking.bitLength))
	if width > widestScope || sunk+risen > allowance*(rising.work+sinking.work) {
		return
	}
	scope.add(lower)
	rising.scope, sinking.scope, a.scratch = sinking.scope, scope, rising.scope
	rising.width, rising.bitLength, rising.work = sinking.width, sinking.bitLength, risen
	sinking.width, sinking.bitLength, sinking.work = width, bitLength, sunk
	a.rotate(lower, upper)
}

func (a *annealer) rotate(lower, upper int32) {
	rising, sinking := &a.nodes[lower], &a.nodes[upper]
	siblings := a.nodes[sinking.parent].children
	siblings[slices.Index(siblings, upper)] = lower
	rising.parent, sinking.parent = sinking.parent, lower
	place := slices.Index(sinking.children, lower)
	sinking.children = slices.Delete(sinking.children, place, place+1)
	staying := rising.children[:0]
	for _, index := range rising.children {
		if child := &a.nodes[index]; child.scope.has(upper) {
			child.parent, sinking.children = upper, append(sinking.children, index)
		} else {
			staying = append(staying, index)
		}
	}
	rising.children = append(staying, upper)
}

func (a *annealer) appendOrder(order []vertex, top int32) []vertex {
	for _, child := range a.nodes[top].children {
		order = append(a.appendOrder(order, child), a.nodes[child].vertex)
	}
	return order
}
