// Package quantified checks the truth, the falsity and the cores of quantified formulas.
package quantified

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

func Quantified(v *base.View, d *certificate.Quantified) error {
	switch {
	case base.CountSet(d.Strategy != nil, d.Paths != nil, d.Conflict != 0, d.Conjunctions != nil, d.Plays != nil) != 1:
		return base.ErrEvidence
	case d.Status == certificate.StatusSatisfiable && d.Strategy != nil:
		return wins(v, d.Strategy)
	case d.Status == certificate.StatusSatisfiable && d.Conjunctions != nil:
		return winsBy(v, d.Conjunctions)
	case d.Status == certificate.StatusUnsatisfiable && d.Plays != nil:
		return losesPlays(v, d.Plays)
	case d.Status == certificate.StatusUnsatisfiable && d.Paths != nil:
		return loses(v, d.Paths)
	case d.Status == certificate.StatusUnsatisfiable && d.Conflict != 0:
		return v.EndsInConflict(d.Conflict)
	}
	return base.ErrEvidence
}

// A prefix says how each variable is quantified. A variable that the file does
// not bind is existential, at depth 0.
type prefix struct {
	depth     []int
	universal []bool
}

func newPrefix(formula *cnf.Formula) prefix {
	p := prefix{make([]int, formula.Variables()+1), make([]bool, formula.Variables()+1)}
	for index, quantifier := range formula.Prefix() {
		p.depth[quantifier.Variable] = index + 1
		p.universal[quantifier.Variable] = quantifier.Universal
	}
	return p
}

func (p prefix) isUniversal(l cnf.Literal) bool { return p.universal[l.Variable()] }

func (p prefix) precedes(a, b cnf.Literal) bool { return p.depth[a.Variable()] < p.depth[b.Variable()] }

// wins is winsBy for a strategy in which every existential variable has one move, and
// is a constant or a copy.
func wins(v *base.View, moves []certificate.Move) error {
	p := newPrefix(v.Formula)
	moved := base.NewAssignment(v.Formula)
	conjunctions := make([]certificate.Conjunction, len(moves))
	for index, move := range moves {
		if err := moved.Assign(move.Literal); err != nil {
			return err
		}
		conjunctions[index].Literal = move.Literal
		if move.Copies != 0 {
			conjunctions[index].Of = []cnf.Literal{move.Copies}
		}
	}
	for l := cnf.Literal(1); v.Formula.HasLiteral(l); l++ {
		if !p.isUniversal(l) && !moved.IsTrue(l) && !moved.IsFalse(l) {
			return fmt.Errorf("variable %d has no move", l)
		}
	}
	return winsBy(v, conjunctions)
}

// loses confirms one of the three obstacles of Aspvall, Plass and Tarjan: a
// universal literal implies another, a literal is equivalent to its negation, or
// it is equivalent to a universal literal that is chosen after it.
func loses(v *base.View, paths []certificate.Chain) error {
	p := newPrefix(v.Formula)
	if len(paths) == 1 {
		from := paths[0].From
		to, err := base.Follow(paths[0], v.Implies)
		if err != nil {
			return err
		}
		if from == to || !p.isUniversal(from) || !p.isUniversal(to) {
			return fmt.Errorf("%d and %d are not two different universal literals", from, to)
		}
		return nil
	}
	a, b, err := base.RoundTrip(paths, v.Implies)
	if err != nil {
		return err
	}
	if a != -b && !(p.isUniversal(b) && p.precedes(a, b)) {
		return fmt.Errorf("%d is neither the negation of %d nor a universal literal after it", b, a)
	}
	return nil
}

// losesPlays confirms that any strategy loses one of two plays. If it wins the one with
// every universal variable true, it has the literals of the first trace there. It cannot
// tell the second play from that one before the replay's variable, so it has the earlier
// of those literals in both.
func losesPlays(v *base.View, plays *certificate.Plays) error {
	p := newPrefix(v.Formula)
	for l := cnf.Literal(1); v.Formula.HasLiteral(l); l++ {
		if p.isUniversal(l) {
			v.Values.Set(l)
		}
	}
	if err := v.Propagate(plays.Trace); err != nil {
		return err
	}
	if plays.Replay == nil {
		return v.EndsInConflict(plays.Conflict)
	}
	changed := cnf.Literal(plays.Replay.Universal)
	if changed < 0 || !v.Formula.HasLiteral(changed) || !p.isUniversal(changed) {
		return fmt.Errorf("%d is not a universal variable", changed)
	}
	for _, step := range plays.Trace {
		if !p.precedes(step.Literal, changed) {
			v.Values.Unset(step.Literal)
		}
	}
	v.Values.Unset(changed)
	v.Values.Set(-changed)
	if err := v.Propagate(plays.Replay.Trace); err != nil {
		return fmt.Errorf("in the replay: %w", err)
	}
	return v.EndsInConflict(plays.Conflict)
}

// QuantifiedCore confirms that the listed clauses alone are false under the prefix, and
// true without any one of them. It makes no copy of the view, as a copy has no prefix.
func QuantifiedCore(v *base.View, d *certificate.QuantifiedCore) error {
	if base.CountSet(d.Paths != nil, d.Plays != nil) != 1 {
		return base.ErrEvidence
	}
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	if err := winsWithoutEach(v, d.Core, d.Strategies); err != nil {
		return err
	}
	if d.Paths != nil {
		return loses(v, d.Paths)
	}
	return losesPlays(v, d.Plays)
}
