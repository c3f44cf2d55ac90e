// Package davisputnam is the procedure of Rauzy's "Polynomial restrictions of SAT:
// what can be done with an efficient implementation of the Davis and Putnam's
// procedure?" (1995): unit and monotone propagation over counters, and model
// separation. It takes O(n‖φ‖) steps on renamable Horn and on binary formulas
// without having to recognise them.
package davisputnam

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Result has a model, with a literal for each variable in order, or a refutation.
// Exactly one is not nil.
type Result struct {
	Model      []cnf.Literal
	Refutation []certificate.Lemma
	// Choices counts the nodes at which no literal was unit or monotone.
	Choices int
}

// A choice is a node whose first branch is being explored.
type choice struct {
	place  int // on the trail
	cursor cnf.Literal
}

type procedure struct {
	matrix
	resolvent resolvent
	open      []choice
	cursor    cnf.Literal
}

// Solve decides the formula. The proof is only written down and never steers the
// search, so the tree is the paper's.
func Solve(formula *cnf.Formula, heuristic Heuristic, work *budget.Budget) (Result, error) {
	p := procedure{matrix: newMatrix(formula), resolvent: newResolvent(formula), cursor: 1}
	defer p.resolvent.lemmas.journal.Close()
	for choices := 0; ; {
		conflict := p.propagate()
		if err := work.Spend(p.steps); err != nil {
			return Result{}, err
		}
		p.steps = 0
		switch {
		case conflict != 0:
			if !p.backtrack(conflict) {
				lemmas, err := p.resolvent.refutation()
				return Result{Refutation: lemmas, Choices: choices}, err
			}
		case p.activeClauses == 0:
			return Result{Model: p.model(), Choices: choices}, nil
		default:
			choices++
			l := p.choose(heuristic, &p.cursor)
			p.open = append(p.open, choice{len(p.trail), p.cursor})
			p.assign(l, 0)
		}
	}
}

// backtrack goes from a false clause to the next second branch that model separation
// does not prune, and reports whether there is one. At every step on the way, what
// the trail leaves of the formula is refuted.
func (p *procedure) backtrack(conflict cnf.ClauseID) bool {
	p.resolvent.start(conflict)
	for {
		for separation := p.separation(); len(p.trail) > separation; {
			p.undo()
		}
		for len(p.open) > 0 && p.open[len(p.open)-1].place >= len(p.trail) {
			p.open = p.open[:len(p.open)-1]
		}
		if len(p.trail) == 0 {
			return false
		}
		last := p.trail[len(p.trail)-1]
		p.undo()
		if top := len(p.open) - 1; top >= 0 && p.open[top].place == len(p.trail) {
			p.cursor, p.open = p.open[top].cursor, p.open[:top]
			p.assign(-last.literal, p.resolvent.finish(len(p.trail)))
			return true
		}
		p.steps += int64(p.resolvent.remove(last))
	}
}
