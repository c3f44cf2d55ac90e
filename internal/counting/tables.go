package counting

import (
	"cmp"
	"context"
	"io"
	"math"
	"math/big"
	"slices"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/counting/slicing"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Tables writes the line of a part with slices, and returns the count that the verifier
// finds. If it returns an error instead, the line is not in the certificate.
type Tables func(ctx context.Context, output io.Writer, line []byte) (*big.Int, error)

// A candidate is a part of the root that is being split, and that tables could count.
//
// What the tables would cost is known, and what the search will is not. So the search
// has the part until it has spent a share of that cost, and as long goes into planning them.
type candidate struct {
	variables []cnf.Variable
	formula   *cnf.Formula
	ids       []cnf.ClauseID // of its clauses, but 0 for a binary member
	guide     slicing.Guide
	planner   *slicing.Planner // nil until the first look
	start     int64            // the steps spent before the search of it
	nextLook  int64            // the steps of that search at which tables are weighed again
}

// consider notes a part of the root that is about to be split.
func (t *traversal) consider(p *part) {
	t.candidate = nil
	isWhollyShown := !slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return !t.canSplit[v] })
	if t.plans == nil || !isWhollyShown || len(p.variables) < t.options.tuning.fewestVariables {
		return
	}
	c := &candidate{variables: p.variables, formula: t.formulaOf(p), guide: t.guideFor(p), start: t.spent()}
	c.ids = make([]cnf.ClauseID, c.formula.Clauses()-len(p.clauses))
	for _, clause := range p.clauses {
		c.ids = append(c.ids, t.ids[clause])
	}
	// Tables need a new traversal, which does again what this one did before the part.
	c.nextLook = max(t.options.tuning.firstLookPerLiteral*int64(c.formula.Size()), c.start-t.begun)
	t.candidate = c
}

// prefersTables reports whether the candidate now has a plan that the next traversal is to take.
func (t *traversal) prefersTables() bool {
	const planningPerSearch = 3 // about as long, for no step of it leaves a line to write and check
	c := t.candidate
	if c == nil || t.depth == 0 || t.spent()-c.start < c.nextLook {
		return false
	}
	if c.planner == nil {
		c.planner = slicing.New(t.ctx, c.formula, t.weightBits(c.variables), c.guide)
	}
	searched := t.spent() - c.start
	c.nextLook = searched + searched/4
	t.improve(c, planningPerSearch*searched+t.options.tuning.freePlanning)
	if searched < t.searchBefore(c.planner.Steps()) {
		return false
	}
	t.improve(c, math.MaxInt64)
	t.candidate = nil
	if t.stop != nil || t.ctx.Err() != nil || c.planner.Steps() >= t.work.Left() {
		return false
	}
	t.plans[c.variables[0]] = c
	return true
}

// searchBefore returns the steps that the search has before tables that take that many.
//
// Large tables make a certificate that verify refuses until its limit on work is raised.
// That is not worth a few seconds, unless the count is already one for a cluster.
func (c *counter) searchBefore(tables int64) int64 {
	const withinLimit, someSeconds = 2e9, 5e8
	share := tables / c.options.tuning.tablesPerSearch
	if tables > withinLimit && c.options.Shard == nil {
		return max(share, someSeconds)
	}
	return share
}

// improve pays for the planning, which is no part of the candidate's search.
func (t *traversal) improve(c *candidate, allowance int64) {
	before := c.planner.Spent()
	c.planner.Improve(min(allowance, before+t.work.Left()))
	steps := c.planner.Spent() - before
	c.start += steps
	t.stop = cmp.Or(t.stop, t.work.Spend(steps))
}

// weightBits returns about how long each weight is, by the place of its variable from 1.
func (c *counter) weightBits(variables []cnf.Variable) map[cnf.Variable]int32 {
	if c.options.Weights == nil {
		return nil
	}
	bits := map[cnf.Variable]int32{}
	for _, w := range c.options.Weights {
		if index, found := slices.BinarySearch(variables, w.Variable); found {
			bits[cnf.Variable(index+1)] = int32(min(len(w.True)+len(w.False), 4096))
		}
	}
	return bits
}

// planFor returns the plan for a part of the root, or nil. The members stay as they are,
// so a part that has lost no variable since it was planned is the same.
func (t *traversal) planFor(p *part) *candidate {
	if t.depth > 0 {
		return nil
	}
	if c := t.plans[p.variables[0]]; c != nil && len(c.variables) == len(p.variables) {
		return c
	}
	return nil
}

// putTablesLast leaves no search after the first tables, so that no restart throws them away.
func (t *traversal) putTablesLast(parts []part) {
	rank := func(p part) int {
		if t.planFor(&p) == nil {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(parts, func(a, b part) int { return rank(a) - rank(b) })
}

// countByTables returns the count of a part that has a plan, or nil once the traversal is stopped.
func (t *traversal) countByTables(c *candidate) (models *big.Int) {
	line, err := json.Marshal(certificate.CountLine{Part: c.variables[0], Slices: c.planner.Slices(c.variables, c.ids)})
	if t.stop = cmp.Or(err, t.writer.Flush(), t.work.Spend(c.planner.Steps())); t.stop != nil {
		return nil
	}
	if t.options.OnProgress != nil {
		t.options.OnProgress(0) // which makes way for the tables' own
	}
	models, t.stop = t.options.Tables(t.ctx, t.writer.Output, append(line, '\n'))
	return models
}
