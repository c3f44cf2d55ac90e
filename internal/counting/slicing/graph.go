package slicing

import (
	"context"
	"slices"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/proofs/cnf"
)

// A vertex is a variable of the part or, after the last of those, a clause that has a
// variable of its own.
type vertex = cnf.Variable

// A graph is what a cube leaves of a part: sets of vertices that must meet in a table.
type graph struct {
	vertices int
	edges    [][]vertex
	weights  map[vertex]int32 // the bits that a variable's weights add to a number
}

func (g *graph) bitLengthOf(v vertex) int32 { return 1 + g.weights[v] }

// graphOf returns the graph under a cube, in which the clauses of more than longest
// literals have vertices. It is nil if propagation refutes the cube.
func (p *Planner) graphOf(cube []cnf.Literal, longest int) *graph {
	isTrue := p.propagate(cube)
	if isTrue == nil {
		return nil
	}
	g := &graph{vertices: p.part.Variables(), weights: p.weights}
	members := make([]vertex, 0, 2*p.part.Size())
	add := func(start int) { g.edges = append(g.edges, members[start:len(members):len(members)]) }
	for _, clause := range p.part.All() {
		if len(clause) > longest {
			g.vertices++
		}
		if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return isTrue[l.Index()] }) {
			continue
		}
		start := len(members)
		for _, l := range clause {
			if isTrue[(-l).Index()] {
				continue
			}
			if members = append(members, l.Variable()); len(clause) > longest {
				members = append(members, vertex(g.vertices))
				add(len(members) - 2)
			}
		}
		if len(clause) <= longest {
			add(start)
		}
	}
	return g
}

// greedyOrder returns an order of all the vertices, and the steps that it took to find.
func (g *graph) greedyOrder(ctx context.Context, steps int64, seed uint64) (order []vertex, spent int64) {
	themselves := make([]vertex, g.vertices+1)
	for v := range themselves {
		themselves[v] = vertex(v)
	}
	edges := ordering.NewGraph(themselves)
	for _, edge := range g.edges {
		edges.Join(edge)
	}
	linked, spent := edges.Sequence(ctx, steps, seed)
	for _, v := range linked {
		themselves[v] = 0
	}
	alone := slices.DeleteFunc(themselves, func(v vertex) bool { return v == 0 })
	return append(alone, linked...), spent
}

// propagate returns by literal whether the cube forces it, or nil for a conflict.
func (p *Planner) propagate(cube []cnf.Literal) (isTrue []bool) {
	isTrue = make([]bool, 2*p.part.Variables()+1)
	falsified := make([]int32, p.part.Clauses()+1)
	for queue := slices.Clone(cube); len(queue) > 0; queue = queue[1:] {
		if isTrue[queue[0].Index()] {
			continue
		}
		isTrue[queue[0].Index()] = true
		if isTrue[(-queue[0]).Index()] {
			return nil
		}
		for _, id := range p.occurrences.Of(-queue[0]) {
			clause := p.part.Clause(id)
			if falsified[id]++; int(falsified[id]) < len(clause)-1 {
				continue
			}
			left := slices.IndexFunc(clause, func(l cnf.Literal) bool { return !isTrue[(-l).Index()] })
			if left < 0 {
				return nil
			}
			queue = append(queue, clause[left])
		}
	}
	return isTrue
}
