package implication

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Components numbers the strongly connected components from 1, so that no link
// leads to a smaller number.
type Components struct {
	numbers []int32 // by literal index
}

// Of returns the number of the literal's component, which is at most 2n.
func (c Components) Of(l cnf.Literal) int32 { return c.numbers[l.Index()] }

// IsTied reports whether the literal and its negation lead to each other.
func (c Components) IsTied(l cnf.Literal) bool { return c.Of(l) == c.Of(-l) }

// Prefers reports whether the literal comes after its negation. Links from a
// preferred literal lead only to preferred ones.
func (c Components) Prefers(l cnf.Literal) bool { return c.Of(l) > c.Of(-l) }

// FirstTied returns the positive literal of the first tied variable, or 0.
func (c Components) FirstTied() cnf.Literal {
	for l := cnf.Literal(1); int(l) <= len(c.numbers)/2; l++ {
		if c.IsTied(l) {
			return l
		}
	}
	return 0
}

// Preferred returns the preferred literals, by increasing variable.
func (c Components) Preferred() []cnf.Literal {
	preferred := make([]cnf.Literal, 0, len(c.numbers)/2)
	for l := cnf.Literal(1); int(l) <= len(c.numbers)/2; l++ {
		if !c.IsTied(l) {
			preferred = append(preferred, l.Variable().Literal(c.Prefers(l)))
		}
	}
	return preferred
}

// Components runs Kosaraju's algorithm. Unlike Tarjan's, it never looks at a link
// to a literal that is reached already, which is what keeps long clauses linear.
func (g Graph) Components() Components {
	order := g.finishingOrder()
	t, numbers := g.newTraversal(), make([]int32, len(order)+1)
	var queue []cnf.Literal
	count := int32(0)
	for _, root := range slices.Backward(order) {
		// What leads to the root is the negation of what its negation leads to.
		if !t.reach(-root) {
			continue
		}
		count++
		queue = append(queue[:0], -root)
		for next := 0; next < len(queue); next++ {
			from := queue[next]
			numbers[(-from).Index()] = count
			for _, id := range t.exits(from) {
				for to := t.step(from, id); to != 0; to = t.step(from, id) {
					queue = append(queue, to)
				}
			}
		}
	}
	return Components{numbers}
}

// A visit is a literal on the path of a depth-first search.
type visit struct {
	literal cnf.Literal
	used    int32 // how many of its exits lead to nothing new
}

// finishingOrder starts from positive literals first, which makes them the
// preferred ones where no link decides.
func (g Graph) finishingOrder() []cnf.Literal {
	t, order := g.newTraversal(), make([]cnf.Literal, 0, 2*g.formula.Variables())
	var path []visit
	for _, sign := range [2]cnf.Literal{1, -1} {
		for variable := cnf.Literal(1); int(variable) <= g.formula.Variables(); variable++ {
			if t.reach(sign * variable) {
				path = append(path, visit{literal: sign * variable})
			}
			for len(path) > 0 {
				last := &path[len(path)-1]
				if to := t.advance(last); to != 0 {
					path = append(path, visit{literal: to})
				} else {
					order, path = append(order, last.literal), path[:len(path)-1]
				}
			}
		}
	}
	return order
}

func (t *traversal) advance(at *visit) cnf.Literal {
	for exits := t.exits(at.literal); int(at.used) < len(exits); at.used++ {
		if to := t.step(at.literal, exits[at.used]); to != 0 {
			return to
		}
	}
	return 0
}
