// Package ordering ranks variables so that splitting on them in order makes a
// formula fall apart: it finds a tree decomposition, and goes down it from its centre.
package ordering

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A vertex is a variable or, after the last of those, a very long clause.
type vertex int32

// A Graph joins the variables that share a clause.
type Graph struct {
	representatives []cnf.Variable
	neighbours      []set
}

// NewGraph returns a graph with no edges, in which each variable stands for its representative.
func NewGraph(representatives []cnf.Variable) *Graph {
	return &Graph{representatives, make([]set, len(representatives))}
}

// Join adds a clause. A clique for a very long one would cost its square, so that
// gets a vertex of its own.
func (g *Graph) Join(clause []cnf.Variable) {
	const longestClique = 200
	if len(clause) > longestClique {
		g.neighbours = append(g.neighbours, nil)
		for _, variable := range clause {
			g.link(vertex(g.representatives[variable]), vertex(len(g.neighbours)-1))
		}
		return
	}
	for index, a := range clause {
		for _, b := range clause[:index] {
			g.link(vertex(g.representatives[a]), vertex(g.representatives[b]))
		}
	}
}

// Equal reports whether two graphs are the same.
func (g *Graph) Equal(other *Graph) bool {
	return slices.Equal(g.representatives, other.representatives) && slices.EqualFunc(g.neighbours, other.neighbours, slices.Equal)
}

func (g *Graph) link(a, b vertex) {
	if a != b {
		g.neighbours[a].add(b)
		g.neighbours[b].add(a)
	}
}

// An Order ranks each variable by the first bag that holds it. Bags are ranked depth
// first from the centre of their tree.
type Order struct {
	Ranks []int32
	cost
	// IsCutShort says that the steps ran out, and left many variables in one bag.
	IsCutShort bool
}

// Find returns the best order of as many tries as that many steps allow. Once the
// context ends, any order will do.
func (g *Graph) Find(ctx context.Context, steps int64, mostTries int, seed uint64) Order {
	random := rand.New(rand.NewPCG(seed, 0))
	var best *decomposition
	var isCutShort bool
	for try, spent := 0, int64(0); try == 0 || try < mostTries && spent < steps && ctx.Err() == nil; try++ {
		e := g.try(ctx, random, try > 0, steps)
		spent += e.steps
		found := newDecomposition(e)
		if best == nil || found.isBelow(best.cost, 1) {
			best, isCutShort = found, e.queue.Len() > 0
		}
	}
	byVertex, ranks := best.ranks(len(g.neighbours)), make([]int32, len(g.representatives))
	for variable, representative := range g.representatives {
		ranks[variable] = byVertex[representative]
	}
	return Order{ranks, best.cost, isCutShort}
}

// try eliminates once. Ties alone leave tries much alike, so all but one are handicapped.
func (g *Graph) try(ctx context.Context, random *rand.Rand, isHandicapped bool, steps int64) *elimination {
	var mostHandicap uint32 // in 256ths
	if isHandicapped {
		mostHandicap = 150
	}
	ties := make([]uint32, len(g.neighbours))
	for v := range ties {
		ties[v] = random.Uint32()
	}
	return eliminate(ctx, g.copyOfEdges(), ties, mostHandicap, steps)
}

// IsCheaperThan reports whether the order promises less work by that factor.
func (o Order) IsCheaperThan(other Order, factor float64) bool { return o.isBelow(other.cost, factor) }

func (g *Graph) copyOfEdges() []set {
	storage, copied := slices.Concat(g.neighbours...), make([]set, len(g.neighbours))
	for v, own := range g.neighbours {
		copied[v], storage = storage[:len(own):len(own)], storage[len(own):]
	}
	return copied
}

// A decomposition is a forest of bags.
type decomposition struct {
	bags []bag
	cost
}

// A cost is the sum over the bags of 2 to their size, as a multiple of 2 to the width.
type cost struct {
	width    int
	multiple float64
}

type bag struct {
	members set
	size    int
	weight  int // the vertices that are in no bag nearer the last one eliminated
	linked  []int32
}

// newDecomposition builds the bags from the last vertex back. A vertex whose
// neighbours are all of their latest bag joins it, so that a clique is one bag.
func newDecomposition(e *elimination) *decomposition {
	d := &decomposition{bags: make([]bag, 0, len(e.order)+1)}
	home, rank := make([]int32, len(e.neighbours)), make([]int32, len(e.neighbours))
	if left := e.queue.entries; len(left) > 0 {
		d.bags = append(d.bags, bag{size: len(left), weight: len(left)})
		for _, each := range left {
			d.bags[0].members.add(each.vertex)
			rank[each.vertex] = int32(len(e.order))
		}
	}
	for index, v := range slices.Backward(e.order) {
		rank[v] = int32(index)
		next := vertex(0)
		for u := range e.neighbours[v].all() {
			if next == 0 || rank[u] < rank[next] {
				next = u
			}
		}
		home[v] = home[next]
		if degree := int(e.degrees[v]); next == 0 || d.bags[home[next]].size != degree {
			home[v] = int32(len(d.bags))
			d.bags = append(d.bags, bag{members: e.neighbours[v], size: degree})
			if next != 0 {
				d.bags[home[v]].linked = []int32{home[next]}
				d.bags[home[next]].linked = append(d.bags[home[next]].linked, home[v])
			}
		}
		own := &d.bags[home[v]]
		own.members.add(v)
		own.size, own.weight = own.size+1, own.weight+1
	}
	for _, b := range d.bags {
		d.width = max(d.width, b.size)
	}
	for _, b := range d.bags {
		d.multiple += math.Ldexp(1, b.size-d.width)
	}
	return d
}

func (c cost) isBelow(other cost, factor float64) bool {
	return math.Ldexp(factor*c.multiple, c.width-other.width) < other.multiple
}
