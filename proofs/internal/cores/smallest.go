package cores

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// SmallestCore confirms a core, and that fewer members than the bound cannot meet
// all the corrections. Every core meets them all.
func SmallestCore(v *base.View, d *certificate.SmallestCore) error {
	g, err := base.NewGrouping(v, d.Grouping)
	if err != nil {
		return err
	}
	if err := minimalCore(v, g, &d.Core); err != nil {
		return fmt.Errorf("the core: %w", err)
	}
	if least := base.OneIf(!g.HasRules()); d.Bound < least || d.Bound > len(d.Core.Clauses) {
		return fmt.Errorf("the bound is not from %d to the size of the core", least)
	}
	ids := g.Count + 1
	b := bounder{corrections: newCorrections(v, g), states: make([]clauseState, ids), loads: make([]int, ids), room: d.Bound - 1}
	if err := b.addAll(d.Corrections); err != nil {
		return err
	}
	for index, node := range d.Cases {
		if err := b.visit(node); err != nil {
			return fmt.Errorf("case %d: %w", index+1, err)
		}
	}
	if !b.closed {
		return errors.New("a case has no leaf")
	}
	return nil
}

// A clauseState is what a case supposes of a clause.
type clauseState uint8

const (
	openClause clauseState = iota
	heldClause
	lackedClause
)

// A bounder follows the cases of a supposed core with fewer clauses than the bound.
type bounder struct {
	*corrections
	path   []cnf.ClauseID // the clauses split on
	states []clauseState  // by ID
	loads  []int          // by ID, and all zero between leaves
	room   int            // how many more clauses the core may hold
	closed bool
}

func (b *bounder) visit(node certificate.BoundCase) error {
	switch {
	case b.closed:
		return errors.New("every case already has its leaf")
	case base.CountSet(node.With != 0, node.Packing != nil) != 1:
		return errors.New("a case is either a split or a leaf")
	case node.Packing != nil:
		if err := b.overflows(node.Packing); err != nil {
			return err
		}
		b.backtrack()
		return nil
	case !b.grouping.Has(node.With) || b.states[node.With] != openClause:
		return fmt.Errorf("clause %d is not open to a split", node.With)
	}
	b.path = append(b.path, node.With)
	b.states[node.With] = heldClause
	b.room--
	return nil
}

// overflows confirms that the core has no room to meet the listed corrections. It
// holds no clause of them yet, and each further clause meets at most so many.
func (b *bounder) overflows(packing []int) error {
	if b.room < 0 {
		return nil
	}
	most := 0
	for _, number := range packing {
		set, err := b.numbered(number)
		if err != nil {
			return err
		}
		for _, id := range set {
			switch b.states[id] {
			case heldClause:
				return fmt.Errorf("clause %d already meets correction %d", id, number)
			case openClause:
				b.loads[id]++
				most = max(most, b.loads[id])
			}
		}
	}
	for _, number := range packing {
		for _, id := range b.sets[number-1] {
			b.loads[id] = 0
		}
	}
	if int64(b.room)*int64(most) >= int64(len(packing)) {
		return errors.New("the case has room for clauses that may meet all its corrections")
	}
	return nil
}

// backtrack moves to the second branch of the deepest split that has one to come.
func (b *bounder) backtrack() {
	for len(b.path) > 0 {
		last := b.path[len(b.path)-1]
		if b.states[last] == heldClause {
			b.states[last] = lackedClause
			b.room++
			return
		}
		b.states[last] = openClause
		b.path = b.path[:len(b.path)-1]
	}
	b.closed = true
}
