package witnesses

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// keysOf names a clause's parity constraint, by its variables and whether it has an odd
// number of negative literals. It names the clause within that constraint by its signs.
// A tree pays little for each enter, so the keys are bytes and not formatted text.
func keysOf(clause []cnf.Literal) (constraint, signs string) {
	sorted := slices.Clone(clause)
	slices.SortFunc(sorted, func(a, b cnf.Literal) int { return cmp.Compare(a.Variable(), b.Variable()) })
	key := make([]byte, 0, 5*len(clause)+1)
	for _, l := range sorted {
		key = append(key, byte(base.OneIf(l < 0)))
	}
	for _, l := range sorted {
		key = binary.LittleEndian.AppendUint32(key, uint32(l.Variable()))
	}
	both := string(append(key, byte(base.OneIf(hasOddNegatives(clause)))))
	return both[len(clause):], both[:len(clause)]
}

func hasOddNegatives(clause []cnf.Literal) bool {
	return base.CountLiterals(clause, func(l cnf.Literal) bool { return l < 0 })%2 == 1
}

// SolvesParities confirms that the clauses form complete parity constraints, each the
// 2ᵏ⁻¹ different clauses on k variables whose negative literals have one parity.
// Together those say that the variables' sum has the other parity. A clause may be
// repeated, and the empty clause is a constraint by itself, which says 0 = 1. It then
// confirms that elimination modulo 2, with these variables as its first columns, has
// its pivots in exactly them, and the number of models. That is 2ⁿ⁻ʳ for a consistent
// system with r pivots, and 0 for any other.
func (v *View) SolvesParities(pivots []cnf.Variable, models certificate.Decimal) error {
	if _, err := v.VariableSet(pivots); err != nil {
		return err
	}
	members := map[string]map[string]bool{} // the different clauses of each constraint
	firsts := map[cnf.ClauseID]string{}     // each constraint, by its first clause
	for id, clause := range v.Clauses() {
		constraint, signs := keysOf(clause)
		if members[constraint] == nil {
			members[constraint] = map[string]bool{}
			firsts[id] = constraint
		}
		members[constraint][signs] = true
	}
	system := newParitySystem(v, pivots)
	for _, id := range slices.Sorted(maps.Keys(firsts)) {
		clause := v.Literals(id)
		// A shift past the width of an int gives 0, which no constraint has.
		complete := 1 << max(len(clause)-1, 0)
		if len(members[firsts[id]]) != complete {
			return fmt.Errorf("the parity constraint of clause %d is not complete", id)
		}
		if err := system.add(clause); err != nil {
			return fmt.Errorf("clause %d: %w", id, err)
		}
	}
	if missing := slices.IndexFunc(system.rows, func(row []int32) bool { return row == nil }); missing >= 0 {
		return fmt.Errorf("no row has its pivot in variable %d", pivots[missing])
	}
	v.membership.Dead, v.membership.Determined = system.isContradictory, system.shownPivots
	count := new(big.Int)
	if !system.contradictory {
		count.SetBit(count, v.Formula.Variables()-len(pivots), 1)
	}
	return base.IsCount(models, count)
}

// A paritySystem is in echelon form. A row is the increasing list of its columns
// that are not zero: the pivots, the other variables, and then the constant.
type paritySystem struct {
	meter         *base.Meter
	pivots        []cnf.Variable
	columns       []int32   // by variable
	rows          [][]int32 // by first column
	constant      int32
	contradictory bool
}

func newParitySystem(v *View, pivots []cnf.Variable) *paritySystem {
	s := &paritySystem{meter: v.Meter, pivots: pivots, columns: make([]int32, v.Formula.Variables()+1), rows: make([][]int32, len(pivots))}
	for variable := range s.columns {
		s.columns[variable] = int32(len(pivots) + variable)
	}
	for index, variable := range pivots {
		s.columns[variable] = int32(index)
	}
	s.constant = int32(len(pivots) + len(s.columns))
	return s
}

