package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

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
func (v *View) wins(moves []certificate.Move) error {
	p := newPrefix(v.formula)
	moved := newAssignment(v.formula)
	conjunctions := make([]certificate.Conjunction, len(moves))
	for index, move := range moves {
		if err := moved.assign(move.Literal); err != nil {
			return err
		}
		conjunctions[index].Literal = move.Literal
		if move.Copies != 0 {
			conjunctions[index].Of = []cnf.Literal{move.Copies}
		}
	}
	for l := cnf.Literal(1); v.formula.HasLiteral(l); l++ {
		if !p.isUniversal(l) && !moved.isTrue(l) && !moved.isFalse(l) {
			return fmt.Errorf("variable %d has no move", l)
		}
	}
	return v.winsBy(conjunctions)
}

// loses confirms one of the three obstacles of Aspvall, Plass and Tarjan: a
// universal literal implies another, a literal is equivalent to its negation, or
// it is equivalent to a universal literal that is chosen after it.
func (v *View) loses(paths []certificate.Chain) error {
	p := newPrefix(v.formula)
	if len(paths) == 1 {
		from := paths[0].From
		to, err := follow(paths[0], v.implies)
		if err != nil {
			return err
		}
		if from == to || !p.isUniversal(from) || !p.isUniversal(to) {
			return fmt.Errorf("%d and %d are not two different universal literals", from, to)
		}
		return nil
	}
	a, b, err := roundTrip(paths, v.implies)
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
func (v *View) losesPlays(plays *certificate.Plays) error {
	p := newPrefix(v.formula)
	for l := cnf.Literal(1); v.formula.HasLiteral(l); l++ {
		if p.isUniversal(l) {
			v.values.set(l)
		}
	}
	if err := v.Propagate(plays.Trace); err != nil {
		return err
	}
	if plays.Replay == nil {
		return v.EndsInConflict(plays.Conflict)
	}
	changed := cnf.Literal(plays.Replay.Universal)
	if changed < 0 || !v.formula.HasLiteral(changed) || !p.isUniversal(changed) {
		return fmt.Errorf("%d is not a universal variable", changed)
	}
	for _, step := range plays.Trace {
		if !p.precedes(step.Literal, changed) {
			v.values.unset(step.Literal)
		}
	}
	v.values.unset(changed)
	v.values.set(-changed)
	if err := v.Propagate(plays.Replay.Trace); err != nil {
		return fmt.Errorf("in the replay: %w", err)
	}
	return v.EndsInConflict(plays.Conflict)
}

// quantifiedCore confirms that the listed clauses alone are false under the prefix, and
// true without any one of them. It makes no copy of the view, as a copy has no prefix.
func (v *View) quantifiedCore(d *certificate.QuantifiedCore) error {
	if countSet(d.Paths != nil, d.Plays != nil) != 1 {
		return errEvidence
	}
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	if err := v.winsWithoutEach(d.Core, d.Strategies); err != nil {
		return err
	}
	if d.Paths != nil {
		return v.loses(d.Paths)
	}
	return v.losesPlays(d.Plays)
}
