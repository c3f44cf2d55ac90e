package linear

import (
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// tryNeighbourhoods cuts the matrix into closely knit sets of variables, small
// ones first, and looks for layers in each. Formulas from applications tend to
// have such local layers, which cost far less than one program for the whole.
// It gives up after about a quarter of the budget.
func (r *reducer) tryNeighbourhoods(m *sparse.Matrix) (progress, error) {
	reserve := r.budget.Left() - r.budget.Left()/4
	cutter := m.Cutter(nil)
	var found progress
	for size := 8; 2*size < m.Columns.Len() && !found.layers; size *= 8 {
		// Rows and columns are visited in no order, about a cache miss for each entry.
		cost := 15 * m.PassCost()
		if r.budget.Left()-cost < reserve {
			break
		}
		if err := r.budget.Spend(cost); err != nil {
			return found, err
		}
		grower := newGrower(m)
		for seed := 0; seed < m.Columns.Len() && r.budget.Left() > reserve; seed++ {
			rows := grower.grow(int32(seed), size)
			if len(rows) < 2 {
				continue
			}
			added, err := r.probe(cutter.Cut(rows))
			if err != nil {
				return found, err
			}
			found.layers = found.layers || added
		}
	}
	return found, nil
}

// highestGain caps a column's gain, which keeps the queue's keys few.
const highestGain = 255

// A grower makes disjoint neighbourhoods. It adds next the column that completes
// most rows, or comes closest.
type grower struct {
	*sparse.Matrix
	taken   []bool
	gains   []int
	queue   *sparse.Queue
	owners  []int32 // the seed, plus one, of the first neighbourhood to touch each row
	missing []int32 // how many of a row's columns its owner lacks
}

func newGrower(m *sparse.Matrix) *grower {
	height, width := m.Rows.Len(), m.Columns.Len()
	return &grower{
		Matrix: m, taken: make([]bool, width), gains: make([]int, width), queue: sparse.NewQueue(width),
		owners: make([]int32, height), missing: make([]int32, height),
	}
}

// grow takes up to size columns around the seed, and returns the rows within them.
func (g *grower) grow(seed int32, size int) (rows []int32) {
	if g.taken[seed] {
		return nil
	}
	for column, found := seed, true; found; column, found = g.queue.Pop() {
		g.gains[column] = 0
		if size > 0 {
			rows = g.take(column, seed+1, rows)
			size--
		}
	}
	return rows
}

func (g *grower) take(column, owner int32, rows []int32) []int32 {
	g.taken[column] = true
	for _, holder := range g.Columns.At(int(column)) {
		row, entries := holder.Index, g.Rows.At(int(holder.Index))
		if g.owners[row] == 0 {
			g.owners[row], g.missing[row] = owner, int32(len(entries))
		}
		if g.owners[row] != owner {
			continue
		}
		g.missing[row]--
		switch g.missing[row] {
		case 0:
			rows = append(rows, row)
		case 1:
			g.reward(entries, 4)
		case 2, 3:
			g.reward(entries, 1)
		}
	}
	return rows
}

func (g *grower) reward(entries []sparse.Entry, gain int) {
	for _, entry := range entries {
		if !g.taken[entry.Index] {
			g.gains[entry.Index] = min(g.gains[entry.Index]+gain, highestGain)
			g.queue.Set(entry.Index, highestGain-g.gains[entry.Index])
		}
	}
}
