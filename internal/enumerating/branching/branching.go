// Package branching enumerates by splitting on variables, mostly in a fixed order, with
// unit propagation. It serves any formula with a search to say which branches
// have models, and classes in which propagation or a test of their own says so.
package branching

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type splitter struct {
	residual.State
	rule      certificate.SplitRule
	order     []cnf.Variable // the shown variables
	hidden    []cnf.Variable
	extension []cnf.Literal

	// preferred holds a literal for each variable. Under a search they are a
	// model, which agrees with the assignment at every node that is not probed.
	preferred []cnf.Literal
	guide     *guide    // nil inside a class
	handover  *handover // nil inside a class
	test      Test      // nil unless the class has one
	place
	saved []place
}

// A place is what a split saves.
type place struct {
	cursor            int32 // the variables before this place in the order are dealt with
	assigned, decided int32
	misfits           [MostShapes]int32
	leftBackdoor      bool
}

func newSplitter(walk *tree.Walk, formula *cnf.Formula, rule certificate.SplitRule, first []cnf.Variable) *splitter {
	s := &splitter{State: residual.New(walk, formula), rule: rule, preferred: make([]cnf.Literal, formula.Variables()+1)}
	placed := make([]bool, len(s.preferred))
	for _, variable := range first {
		s.order, placed[variable] = append(s.order, variable), true
	}
	for variable := cnf.Variable(1); int(variable) < len(placed); variable++ {
		switch {
		case placed[variable] || walk.IsAssigned(variable):
		case walk.IsShown(variable):
			s.order = append(s.order, variable)
		default:
			s.hidden = append(s.hidden, variable)
		}
	}
	// Most nodes are near the bottom of the tree, so the cheap variables go there.
	slices.SortStableFunc(s.order[len(first):], func(a, b cnf.Variable) int { return cmp.Compare(s.frequency(b), s.frequency(a)) })
	return s
}

// Propagating walks a satisfiable formula in which, with the first variables split
// on first, a branch has a model whenever unit propagation finds no conflict. A
// dead branch is then one propagation long. Under a projection, the preferred
// literals must satisfy whatever propagation leaves.
func Propagating(walk *tree.Walk, formula *cnf.Formula, first []cnf.Variable, preferred func(cnf.Variable) cnf.Literal) error {
	s := newSplitter(walk, formula, certificate.ByClosed, first)
	for variable := 1; variable < len(s.preferred); variable++ {
		s.preferred[variable] = preferred(cnf.Variable(variable))
	}
	return walk.Run(s)
}

// A Test is a class's own way to decide what propagation leaves at a node.
type Test interface {
	// IsDead reports whether that has no model, as the verifier's rule for the class would.
	IsDead(*residual.State) bool
	// Model returns a model of it, with a literal for each variable in order.
	Model(*residual.State) ([]cnf.Literal, error)
}

// Testing walks a formula, satisfiable or not, in a class that is closed under
// assignment. A dead branch is one propagation and one test long.
func Testing(walk *tree.Walk, formula *cnf.Formula, test Test) error {
	s := newSplitter(walk, formula, certificate.ByClosed, nil)
	s.test = test
	for variable := 1; variable < len(s.preferred); variable++ {
		s.preferred[variable] = cnf.Literal(variable)
	}
	return walk.Run(s)
}

// Searching walks any formula. Nothing may be assigned yet.
func Searching(walk *tree.Walk, formula *cnf.Formula, work *budget.Budget, classes Classes) error {
	s := newSplitter(walk, formula, certificate.BySearch, classes.Backdoor)
	s.guide = newGuide(s, work)
	s.handover = newHandover(s, classes)
	return walk.Run(s)
}

func (s *splitter) Advance() (tree.Split, error) {
	conflict := s.Propagate()
	if conflict != 0 && s.guide != nil && s.guide.agreed < int(s.assigned) {
		s.guide.probe.noteConflict(len(s.Trail) - int(s.assigned))
	}
	if conflict == 0 && s.handover != nil && s.handover.isBlind() {
		if split, advanced, err := s.handover.advanceBlindly(); advanced || err != nil {
			return split, err
		}
	}
	if conflict == 0 && s.guide != nil {
		var err error
		if conflict, err = s.guide.findModel(); err != nil {
			return tree.Split{}, err
		}
	}
	if conflict != 0 {
		s.Walk.Conflict(conflict)
		return tree.Split{}, nil
	}
	if s.test != nil && s.test.IsDead(&s.State) {
		s.Walk.Dead()
		return tree.Split{}, nil
	}
	return s.choose()
}

// choose splits a node that is not known to be dead, hands it to a class, or ends it.
func (s *splitter) choose() (tree.Split, error) {
	isProbed := s.guide != nil && !s.guide.hasModel()
	if isProbed {
		if l := s.tightestLiteral(); l != 0 {
			return tree.Split{Literal: l, Rule: s.rule, Blind: true}, nil
		}
	}
	if len(s.Trail) == len(s.order)+len(s.hidden) {
		s.cursor = int32(len(s.order))
	}
	for ; int(s.cursor) < len(s.order); s.cursor++ {
		variable := s.order[s.cursor]
		if s.Walk.IsAssigned(variable) {
			continue
		}
		if s.handover != nil && !isProbed {
			if entered, err := s.handover.try(); entered || err != nil {
				s.guide.probe.noteLeaf()
				return tree.Split{}, err
			}
		}
		if s.LiveLiteral(variable) == 0 {
			s.Walk.Defer(variable, s.rule)
			continue
		}
		if s.guide != nil && s.Walk.Cubes() && !s.handover.owesEntry() {
			variable = s.busiestVariable()
		}
		if s.guide != nil && s.Walk.AboveCut() {
			// Shards find different models, and must still split alike.
			return tree.Split{Literal: variable.Literal(false), Rule: s.rule}, nil
		}
		return tree.Split{Literal: s.preferred[variable], Rule: s.rule, Blind: isProbed}, nil
	}
	if s.handover != nil && s.handover.owesEntry() {
		if entered, err := s.handover.try(); entered || err != nil {
			return tree.Split{}, err
		}
	}
	return tree.Split{}, s.finish()
}

// finish ends a branch that has a model and no shown variable left to split on.
func (s *splitter) finish() (err error) {
	if s.guide != nil {
		s.guide.probe.noteLeaf()
	}
	model := s.preferred[1:]
	if s.test != nil && s.Unsatisfied > 0 {
		if model, err = s.test.Model(&s.State); err != nil {
			return err
		}
	}
	s.extension = s.extension[:0]
	for _, variable := range s.hidden {
		if !s.Walk.IsAssigned(variable) {
			s.extension = append(s.extension, model[variable-1])
		}
	}
	return s.Walk.Satisfied(s.extension)
}

func (s *splitter) First(l cnf.Literal) {
	s.assigned = int32(len(s.Trail))
	s.saved = append(s.saved, s.place)
	s.decide(l)
}

func (s *splitter) Second(l cnf.Literal) {
	s.place, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	s.Undo(int(s.assigned))
	s.decide(l)
}

func (s *splitter) decide(l cnf.Literal) {
	if s.guide != nil {
		s.guide.decisions = append(s.guide.decisions[:s.decided], l)
		s.guide.agreed = min(s.guide.agreed, len(s.Trail))
		s.decided++
	}
	s.Assign(l)
}
