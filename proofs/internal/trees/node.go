package trees

import (
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A node is the state at one place in a tree, with a log that undoes it.
type node struct {
	meter  *base.Meter
	values base.Assignment
	counts base.TrueCounts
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
	assigned  changeKind = iota // literal became true
	uncounted                   // literal became true when every clause was satisfied
	merged                      // the leader of literal's ring joined another
	owned                       // clause got a new owner in place of literal
	pushed                      // literal joined the pure literal sequence
)

type change struct {
	kind    changeKind
	literal cnf.Literal
	clause  cnf.ClauseID
	class   *class
}

func (n *node) start(view *base.View, projection []cnf.Variable) error {
	isShown, err := view.Shown(projection)
	if err != nil {
		return err
	}
	n.meter = view.Meter
	n.values = base.NewAssignment(view.Formula)
	n.counts = base.NewTrueCounts(view)
	n.projected = projection != nil
	n.shown = base.Members(isShown)
	n.scratch = make([]cnf.Literal, len(n.shown))
	for index, variable := range n.shown {
		n.scratch[index] = variable.Literal(false)
	}
	n.open = len(n.shown)
	// With every variable false, the minus signs mark the places of the signs.
	n.text = certificate.NewModelText(n.scratch)
	n.signs = make([]int, len(isShown))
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

// assign does not count a literal once every clause is satisfied. They all stay so
// until it is undone, as the literals that satisfy them are undone later.
func (n *node) assign(l cnf.Literal) {
	n.values.Set(l)
	kind := assigned
	if n.counts.Unsatisfied > 0 {
		n.counts.Add(l)
	} else {
		n.meter.Charge(base.AssignmentCost)
		kind = uncounted
	}
	n.log = append(n.log, change{kind: kind, literal: l})
	if !n.isShown(l) {
		return
	}
	n.open--
	sign := byte(' ')
	if l < 0 {
		sign = '-'
	}
	n.text[n.signs[l.Variable()]] = sign
}

// assignMerged makes the literal true, with all that are merged with it.
func (n *node) assignMerged(l cnf.Literal) {
	n.assign(l)
	if n.leader == nil {
		return
	}
	leader := n.leaderOf(l)
	for member := n.next[l.Variable()]; member != l.Variable(); member = n.next[member] {
		equalsLiteral := n.leader[member] == leader // or else it equals its negation
		n.assign(member.Literal(equalsLiteral))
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
	if n.leader == nil {
		n.makeRings()
	}
	small, large := n.leaderOf(a), n.leaderOf(b)
	if small.Variable() == large.Variable() {
		return // nothing new, or l ≡ ¬l: the node has no model, and its leaves must still show it
	}
	if n.size[small.Variable()] > n.size[large.Variable()] {
		small, large = large, small
	}
	n.meter.Charge(4 * int(n.size[small.Variable()]))
	n.relabel(small.Variable(), small, large)
	n.splice(small.Variable(), large.Variable())
	n.size[large.Variable()] += n.size[small.Variable()]
	n.log = append(n.log, change{kind: merged, literal: small})
}

// makeRings puts each variable in a ring of its own.
func (n *node) makeRings() {
	for variable := range cnf.Variable(len(n.signs)) {
		n.leader = append(n.leader, variable.Literal(true))
		n.next = append(n.next, variable)
		n.size = append(n.size, 1)
	}
}

// unmerge takes back the latest merge, in which small was the leader that gave way.
func (n *node) unmerge(small cnf.Literal) {
	large := n.leaderOf(small)
	n.splice(small.Variable(), large.Variable())
	n.size[large.Variable()] -= n.size[small.Variable()]
	n.relabel(small.Variable(), large, small)
}

// relabel goes round a ring and replaces one leading literal by another.
func (n *node) relabel(start cnf.Variable, old, replacement cnf.Literal) {
	member := start
	for {
		if n.leader[member] == old {
			n.leader[member] = replacement
		} else {
			n.leader[member] = -replacement
		}
		member = n.next[member]
		if member == start {
			return
		}
	}
}

// splice joins two rings, and parts them when it is done again.
func (n *node) splice(a, b cnf.Variable) {
	n.next[a], n.next[b] = n.next[b], n.next[a]
}

func (n *node) setOwner(c *class, id cnf.ClauseID, owner cnf.Literal) {
	n.log = append(n.log, change{kind: owned, literal: c.Owners[id], clause: id, class: c})
	c.Owners[id] = owner
}

// undo takes back changes, latest first, until the log has that length.
func (n *node) undo(length int) {
	for index := len(n.log) - 1; index >= length; index-- {
		c := &n.log[index]
		switch c.kind {
		case assigned:
			n.counts.Drop(c.literal)
			fallthrough
		case uncounted:
			n.values.Unset(c.literal)
			if n.isShown(c.literal) {
				n.open++
			}
		case merged:
			n.unmerge(c.literal)
		case owned:
			c.class.Owners[c.clause] = c.literal
		case pushed:
			c.class.InSequence[c.literal.Variable()] = false
		}
	}
	n.log = n.log[:length]
}
