package counting

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// representatives maps each variable to one of those that binary clauses make equal
// to it or to its negation. Propagation assigns them all at once, so an order may
// take them for one, and no proof is needed.
func (f *finder) representatives() []cnf.Variable {
	// Tarjan's algorithm, on the graph that leads from a literal to those it implies.
	type visit struct {
		literal learning.Literal
		next    int32 // among the partners of its negation
		own     int32
	}
	const done = 1<<31 - 1
	chosen := make([]cnf.Variable, len(f.isShown))
	lowest := make([]int32, 2*len(chosen))
	path, open := make([]visit, 0, len(chosen)), make([]learning.Literal, 0, len(chosen))
	var clock int32
	enter := func(l learning.Literal) {
		clock++
		lowest[l], open, path = clock, append(open, l), append(path, visit{l, f.starts[l.Negated()], clock})
	}
	for first := learning.Literal(2); int(first) < len(lowest); first++ {
		if lowest[first] == 0 {
			enter(first)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next < f.starts[top.literal.Negated()+1] {
				if implied := f.partners[top.next]; lowest[implied] == 0 {
					enter(implied)
				} else {
					lowest[top.literal], top.next = min(lowest[top.literal], lowest[implied]), top.next+1
				}
				continue
			}
			path = path[:len(path)-1]
			for lowest[top.literal] == top.own {
				l := open[len(open)-1]
				open, lowest[l] = open[:len(open)-1], done
				if chosen[l.Variable()] == 0 {
					chosen[l.Variable()] = top.literal.Variable()
				}
			}
		}
	}
	return chosen
}
