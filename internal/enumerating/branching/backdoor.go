package branching

import "github.com/satcert/satcert/internal/enumerating/tree"

// A stage says where a node is in relation to the backdoor, whose variables come first
// in the order.
type stage uint8

const (
	// Past the backdoor, or without one, a class is entered only where that pays.
	pastBackdoor stage = iota
	// Within it, each branch is offered to the classes once its variables are dealt with.
	guidedBackdoor
	// The same, but with no model in hand, as the search might never find one.
	blindBackdoor
)

func (c Classes) firstStage() stage {
	switch {
	case c.Backdoor == nil:
		return pastBackdoor
	case c.ChooseBlindly == nil:
		return guidedBackdoor
	}
	return blindBackdoor
}

// leaveBackdoor offers the current node to the classes, if the backdoor ends here.
func (h *handover) leaveBackdoor() (entered bool, err error) {
	if int(h.cursor) < len(h.Backdoor) {
		return false, nil
	}
	h.stage = pastBackdoor
	return h.offer(h.Choose)
}

// advanceBlindly splits on the backdoor, or enters a class below it. If no class will
// have the node, it does not advance.
func (h *handover) advanceBlindly() (split tree.Split, advanced bool, err error) {
	for int(h.cursor) < len(h.Backdoor) {
		variable := h.order[h.cursor]
		h.cursor++
		if !h.Walk.IsAssigned(variable) {
			return tree.Split{Literal: variable.Literal(false), Rule: h.rule, Blind: true}, true, nil
		}
	}
	advanced, err = h.offer(h.ChooseBlindly)
	return tree.Split{}, advanced, err
}
