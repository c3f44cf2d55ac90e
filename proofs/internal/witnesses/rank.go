package witnesses

import (
	"fmt"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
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
	if _, err := v.VariableSet(variables); err != nil {
		return err
	}
	columns := make([]int32, v.Formula.Variables()+1) // 0 for a variable with no pivot
	for index, variable := range variables {
		columns[variable] = int32(index + 1)
	}
	matrix := echelon{meter: v.Meter, prime: uint64(rank.Prime), row: make([]uint64, len(variables)+1), reduced: make([][]entry, 1)}
	for _, pivot := range rank.Pivots {
		clause, err := v.Clause(pivot.Clause)
		if err != nil {
			return err
		}
		row := make([]entry, len(clause))
		for index, l := range clause {
			row[index] = entry{column: columns[l.Variable()], value: 1}
			if l < 0 {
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
	meter   *base.Meter
	prime   uint64
	reduced [][]entry // what each row has after its pivot, scaled to make the pivot -1
	row     []uint64  // the row being reduced, with entries of at most the prime's square
	pending []int32   // a heap of its columns whose entries are not 0, though some are 0 modulo the prime
}

func (e *echelon) add(row []entry) error {
	for _, cell := range row {
		if cell.column > 0 {
			e.row[cell.column] = uint64(cell.value)
			e.push(cell.column)
		}
	}
	pivot := int32(len(e.reduced))
	for len(e.pending) > 0 && e.pending[0] < pivot {
		e.clear(e.pop())
	}
	value := e.take(pivot)
	if value == 0 {
		return fmt.Errorf("the pivot is zero")
	}
	inverse := new(big.Int).ModInverse(new(big.Int).SetUint64(value), new(big.Int).SetUint64(e.prime))
	scale := e.prime - inverse.Uint64()
	rest := make([]entry, 0, len(e.pending))
	for _, column := range e.pending {
		value := e.take(column)
		if value != 0 {
			rest = append(rest, entry{column, uint32(value * scale % e.prime)})
		}
	}
	e.reduced = append(e.reduced, rest)
	e.pending = e.pending[:0]
	e.meter.Charge(base.StorageCost * cap(rest))
	return nil
}

// take returns an entry of the row and makes it zero.
func (e *echelon) take(column int32) uint64 {
	value := e.row[column]
	e.row[column] = 0
	return value % e.prime
}

// clear adds the multiple of an earlier row that empties its pivot's column.
func (e *echelon) clear(column int32) {
	factor := e.take(column)
	earlier := e.reduced[column]
	if factor == 0 {
		return
	}
	row, square := e.row, e.prime*e.prime
	for _, cell := range earlier {
		if row[cell.column] == 0 {
			e.push(cell.column)
		}
		sum := row[cell.column] + factor*uint64(cell.value)
		// Taking off the square keeps the residue, and leaves a pending entry above 0.
		if sum > square {
			sum -= square
		}
		row[cell.column] = sum
	}
	e.meter.Charge(len(earlier))
}

func (e *echelon) push(column int32) {
	e.meter.Charge(32) // which pays for the pop too
	e.pending = append(e.pending, column)
	heap := e.pending
	at := len(heap) - 1
	for at > 0 {
		parent := (at - 1) / 2
		if heap[parent] <= heap[at] {
			return
		}
		heap[at], heap[parent] = heap[parent], heap[at]
		at = parent
	}
}

// pop removes the least column from the heap.
func (e *echelon) pop() int32 {
	least, last := e.pending[0], len(e.pending)-1
	e.pending[0] = e.pending[last]
	e.pending = e.pending[:last]
	heap := e.pending
	at := 0
	for 2*at+1 < last {
		child := 2*at + 1
		if child+1 < last && heap[child+1] < heap[child] {
			child++
		}
		if heap[at] <= heap[child] {
			break
		}
		heap[at], heap[child] = heap[child], heap[at]
		at = child
	}
	return least
}
