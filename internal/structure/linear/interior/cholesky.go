package interior

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// A cholesky holds L with LLᵀ = AᵀDA, its columns numbered by an ordering.
type cholesky struct {
	matrix *sparse.Matrix
	*ordering
	places []int32 // the inverse of the ordering

	values [][]float64 // the sparse columns, beside ordering.below
	across [][]cell    // where each row meets the sparse columns
	block  [][]float64 // the rows of the dense block, left of the diagonal

	// inverses holds 1 over L's diagonal, or 0 for a column that depends on earlier ones.
	inverses []float64
	diagonal []float64 // of AᵀDA
	work     []float64
}

type cell struct{ column, offset int32 }

func newCholesky(m *sparse.Matrix, order *ordering) *cholesky {
	size := len(order.columns)
	c := &cholesky{
		matrix: m, ordering: order, places: make([]int32, size),
		values: make([][]float64, len(order.below)), across: make([][]cell, size),
		inverses: make([]float64, size), diagonal: make([]float64, size), work: make([]float64, size),
	}
	for place, column := range order.columns {
		c.places[column] = int32(place)
	}
	for place, rows := range order.below {
		for offset, column := range rows {
			rows[offset] = c.places[column]
		}
		slices.Sort(rows)
		for offset, row := range rows {
			c.across[row] = append(c.across[row], cell{int32(place), int32(offset)})
		}
		c.values[place] = make([]float64, len(rows))
	}
	return c
}

func (c *cholesky) factor(weights []float64, b *budget.Budget) error {
	if err := b.Spend(c.cost); err != nil {
		return err
	}
	first := len(c.below)
	for len(c.block) < len(c.columns)-first {
		c.block = append(c.block, make([]float64, len(c.block)+1))
	}
	clear(c.work)
	for place := range c.columns {
		c.loadColumn(place, weights)
		if place < first {
			c.inverses[place] = inverseRoot(c.work[place], c.diagonal[place])
			for offset, row := range c.below[place] {
				c.values[place][offset], c.work[row] = c.work[row]*c.inverses[place], 0
			}
			continue
		}
		for row := place; row < len(c.work); row++ {
			c.block[row-first][place-first], c.work[row] = c.work[row], 0
		}
	}
	return factorDense(c.block, c.inverses[first:], c.diagonal[first:], b)
}

// loadColumn adds to the work vector one column of AᵀDA, less what the sparse
// columns before it account for. Only the part from the diagonal down is right.
func (c *cholesky) loadColumn(place int, weights []float64) {
	work := c.work
	for _, row := range c.matrix.Columns.At(int(c.columns[place])) {
		weight := float64(row.Sign) * weights[row.Index]
		for _, entry := range c.matrix.Rows.At(int(row.Index)) {
			work[c.places[entry.Index]] += float64(entry.Sign) * weight
		}
	}
	c.diagonal[place] = work[place]
	for _, at := range c.across[place] {
		rows := c.below[at.column][at.offset:]
		values := c.values[at.column][at.offset:][:len(rows)]
		factor := values[0]
		for offset, row := range rows {
			work[row] -= float64(factor * values[offset])
		}
	}
}

// inverseRoot gives 0 for a pivot lost in rounding error, which leaves that
// unknown at 0. Singular systems are the rule here, not an accident.
func inverseRoot(pivot, diagonal float64) float64 {
	if pivot > 1e-14*diagonal {
		return 1 / math.Sqrt(pivot)
	}
	return 0
}

// factorDense works on four rows at a time, so that each load of an earlier row
// serves four sums that do not wait for each other.
func factorDense(rows [][]float64, inverses, diagonal []float64, b *budget.Budget) error {
	for start := 0; start < len(rows); start += 4 {
		// The steps are paid for; this only lets a timeout through.
		if err := b.Spend(int64(start)); err != nil {
			return err
		}
		group, done := rows[start:min(start+4, len(rows))], 0
		if len(group) == 4 {
			substituteFour(group, rows[:start], inverses)
			done = start
		}
		for _, row := range group {
			last := len(row) - 1
			for column := done; column < last; column++ {
				row[column] = (row[column] - dot(row[:column], rows[column])) * inverses[column]
			}
			inverses[last] = inverseRoot(row[last]-dot(row[:last], row), diagonal[last])
		}
	}
	return nil
}

func substituteFour(group, earlier [][]float64, inverses []float64) {
	for column, pivotRow := range earlier {
		a, b, c, d := group[0][:column], group[1][:column], group[2][:column], group[3][:column]
		var sumA, sumB, sumC, sumD float64
		for index, value := range pivotRow[:column] {
			sumA += float64(value * a[index])
			sumB += float64(value * b[index])
			sumC += float64(value * c[index])
			sumD += float64(value * d[index])
		}
		for member, sum := range [4]float64{sumA, sumB, sumC, sumD} {
			group[member][column] = (group[member][column] - sum) * inverses[column]
		}
	}
}

func (c *cholesky) solve(x, rightSide []float64) {
	work, first := c.work, len(c.below)
	for place, column := range c.columns {
		work[place] = rightSide[column]
	}
	for place, rows := range c.below {
		work[place] *= c.inverses[place]
		for offset, row := range rows {
			work[row] -= float64(work[place] * c.values[place][offset])
		}
	}
	tail, inverses := work[first:], c.inverses[first:]
	for index, row := range c.block {
		tail[index] = (tail[index] - dot(row[:index], tail)) * inverses[index]
	}
	for index, row := range slices.Backward(c.block) {
		tail[index] *= inverses[index]
		addMultiple(tail, -tail[index], row[:index])
	}
	for place, rows := range slices.Backward(c.below) {
		for offset, row := range rows {
			work[place] -= float64(work[row] * c.values[place][offset])
		}
		work[place] *= c.inverses[place]
	}
	for place, column := range c.columns {
		x[column] = work[place]
	}
}
