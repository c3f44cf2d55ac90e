package exact

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// A Pivot is one step of Gaussian elimination.
type Pivot struct{ Row, Column int32 }

// A Basis is a largest square part of a matrix that is invertible modulo a prime,
// and so over the rationals, with its factors L and U modulo that prime.
type Basis struct {
	Matrix *sparse.Matrix
	// Pivots are in an order that causes little fill.
	Pivots []Pivot

	prime uint64
	// Both factors are by rows, without the diagonal, and indexed by pivot number.
	lower, upper [][]term
	inverses     []uint64 // of U's diagonal
	factorSize   int64
}

// A term is a residue other than zero, at some index of a row.
type term struct {
	index int32
	value uint32
}

// HasFullRank reports whether every column has a pivot.
func (b *Basis) HasFullRank() bool { return len(b.Pivots) == b.Matrix.Columns.Len() }

// An elimination holds the rows that are not yet pivots, sorted by column.
type elimination struct {
	*Basis
	rows       [][]term
	factors    [][]term  // the multiples of pivot rows taken from each row
	holders    [][]int32 // for each column, the rows that hold it or once did
	counts     []int32   // for each column, how many hold it now
	singletons []int32   // columns whose count has been 1
	shortest   *sparse.Queue
	merged     []term
}

// NewBasis eliminates modulo a prime below 2^31.
func NewBasis(m *sparse.Matrix, prime int32, b *budget.Budget) (*Basis, error) {
	if err := b.Spend(25*m.PassCost() + 500); err != nil {
		return nil, err
	}
	e := newElimination(m, uint64(prime))
	for !e.HasFullRank() {
		pivot, found := e.choosePivot()
		if !found {
			break
		}
		if err := e.eliminate(pivot, b); err != nil {
			return nil, err
		}
	}
	e.renumberUpper()
	return e.Basis, nil
}

func newElimination(m *sparse.Matrix, prime uint64) *elimination {
	height, width := m.Rows.Len(), m.Columns.Len()
	e := &elimination{
		Basis: &Basis{Matrix: m, prime: prime},
		rows:  make([][]term, height), factors: make([][]term, height), shortest: sparse.NewQueue(height),
		holders: make([][]int32, width), counts: make([]int32, width),
	}
	for row := height - 1; row >= 0; row-- {
		e.rows[row] = make([]term, 0, len(m.Rows.At(row)))
		e.shortest.Set(int32(row), cap(e.rows[row]))
	}
	for column := range width {
		entries := m.Columns.At(column)
		e.holders[column] = make([]int32, len(entries))
		for offset, entry := range entries {
			value := uint32((int64(prime) + int64(entry.Sign)) % int64(prime))
			e.rows[entry.Index] = append(e.rows[entry.Index], term{int32(column), value})
			e.holders[column][offset] = entry.Index
		}
		e.count(int32(column), int32(len(entries)))
	}
	return e
}

func (e *elimination) count(column, change int32) {
	e.counts[column] += change
	if e.counts[column] == 1 {
		e.singletons = append(e.singletons, column)
	}
}

// choosePivot is a cheap form of Markowitz's rule: a column that only one row
// holds, or else the rarest column of a shortest row.
func (e *elimination) choosePivot() (Pivot, bool) {
	for len(e.singletons) > 0 {
		column := e.singletons[len(e.singletons)-1]
		e.singletons = e.singletons[:len(e.singletons)-1]
		if e.counts[column] != 1 {
			continue
		}
		for _, row := range e.holders[column] {
			if valueAt(e.rows[row], column) != 0 {
				e.shortest.Remove(row)
				return Pivot{row, column}, true
			}
		}
	}
	for row, found := e.shortest.Pop(); found; row, found = e.shortest.Pop() {
		if len(e.rows[row]) > 0 {
			rarest := slices.MinFunc(e.rows[row], func(a, b term) int { return cmp.Compare(e.counts[a.index], e.counts[b.index]) })
			return Pivot{row, rarest.index}, true
		}
	}
	return Pivot{}, false
}

func valueAt(row []term, column int32) uint64 {
	if at, found := slices.BinarySearchFunc(row, column, func(t term, column int32) int { return int(t.index - column) }); found {
		return uint64(row[at].value)
	}
	return 0
}

