package counts

import (
	"errors"
	"math/big"
	"runtime"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/tables"
)

// byTables returns a part's amount, or none if the caller has its line passed over.
//
// Tables count whole assignments. Two models of the part that differ in a determined
// variable differ in a shown one too, so that is its count under a projection as well.
func (c *counter) byTables(p *part, cut []certificate.Slice) (amount, error) {
	if c.needsShown {
		return amount{}, errors.New("tables give only the sum of a part's models, and this certificate needs the models")
	}
	if slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return !c.canSplit(v) }) {
		return amount{}, errors.New("tables count only a part whose variables are all shown or determined")
	}
	questions := []tables.Part{{Variables: p.variables, Clauses: c.finder.clausesOf(p)}}
	if c.weights != nil {
		questions = append(questions, questions[0])
		questions[1].Weights = c.weights.weights
	}
	var plans []*tables.Plan
	var cost tables.Cost
	for _, question := range questions {
		plan, err := tables.NewPlan(question, cut, c.meter)
		if err != nil {
			return amount{}, err
		}
		plans, cost = append(plans, plan), cost.Then(plan.Cost)
	}
	if c.turn != nil {
		c.turn.Lock()
		defer c.turn.Unlock()
	}
	if !c.meter.Affords(cost.Work, cost.Memory) {
		return amount{bigOne, bigOne}, nil // the meter stops the check before the root has a count
	}
	return c.fill(plans, cost), nil
}

// fill works out the plans, on as many cores as have room.
func (c *counter) fill(plans []*tables.Plan, cost tables.Cost) amount {
	workers := 1
	for workers < runtime.GOMAXPROCS(0) && c.meter.Memory.Admits(tables.Times(int64(workers+1), cost.Memory)) {
		workers++
	}
	progress := certificate.TablesProgress{Work: cost.Work}
	goOn := func(work int64) bool {
		progress.Done += work
		return c.onTables == nil || c.onTables(progress)
	}
	var sums [2]*big.Int
	for index, plan := range plans {
		if sums[index] = plan.Sum(c.meter.Context(), workers, goOn); sums[index] == nil {
			c.meter.Reserve(0) // which stops the check if the context has ended
			return amount{}
		}
	}
	if progress.Models = new(big.Int).Set(sums[0]); !goOn(0) {
		return amount{}
	}
	return amount{sums[0], sums[1]}
}
