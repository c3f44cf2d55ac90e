package branching

import (
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Searching walks any formula. Nothing may be assigned yet. A model may be known, with a
// literal for each variable in order. The first leaf then takes no search.
func Searching(walk *tree.Walk, formula *cnf.Formula, known []cnf.Literal, work *budget.Budget, classes Classes) error {
	d := newDescent(walk, formula, certificate.BySearch, classes.Backdoor)
	return walk.Run(&searcher{descent: d, work: work, guide: newGuide(d, known, work), probe: newProbe(formula), handover: newHandover(d, classes)})
}

// A searcher is the splitter outside the classes.
type searcher struct {
	*descent
	work     *budget.Budget
	guide    guide
	probe    probe
	handover handover
	turns    []turn // one for each second branch to come
}

// A turn is what a split saves beside the descent's place.
type turn struct {
	decisions int32
	progress  progress
}

func (s *searcher) First(l cnf.Literal) {
	s.turns = append(s.turns, turn{int32(len(s.guide.decisions)), s.handover.progress})
	s.descent.First(l)
	s.guide.noteBranch(len(s.guide.decisions), l)
}

func (s *searcher) Second(l cnf.Literal) {
	saved := s.turns[len(s.turns)-1]
	s.turns, s.handover.progress = s.turns[:len(s.turns)-1], saved.progress
	s.descent.Second(l)
	s.guide.noteBranch(int(saved.decisions), l)
}

func (s *searcher) Advance() (tree.Split, error) {
	if conflict := s.Propagate(); conflict != 0 {
		if !s.guide.hadModelAtSplit() {
			s.probe.noteConflict(len(s.branch()))
		}
		s.Walk.Conflict(conflict)
		return tree.Split{}, nil
	}
	if s.handover.stage == blindBackdoor {
		if split, advanced, err := s.handover.advanceBlindly(); advanced || err != nil {
			return split, err
		}
	}
	conflict, err := s.findModel()
	if err != nil {
		return tree.Split{}, err
	}
	if conflict != 0 {
		s.Walk.Conflict(conflict)
		return tree.Split{}, nil
	}
	if s.guide.hasModel() {
		return s.splitByModel()
	}
	return s.splitByProbe()
}

// findModel brings the guide's model into line with the branch just taken, or leaves the
// branch to the probe. If there is no such model, it returns a clause or lemma that the
// branch falsifies.
func (s *searcher) findModel() (conflict cnf.ClauseID, err error) {
	const stepsPerNode = 16
	mayProbe := s.probe.isOn() && len(s.hidden) == 0 && !s.Walk.AboveCut() && s.handover.stage == pastBackdoor
	mayMend := s.guide.hadModelAtSplit() && s.handover.stage != blindBackdoor
	isMended := mayMend && s.guide.mendIfPromising(mayProbe)
	if !isMended && !mayProbe {
		before := s.guide.solver.Ticks()
		conflict, err = s.guide.solve()
		s.probe.noteSearch(s.guide.solver.Ticks() - before)
		return conflict, err
	}
	if !isMended && s.Unsatisfied == 0 {
		s.guide.adoptTrail()
	}
	return 0, s.work.Spend(stepsPerNode)
}

// splitByModel splits a node that has a model, hands it to a class, or ends it.
func (s *searcher) splitByModel() (tree.Split, error) {
	for variable := s.nextOpen(); variable != 0; variable = s.nextOpen() {
		if entered, err := s.handover.try(); entered || err != nil {
			s.probe.noteLeaf()
			return tree.Split{}, err
		}
		if !s.deferIfIdle(variable) {
			return tree.Split{Literal: s.literalFrom(variable), Rule: s.rule}, nil
		}
	}
	if s.handover.stage != pastBackdoor {
		if entered, err := s.handover.try(); entered || err != nil {
			return tree.Split{}, err
		}
	}
	s.probe.noteLeaf()
	return tree.Split{}, s.finish(s.guide.model[1:])
}

// splitByProbe splits a node that may have no model. It has an unsatisfied clause, and
// no variable is hidden, so one is left to split on.
func (s *searcher) splitByProbe() (tree.Split, error) {
	l := s.tightestLiteral()
	for l == 0 {
		if variable := s.nextOpen(); !s.deferIfIdle(variable) {
			l = s.literalFrom(variable)
		}
	}
	return tree.Split{Literal: l, Rule: s.rule, Blind: true}, nil
}

// literalFrom returns the literal to split on, when the order has come to this variable.
func (s *searcher) literalFrom(variable cnf.Variable) cnf.Literal {
	if s.Walk.Cubes() && s.handover.stage == pastBackdoor {
		variable = s.busiestVariable()
	}
	if s.Walk.AboveCut() {
		return variable.Literal(false) // shards find different models, and must still split alike
	}
	return s.guide.model[variable]
}
