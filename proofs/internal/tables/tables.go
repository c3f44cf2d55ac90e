// Package tables adds up the weights of a part's models by summing its variables out in
// a given order. It makes no choice and no rounding, and knows its cost before it starts.
package tables

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A Part is a formula in which no clause has a variable twice.
type Part struct {
	Variables []cnf.Variable // increasing
	Clauses   []Clause
	Weights   map[cnf.Literal]*big.Int // 1 for those that it lacks
}

// A Clause has the ID 0 unless an order may name it.
type Clause struct {
	ID       cnf.ClauseID
	Literals []cnf.Literal
}

// A Plan is a part with slices that have been checked.
type Plan struct {
	// Cost has the work of all the slices, and the memory of the largest.
	Cost
	part   *Part
	slices []certificate.Slice
	works  []int64
}

// NewPlan checks the slices. Each model of the part is in exactly one, so their sums add up.
func NewPlan(part Part, slices []certificate.Slice, meter *base.Meter) (*Plan, error) {
	plan := &Plan{part: &part, slices: slices}
	var cubes [][]cnf.Literal
	for index, slice := range slices {
		_, cost, err := part.prepare(slice, meter)
		if err != nil {
			return nil, fmt.Errorf("slice %d: %w", index+1, err)
		}
		plan.Cost = plan.Then(cost)
		plan.works, cubes = append(plan.works, cost.Work), append(cubes, slice.Cube)
	}
	return plan, base.CutWhole(cubes)
}

func (p *Part) prepare(slice certificate.Slice, meter *base.Meter) (*table, Cost, error) {
	problem, err := p.problemOf(slice, meter)
	if err != nil {
		return nil, Cost{}, err
	}
	tables, err := newTree(problem, meter)
	if err != nil {
		return nil, Cost{}, err
	}
	return tables[0], tables.layOut(), nil
}

// Sum works on that many slices at a time, and returns nil if it is stopped. Now and
// then it calls goOn, on the caller's goroutine, with the work done since the last call.
func (p *Plan) Sum(ctx context.Context, workers int, goOn func(work int64) bool) *big.Int {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	waiting := make(chan int, len(p.slices))
	for index := range p.slices {
		waiting <- index
	}
	close(waiting)
	sums, reports := make([]*big.Int, len(p.slices)), make(chan int64, workers)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for index := range waiting {
				sums[index] = p.sumSlice(index, &worker{ctx: ctx, reports: reports})
			}
		})
	}
	go func() {
		group.Wait()
		close(reports)
	}()
	for work := range reports {
		if ctx.Err() == nil && !goOn(work) {
			stop()
		}
	}
	if ctx.Err() != nil {
		return nil // a worker that is stopped gives any number
	}
	total := new(big.Int)
	for _, sum := range sums {
		total.Add(total, sum)
	}
	return total
}

func (p *Plan) sumSlice(index int, w *worker) *big.Int {
	if w.ctx.Err() != nil {
		return nil
	}
	// Tables take far more room than their order, so they were not kept. They have been checked and paid for.
	root, _, _ := p.part.prepare(p.slices[index], base.NewMeter(context.Background(), base.Endless))
	root.allocate()
	sum := new(big.Int).Set(root.at(0, w))
	w.reports <- p.works[index] - w.reported
	return sum
}

func (t *table) allocate() {
	t.entries = make([]entry, 1<<len(t.index))
	for _, factor := range t.factors {
		factor.allocate()
	}
}

// A worker fills the tables of one slice.
type worker struct {
	ctx             context.Context
	reports         chan<- int64
	spent, reported int64
	isStopped       bool
}

// spend reports whether to go on.
func (w *worker) spend(work int64) bool {
	const reportEvery = 1 << 25
	if w.spent += work; w.spent-w.reported > reportEvery {
		w.reports <- w.spent - w.reported
		w.reported, w.isStopped = w.spent, w.ctx.Err() != nil
	}
	return !w.isStopped
}