func (s *paritySystem) add(clause []cnf.Literal) error {
	var row []int32
	for _, l := range clause {
		row = append(row, s.columns[l.Variable()])
	}
	slices.Sort(row)
	if !hasOddNegatives(clause) {
		row = append(row, s.constant)
	}
	for len(row) > 0 && int(row[0]) < len(s.rows) {
		earlier := s.rows[row[0]]
		if earlier == nil {
			s.rows[row[0]] = row
			s.meter.Charge(base.StorageCost * len(row))
			return nil
		}
		s.meter.Charge(len(row) + len(earlier))
		// Either row may stay, as the other is in the span of it and their sum. Keeping
		// a short one that reaches further stops chains from being walked again.
		if len(row) <= 3 && reach(row) > reach(earlier) {
			s.rows[row[0]] = row
		}
		row = sumOfRows(row, earlier)
	}
	if len(row) > 0 && row[0] != s.constant {
		return fmt.Errorf("its row does not follow from the pivots' rows")
	}
	if len(row) > 0 {
		s.contradictory = true // the row says 0 = 1
	}
	return nil
}

func (s *paritySystem) isContradictory(base.Assignment, *base.TrueCounts) error {
	if !s.contradictory {
		return errors.New("the leaf is dead, but the parity constraints are consistent")
	}
	return nil
}

// shownPivots confirms that the shown pivots come last, and that their rows hold shown
// variables alone. From the last row up, the other shown variables then determine them.
func (s *paritySystem) shownPivots(isShown func(cnf.Literal) bool) ([]bool, error) {
	isHidden := make([]bool, s.constant+1) // by column
	for variable := 1; variable < len(s.columns); variable++ {
		isHidden[s.columns[variable]] = !isShown(cnf.Literal(variable))
	}
	determined := make([]bool, len(s.columns))
	for column, pivot := range s.pivots {
		if isHidden[column] {
			continue
		}
		if column+1 < len(s.pivots) && isHidden[column+1] {
			return nil, fmt.Errorf("the pivot %d comes before one that is outside the projection", pivot)
		}
		if slices.ContainsFunc(s.rows[column], func(other int32) bool { return isHidden[other] }) {
			return nil, fmt.Errorf("the pivot %d depends on a variable outside the projection", pivot)
		}
		determined[pivot] = true
	}
	return determined, nil
}

// reach returns a row's second column, or its only one.
func reach(row []int32) int32 { return row[min(1, len(row)-1)] }

// sumOfRows adds modulo 2 two rows that start in the same column.
func sumOfRows(a, b []int32) []int32 {
	sum := make([]int32, 0, len(a)+len(b)-2)
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			sum = append(sum, a[0])
			a = a[1:]
		case a[0] > b[0]:
			sum = append(sum, b[0])
			b = b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	sum = append(sum, a...)
	return append(sum, b...)
}

// LacksParityPartner confirms that the list has an even number of the clause's
// variables, and that flipping them gives a clause that the formula lacks. Listed
// variables that the clause does not have are ignored. The missing clause belongs to
// the same parity constraint, which is therefore not complete.
func (v *View) LacksParityPartner(id cnf.ClauseID, flip []cnf.Variable) error {
	clause, err := v.Clause(id)
	if err != nil {
		return err
	}
	flipped, err := v.VariableSet(flip)
	if err != nil {
		return err
	}
	partner := base.NewAssignment(v.Formula)
	flips := 0
	for _, l := range clause {
		if flipped[l.Variable()] {
			partner.Set(-l)
			flips++
		} else {
			partner.Set(l)
		}
	}
	if flips%2 != 0 {
		return fmt.Errorf("an odd number of the variables of clause %d are flipped", id)
	}
	for other, literals := range v.Clauses() {
		if len(literals) == len(clause) && base.CountLiterals(literals, partner.IsTrue) == len(clause) {
			return fmt.Errorf("clause %d is the partner", other)
		}
	}
	return nil
}
