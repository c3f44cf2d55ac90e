package check

import (
	"fmt"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// HasFullColumnRank confirms that elimination modulo a prime finds a pivot for
// every variable that occurs. A square submatrix then has a determinant that is
// not zero modulo the prime, so not zero, and Ax = 0 only for x = 0.
func (v *View) HasFullColumnRank(rank certificate.Rank) error {
	if !big.NewInt(int64(rank.Prime)).ProbablyPrime(0) { // exact below 2^64
		return fmt.Errorf("%d is not a prime", rank.Prime)
	}
	if variables := v.countVariables(nil); len(rank.Pivots) != variables {
		return fmt.Errorf("there are %d pivots for %d variables", len(rank.Pivots), variables)
	}
	variables := make([]cnf.Variable, len(rank.Pivots))
	for index, pivot := range rank.Pivots {
		variables[index] = cnf.Variable(pivot.Literal)
	}
	if _, err := v.variableSet(variables); err != nil {
		return err
	}
	columns := make([]int32, v.formula.Variables()+1) // 0 for a variable with no pivot
	for index, variable := range variables {
		columns[variable] = int32(index + 1)
	}
	matrix := echelon{meter: v.meter, prime: uint64(rank.Prime), row: make([]uint64, len(variables)+1), reduced: make([][]entry, 1)}
	for _, pivot := range rank.Pivots {
		clause, err := v.clause(pivot.Clause)
		if err != nil {
			return err
		}
		row := make([]entry, len(clause))
		for index, l := range clause {
			if row[index] = (entry{columns[l.Variable()], 1}); l < 0 {
				row[index].value = uint32(rank.Prime - 1)
			}
		}
		if err := matrix.add(row); err != nil {
			return fmt.Errorf("clause %d, variable %d: %w", pivot.Clause, pivot.Literal, err)
		}
	}
	return nil
}

type entry struct {
	column int32
	value  uint32
}

// An echelon is a matrix whose row i has its pivot in column i, from 1. Column 0
// is ignored.
type echelon struct {
	meter   *Meter
	prime   uint64
	reduced [][]entry // what each row has after its pivot, scaled to make the pivot -1
	row     []uint64  // the row being reduced, with entries below the prime's square
	last    int32     // its last column that may not be zero
}

func (e *echelon) add(row []entry) error {
	pivot := int32(len(e.reduced))
	first := pivot
	for _, cell := range row {
		if cell.column > 0 {
			e.row[cell.column] = uint64(cell.value)
			first, e.last = min(first, cell.column), max(e.last, cell.column)
		}
	}
	for column := first; column < pivot; column++ {
		if err := e.clear(column); err != nil {
			return err
		}
	}
	value := e.take(pivot)
	if value == 0 {
		return fmt.Errorf("the pivot is zero")
	}
	scale := e.prime - new(big.Int).ModInverse(new(big.Int).SetUint64(value), new(big.Int).SetUint64(e.prime)).Uint64()
	var rest []entry
	for column := pivot + 1; column <= e.last; column++ {
		if value := e.take(column); value != 0 {
			rest = append(rest, entry{column, uint32(value * scale % e.prime)})
		}
	}
	steps := int(max(e.last, pivot)-first) + storageCost*len(rest)
	e.reduced, e.last = append(e.reduced, rest), 0
	return e.meter.spend(steps)
}

// take returns an entry of the row and makes it zero.
func (e *echelon) take(column int32) uint64 {
	value := e.row[column]
	if value == 0 {
		return 0
	}
	e.row[column] = 0
	return value % e.prime
}

// clear adds the multiple of an earlier row that empties its pivot's column.
func (e *echelon) clear(column int32) error {
	factor, earlier := e.take(column), e.reduced[column]
	if factor == 0 || len(earlier) == 0 {
		return nil
	}
	row, square := e.row, e.prime*e.prime
	for _, cell := range earlier {
		sum := row[cell.column] + factor*uint64(cell.value)
		row[cell.column] = min(sum, sum-square) // the difference wraps when sum is small
	}
	e.last = max(e.last, earlier[len(earlier)-1].column)
	return e.meter.spend(len(earlier))
}
