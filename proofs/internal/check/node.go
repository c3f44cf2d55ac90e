package check

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A node is the state at one place in a tree, with a log that undoes it.
type node struct {
	values assignment
	counts trueCounts
	log    []change

	projected bool
	shown     []cnf.Variable        // the variables that models range over
	text      certificate.ModelText // their latest values, spelt as satcert spells a model
	signs     []int                 // where each variable's sign is in text, or 0 if not shown
	open      int                   // shown variables that are unassigned
	scratch   []cnf.Literal         // the literals of the latest leaf
	extension []cnf.Literal

	// Merged variables form a ring, and each equals a literal of the ring's leader.
	leader []cnf.Literal
	next   []cnf.Variable
	size   []int32
}

type changeKind uint8

const (
	assigned changeKind = iota // literal became true
	merged                     // the leader of literal's ring joined another
	owned                      // clause got a new owner in place of literal
	pushed                     // literal joined the pure literal sequence
)

type change struct {
	kind    changeKind
	literal cnf.Literal
	clause  cnf.ClauseID
	class   *class
}

func (n *node) start(view *View, projection []cnf.Variable) error {
	variables := view.formula.Variables()
	n.values, n.counts = newAssignment(view.formula), newTrueCounts(view)
	n.projected, n.shown = projection != nil, projection
	if _, err := view.variableSet(projection); err != nil {
		return err
	}
	if !slices.IsSorted(projection) {
		return errors.New("the variables are not in increasing order")
	}
	if !n.projected {
		n.shown = make([]cnf.Variable, variables)
		for index := range n.shown {
			n.shown[index] = cnf.Variable(index + 1)
		}
	}
	n.scratch = make([]cnf.Literal, len(n.shown))
	for index, variable := range n.shown {
		n.scratch[index] = variable.Literal(false)
	}
	n.text, n.signs, n.open = certificate.NewModelText(n.scratch), make([]int, variables+1), len(n.shown)
	index := 0
	for at, b := range n.text {
		if b == '-' {
			n.signs[n.shown[index]] = at
			index++
		}
	}
	return nil
}

func (n *node) isShown(l cnf.Literal) bool { return n.signs[l.Variable()] != 0 }

func (n *node) assign(l cnf.Literal) {
	n.values.set(l)
	n.counts.add(l)
	n.log = append(n.log, change{kind: assigned, literal: l})
	if at := n.signs[l.Variable()]; at != 0 {
		n.open--
		n.text[at] = " -"[oneIf(l < 0)]
	}
}

// assignMerged makes the literal true, with all that are merged with it.
func (n *node) assignMerged(l cnf.Literal) {
	n.assign(l)
	if n.leader == nil {
		return
	}
	leader := n.leaderOf(l)
	for member := n.next[l.Variable()]; member != l.Variable(); member = n.next[member] {
		n.assign(member.Literal(n.leader[member] == leader))
	}
}

// leaderOf returns the same literal for all literals that are merged.
func (n *node) leaderOf(l cnf.Literal) cnf.Literal {
	switch {
	case n.leader == nil:
		return l
	case l < 0:
		return -n.leader[-l]
	}
	return n.leader[l]
}

// merge makes two literals equal. The smaller ring changes its leader, so no
// variable does that more than log n times on a path.
func (n *node) merge(a, b cnf.Literal) {
	for variable := len(n.leader); variable < len(n.signs); variable++ {
		n.leader, n.next, n.size = append(n.leader, cnf.Literal(variable)), append(n.next, cnf.Variable(variable)), append(n.size, 1)
	}
	small, large := n.leaderOf(a), n.leaderOf(b)
	if small.Variable() == large.Variable() {
		return // nothing new, or l ≡ ¬l: the node has no model, and its leaves must still show it
	}
	if n.size[small.Variable()] > n.size[large.Variable()] {
		small, large = large, small
	}
	n.counts.meter.charge(4 * int(n.size[small.Variable()]))
	n.relabel(small.Variable(), small, large)
	n.splice(small.Variable(), large.Variable(), 1)
	n.log = append(n.log, change{kind: merged, literal: small})
}

// relabel goes round a ring and replaces one leading literal by another.
func (n *node) relabel(start cnf.Variable, old, replacement cnf.Literal) {
	for member, done := start, false; !done; member, done = n.next[member], n.next[member] == start {
		if n.leader[member] == old {
			n.leader[member] = replacement
		} else {
			n.leader[member] = -replacement
		}
	}
}

// splice joins two rings, and parts them when it is done again.
func (n *node) splice(small, large cnf.Variable, direction int32) {
	n.next[small], n.next[large] = n.next[large], n.next[small]
	n.size[large] += direction * n.size[small]
}

func (n *node) setOwner(c *class, id cnf.ClauseID, owner cnf.Literal) {
	n.log = append(n.log, change{owned, c.owners[id], id, c})
	c.owners[id] = owner
}

func (n *node) undo(length int) {
	for index := len(n.log) - 1; index >= length; index-- {
		switch c := &n.log[index]; c.kind {
		case assigned:
			n.values.unset(c.literal)
			n.counts.drop(c.literal)
			n.open += oneIf(n.isShown(c.literal))
		case merged:
			large := n.leaderOf(c.literal)
			n.splice(c.literal.Variable(), large.Variable(), -1)
			n.relabel(c.literal.Variable(), large, c.literal)
		case owned:
			c.class.owners[c.clause] = c.literal
		case pushed:
			c.class.inSequence[c.literal.Variable()] = false
		}
	}
	n.log = n.log[:length]
}
