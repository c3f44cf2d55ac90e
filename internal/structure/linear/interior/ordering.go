package interior

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// mostFactorCost bounds the memory of a factorisation under any budget: its dense
// block has at most about 10,000 columns.
const mostFactorCost = 50_000_000_000

// An ordering says in which order to eliminate the columns of AᵀDA. The first
// ones stay sparse, and the rest form one dense block.
type ordering struct {
	columns []int32
	// below lists, for each sparse column in order, the later columns that it meets.
	below [][]int32
	// cost is the budget steps of one factorisation.
	cost int64
}

// An eliminationGraph joins columns that share a row or an eliminated neighbour.
type eliminationGraph struct {
	neighbours [][]int32
	// A hub is left for the dense block, and its long list is not kept up to date.
	hub    []bool
	queue  *sparse.Queue
	marks  []int
	latest int
}

// minimumDegree returns a fill-reducing order, or nil if a factorisation in that
// order would cost more than the limit.
func minimumDegree(m *sparse.Matrix, limit int64, b *budget.Budget) (*ordering, error) {
	order := &ordering{}
	for row := range m.Clauses {
		length := int64(len(m.Rows.At(row)))
		order.cost += length * length
	}
	if order.cost+10*m.PassCost() > limit {
		return nil, nil
	}
	if err := b.Spend(2*order.cost + 10*m.PassCost()); err != nil {
		return nil, err
	}
	graph := newEliminationGraph(m)
	left := m.Columns.Len()
	eliminated := make([]bool, left)
	for column, found := graph.queue.Pop(); found; column, found = graph.queue.Pop() {
		degree := len(graph.neighbours[column])
		if degree > 16 && 4*degree > left {
			break
		}
		work := graph.eliminate(column)
		order.cost += int64(degree) * int64(degree+12) / 2
		if err := b.Spend(work); err != nil {
			return nil, err
		}
		limit -= work / 4
		if order.cost+denseCost(degree) > limit {
			return nil, nil
		}
		order.columns, order.below = append(order.columns, column), append(order.below, graph.neighbours[column])
		eliminated[column] = true
		left--
	}
	for column, done := range eliminated {
		if !done {
			order.columns = append(order.columns, int32(column))
		}
	}
	order.cost += denseCost(left)
	if order.cost > limit {
		return nil, nil
	}
	return order, nil
}

// denseCost counts four multiplications of the dense kernel as one step.
func denseCost(columns int) int64 {
	size := int64(min(columns, 1<<20))
	return size*size*size/24 + 3*size*size
}

func newEliminationGraph(m *sparse.Matrix) *eliminationGraph {
	size := m.Columns.Len()
	g := &eliminationGraph{
		neighbours: make([][]int32, size), hub: make([]bool, size),
		queue: sparse.NewQueue(size), marks: make([]int, size),
	}
	hubDegree := 10 * int(math.Sqrt(float64(size)))
	var found []int32
	for column := range size {
		g.latest++
		g.marks[column], found = g.latest, found[:0]
		for _, row := range m.Columns.At(column) {
			for _, entry := range m.Rows.At(int(row.Index)) {
				if g.marks[entry.Index] != g.latest {
					g.marks[entry.Index], found = g.latest, append(found, entry.Index)
				}
			}
		}
		g.hub[column] = len(found) > hubDegree
		if !g.hub[column] {
			g.neighbours[column] = slices.Clone(found)
			g.queue.Set(int32(column), len(found))
		}
	}
	return g
}

// eliminate joins a column's neighbours to each other, and returns the steps taken.
func (g *eliminationGraph) eliminate(column int32) (work int64) {
	clique := g.neighbours[column]
	for _, member := range clique {
		if g.hub[member] {
			continue
		}
		g.latest++
		g.marks[member] = g.latest
		list := g.neighbours[member][:0]
		for _, other := range g.neighbours[member] {
			if other != column {
				g.marks[other], list = g.latest, append(list, other)
			}
		}
		for _, other := range clique {
			if g.marks[other] != g.latest {
				list = append(list, other)
			}
		}
		g.neighbours[member] = list
		g.queue.Set(member, len(list))
		work += int64(len(list)+len(clique)) + 40
	}
	return work
}
