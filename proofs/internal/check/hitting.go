package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A powerSum is a sum of powers of two, as how many there are of each exponent.
// Adding one costs nothing however large it is.
type powerSum map[int]int64

func (p powerSum) total() *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for exponent, count := range p {
		term.Lsh(big.NewInt(count), uint(exponent))
		sum.Add(sum, term)
	}
	return sum
}

// isCount compares as text, so that a long claim is never parsed.
func isCount(claimed certificate.Decimal, actual *big.Int) error {
	if text := actual.String(); text != string(claimed) {
		return fmt.Errorf("the number of models is %s, not %q", abridge(text), abridge(claimed))
	}
	return nil
}

// ClashesPairwise confirms that every two clauses clash, and the number of models.
// No assignment falsifies two such clauses, so it is 2ⁿ less 2ⁿ⁻ᵏ for each clause
// of k literals.
func (v *View) ClashesPairwise(models certificate.Decimal) error {
	n := v.formula.Variables()
	count := powerSum{n: 1}
	held := newAssignment(v.formula)
	var ids []cnf.ClauseID
	var earlier [][]cnf.Literal
	size := 0
	for id, clause := range v.clauses() {
		v.meter.charge(size) // the earlier clauses are read again
		for _, l := range clause {
			held.set(l)
		}
		for index, other := range earlier {
			if !slices.ContainsFunc(other, held.isFalse) {
				return fmt.Errorf("clauses %d and %d do not clash", ids[index], id)
			}
		}
		for _, l := range clause {
			held.unset(l)
		}
		ids = append(ids, id)
		earlier = append(earlier, clause)
		size += len(clause)
		count[n-len(clause)]--
	}
	v.leaves.dead = func(at *node) error { return v.areFalsifiedThroughout(ids, at) }
	return isCount(models, count.total())
}

// areFalsifiedThroughout confirms that clauses which clash pairwise leave no model at
// the node. An unsatisfied one with k open literals is false under a share 2⁻ᵏ of the
// node's assignments, and no two are false together, so the shares must sum to 1.
func (v *View) areFalsifiedThroughout(ids []cnf.ClauseID, at *node) error {
	n := v.formula.Variables()
	left := powerSum{n: 1}
	v.meter.charge(len(ids))
	for _, id := range ids {
		if !at.counts.satisfies(id) {
			open := v.length(id) - countLiterals(v.literals(id), at.values.isFalse)
			left[n-open]--
		}
	}
	v.meter.charge(len(left) * (1 + n/64))
	if left.total().Sign() != 0 {
		return errors.New("the leaf is dead, but the clauses that are left do not rule out every assignment")
	}
	return nil
}

// PartitionsAllAssignments confirms that every two clauses clash and that there is
// no model. Each clause is then the only one that its assignments falsify.
func (v *View) PartitionsAllAssignments() error { return v.ClashesPairwise("0") }

// DoNotClash confirms two clauses with different IDs, of which neither holds a
// negation from the other.
func (v *View) DoNotClash(first, second cnf.ClauseID) error {
	if _, err := v.clauseSet([]cnf.ClauseID{first, second}); err != nil {
		return err
	}
	for _, l := range v.literals(first) {
		if v.holds(second, -l) {
			return fmt.Errorf("clauses %d and %d clash in variable %d", first, second, l.Variable())
		}
	}
	return nil
}
