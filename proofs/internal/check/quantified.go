package check

import (
	"fmt"
	"slices"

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

// wins confirms a move for each existential variable that looks only at earlier
// universal ones, after which every clause has a true literal or a universal
// literal and its negation. The clauses then hold whatever the other side plays.
func (v *View) wins(strategy []certificate.Move) error {
	p := newPrefix(v.formula)
	moved := newAssignment(v.formula)
	copies := make([]cnf.Literal, len(moved)) // the universal literal that each literal equals, or 0
	equate := func(l, universal cnf.Literal) {
		copies[l.Index()] = universal
		copies[(-l).Index()] = -universal
	}
	for _, move := range strategy {
		if err := moved.assign(move.Literal); err != nil {
			return err
		}
		if p.isUniversal(move.Literal) {
			return fmt.Errorf("variable %d is universal, and has a move", move.Literal.Variable())
		}
		copied := move.Copies
		if copied != 0 && !(v.formula.HasLiteral(copied) && p.isUniversal(copied) && p.precedes(copied, move.Literal)) {
			return fmt.Errorf("%d copies %d, which is not an earlier universal literal", move.Literal, copied)
		}
		equate(move.Literal, copied)
	}
	for variable := cnf.Variable(1); int(variable) < len(p.depth); variable++ {
		l := variable.Literal(true)
		if p.isUniversal(l) {
			equate(l, l)
		} else if !moved.isTrue(l) && !moved.isFalse(l) {
			return fmt.Errorf("variable %d has no move", variable)
		}
	}
	isAlwaysTrue := func(l cnf.Literal) bool { return moved.isTrue(l) && copies[l.Index()] == 0 }
	areOpposite := func(a, b cnf.Literal) bool { return copies[a.Index()] != 0 && copies[a.Index()] == -copies[b.Index()] }
	for id, clause := range v.clauses() {
		if len(clause) == 2 && areOpposite(clause[0], clause[1]) {
			continue
		}
		if !slices.ContainsFunc(clause, isAlwaysTrue) {
			return fmt.Errorf("the strategy can leave clause %d false", id)
		}
	}
	return nil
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
