package ordering

import (
	"math"
	"slices"
)

// A rooting hangs each tree of a decomposition from one of its bags.
type rooting struct {
	*decomposition
	parents  []int32
	weights  []int   // of the subtrees
	heaviest []int32 // the child with the heaviest subtree, or none
	ranked   []int32 // by bag, from 1
	visited  int32
}

const none = -1

// ranks returns for each vertex the rank of the first bag that holds it.
func (d *decomposition) ranks(vertices int) []int32 {
	count := len(d.bags)
	r := rooting{d, make([]int32, count), make([]int, count), make([]int32, count), make([]int32, count), 0}
	for first := range d.bags {
		if r.ranked[first] != 0 {
			continue
		}
		r.hang(int32(first))
		centre := r.centre(int32(first))
		r.hang(centre)
		r.rankPath(centre)
	}
	ranks := slices.Repeat([]int32{math.MaxInt32}, vertices)
	for index, b := range d.bags {
		for v := range b.members.all() {
			ranks[v] = min(ranks[v], r.ranked[index])
		}
	}
	return ranks
}

// hang roots a tree at this bag, and returns its bags, each after its parent.
func (r *rooting) hang(root int32) []int32 {
	r.parents[root] = none
	tree := []int32{root}
	for index := 0; index < len(tree); index++ {
		b := tree[index]
		r.weights[b], r.heaviest[b] = r.bags[b].weight, none
		for _, child := range r.bags[b].linked {
			if child != r.parents[b] {
				r.parents[child], tree = b, append(tree, child)
			}
		}
	}
	for _, b := range slices.Backward(tree[1:]) {
		parent := r.parents[b]
		r.weights[parent] += r.weights[b]
		if rival := r.heaviest[parent]; rival == none || r.weights[b] > r.weights[rival] {
			r.heaviest[parent] = b
		}
	}
	return tree
}

// centre returns the bag whose removal leaves no more than half in any piece.
func (r *rooting) centre(root int32) int32 {
	b := root
	for r.heaviest[b] != none && 2*r.weights[r.heaviest[b]] > r.weights[root] {
		b = r.heaviest[b]
	}
	return b
}

// rankPath ranks the path of heaviest children from this bag.
func (r *rooting) rankPath(top int32) {
	var path []int32
	for b := top; b != none; b = r.heaviest[b] {
		path = append(path, b)
	}
	r.bisect(path)
}

// bisect goes down a path in order, unless it is long and thin. Each node costs
// the size of its part, so going down a chain would take quadratic time, and a cut
// in the middle only multiplies the parts above it by the values of one small bag.
func (r *rooting) bisect(path []int32) {
	cut := len(path) / 2
	for offset := range len(path) / 4 {
		for _, place := range [2]int{len(path)/2 - offset, len(path)/2 + offset} {
			if r.bags[path[place]].size < r.bags[path[cut]].size {
				cut = place
			}
		}
	}
	if len(path) > 0 && len(path)>>r.bags[path[cut]].size >= 2 {
		r.visit(path[cut])
		r.bisect(path[cut+1:])
		r.bisect(path[:cut])
		return
	}
	for _, b := range path {
		r.visit(b)
	}
}

// visit ranks a bag, and then its subtrees but the heaviest, from the lightest. Those
// weigh at most half as much, which bounds the recursion.
func (r *rooting) visit(b int32) {
	r.visited++
	r.ranked[b] = r.visited
	children := r.bags[b].linked
	slices.SortStableFunc(children, func(x, y int32) int { return r.weights[x] - r.weights[y] })
	for _, child := range children {
		if child != r.parents[b] && child != r.heaviest[b] {
			r.rankPath(child)
		}
	}
}