func (e *elimination) eliminate(pivot Pivot, b *budget.Budget) error {
	pivotRow, number := e.rows[pivot.Row], int32(len(e.Pivots))
	inverse := e.invert(valueAt(pivotRow, pivot.Column))
	e.Pivots, e.inverses = append(e.Pivots, pivot), append(e.inverses, inverse)
	e.lower, e.upper = append(e.lower, e.factors[pivot.Row]), append(e.upper, pivotRow)
	e.rows[pivot.Row] = nil
	for _, t := range pivotRow {
		e.count(t.index, -1)
	}
	for _, row := range e.holders[pivot.Column] {
		factor := valueAt(e.rows[row], pivot.Column) * inverse % e.prime
		if factor == 0 {
			continue
		}
		before := len(e.rows[row])
		e.factors[row] = append(e.factors[row], term{number, uint32(factor)})
		e.addMultiple(row, e.prime-factor, pivotRow)
		e.shortest.Set(row, len(e.rows[row]))
		// Fill is dear so that the budget bounds memory too.
		fill := max(len(e.rows[row])-before, 0)
		if err := b.Spend(int64(150 + 4*before + 4*len(pivotRow) + 80*fill)); err != nil {
			return err
		}
	}
	e.holders[pivot.Column] = nil
	return nil
}

// invert is quick for 1 and -1, which most pivots are.
func (e *elimination) invert(value uint64) uint64 {
	if value == 1 || value == e.prime-1 {
		return value
	}
	inverse := new(big.Int).SetUint64(value)
	return inverse.ModInverse(inverse, new(big.Int).SetUint64(e.prime)).Uint64()
}

func (e *elimination) addMultiple(row int32, factor uint64, pivotRow []term) {
	old, merged := e.rows[row], e.merged[:0]
	for _, t := range pivotRow {
		for len(old) > 0 && old[0].index < t.index {
			merged, old = append(merged, old[0]), old[1:]
		}
		sum := factor * uint64(t.value)
		if len(old) > 0 && old[0].index == t.index {
			sum, old = sum+uint64(old[0].value), old[1:]
		} else {
			e.holders[t.index] = append(e.holders[t.index], row)
			e.count(t.index, 1)
		}
		sum %= e.prime
		if sum == 0 {
			e.count(t.index, -1)
		} else {
			merged = append(merged, term{t.index, uint32(sum)})
		}
	}
	e.merged = append(merged, old...)
	e.rows[row] = append(e.rows[row][:0], e.merged...)
}

// renumberUpper cuts U down to the pivots' columns, and indexes it by pivot number.
func (e *elimination) renumberUpper() {
	numbers := make([]int32, len(e.counts)) // 0 is as good as none: no row is above the first
	for number, pivot := range e.Pivots {
		numbers[pivot.Column] = int32(number)
	}
	for number, row := range e.upper {
		kept := row[:0]
		for _, t := range row {
			if int(numbers[t.index]) > number {
				kept = append(kept, term{numbers[t.index], t.value})
			}
		}
		e.upper[number] = kept
		e.factorSize += int64(len(kept) + len(e.lower[number]) + 1)
	}
}

// solveRows replaces v by the solution z of LUz = v.
func (b *Basis) solveRows(v []uint64) {
	for number, row := range b.lower {
		v[number] = b.subtractAlong(v[number], row, v)
	}
	for number, row := range slices.Backward(b.upper) {
		v[number] = b.subtractAlong(v[number], row, v) * b.inverses[number] % b.prime
	}
}

// solveColumns replaces v by the solution z of zᵀLU = vᵀ.
func (b *Basis) solveColumns(v []uint64) {
	for number, row := range b.upper {
		v[number] = v[number] * b.inverses[number] % b.prime
		b.subtractMultiple(v, v[number], row)
	}
	for number, row := range slices.Backward(b.lower) {
		b.subtractMultiple(v, v[number], row)
	}
}

func (b *Basis) subtractAlong(value uint64, row []term, v []uint64) uint64 {
	for _, t := range row {
		value = (value + (b.prime-uint64(t.value))*v[t.index]) % b.prime
	}
	return value
}

func (b *Basis) subtractMultiple(v []uint64, factor uint64, row []term) {
	for _, t := range row {
		v[t.index] = (v[t.index] + (b.prime-uint64(t.value))*factor) % b.prime
	}
}
