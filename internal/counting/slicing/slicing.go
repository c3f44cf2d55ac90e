// Package slicing plans the tables that count a part. It cuts the part into slices, and
// seeks a cheap order of elimination for each. The verifier does the sums.
package slicing

import (
	"context"
	"math"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Planner holds the best plan so far for a formula that has no unit or empty clause.
type Planner struct {
	ctx         context.Context
	part        *cnf.Formula
	occurrences *cnf.Occurrences
	weights     map[vertex]int32
	slices      []slice

	spent, allowance int64
}

// A slice has no order if propagation refutes its cube, or it has had no try.
type slice struct {
	cube    []cnf.Literal
	longest int // a clause with more literals has a vertex
	order   []vertex
	cost

	tries     int
	isRefuted bool
	isFinal   bool
}

// A Guide returns the variable on which a cube must be cut first, or 0. It is told by
// literal index what the cube forces.
type Guide func(isTrue []bool) cnf.Variable

// New returns a planner that has found no order yet. It is told the length in bits of
// each variable's weights. Those and the guide may be nil.
func New(ctx context.Context, part *cnf.Formula, weights map[cnf.Variable]int32, guide Guide) *Planner {
	p := &Planner{ctx: ctx, part: part, occurrences: part.Occurrences(), weights: weights}
	p.follow(nil, guide)
	return p
}

func (p *Planner) follow(cube []cnf.Literal, guide Guide) {
	isTrue := p.propagate(cube)
	if isTrue != nil && guide != nil {
		if variable := guide(isTrue); variable != 0 {
			p.follow(with(cube, variable.Literal(true)), guide)
			p.follow(with(cube, variable.Literal(false)), guide)
			return
		}
	}
	s := slice{cube: cube, isRefuted: isTrue == nil}
	if !s.isRefuted {
		s.cost = cost{hopeless, hopeless, hopeless}
	}
	p.slices = append(p.slices, s)
}

func with(cube []cnf.Literal, l cnf.Literal) []cnf.Literal {
	return append(cube[:len(cube):len(cube)], l)
}

const (
	// mostSlices bounds the line, in which each slice has a whole order.
	mostSlices = 256
	// A slice is cut until it fits in roomy, and a plan is of no use if one exceeds cramped.
	roomy, cramped = 1 << 30, 4 << 30
	// workPerStep is the nanoseconds of a step of the search.
	workPerStep = 3
	// mostVertices is the format's limit on an order.
	mostVertices = 1 << 18
)

// Steps returns about how many steps of the search take as long as the tables might.
// While the plan can still be improved, it is hopeful.
func (p *Planner) Steps() int64 {
	var work float64
	for _, s := range p.slices {
		switch {
		case !s.isFinal:
			work += s.ideal
		case s.memory > cramped || len(s.order) > mostVertices:
			return math.MaxInt64
		default:
			work += s.work
		}
	}
	if p.weights != nil {
		work *= 2 // for the models are counted too
	}
	if work >= 0x1p62 {
		return math.MaxInt64
	}
	return int64(work / workPerStep)
}

// Improve works on the costliest slices, until about that many steps are spent in all, or
// no more is worth doing. A slice whose cost is out of all proportion gets only tries, from
// a small share of those steps.
func (p *Planner) Improve(allowance int64) {
	const proportion, longShot = workPerStep << 13, 256
	p.allowance = allowance
	for index := p.costliest(); index >= 0 && p.spent < allowance && p.ctx.Err() == nil; index = p.costliest() {
		s := &p.slices[index]
		isInReach := s.ideal <= proportion*float64(allowance)
		switch {
		case p.deservesTry(s) && (isInReach || s.tries == 0 || p.spent < allowance/longShot):
			p.try(s)
		case isInReach:
			p.cutIfBetter(index)
		default:
			return
		}
	}
}

// Spent returns the steps that planning has taken.
func (p *Planner) Spent() int64 { return p.spent }

// costliest returns the index of a slice that is not final, or −1.
func (p *Planner) costliest() int {
	best := -1
	for index, s := range p.slices {
		if !s.isFinal && !s.isRefuted && (best < 0 || s.work > p.slices[best].work) {
			best = index
		}
	}
	return best
}

// longestCliques is what the tries take in turn for the longest clause that has no vertex.
var longestCliques = [...]int{10, 4, 10, 24, 10, 6}

func (p *Planner) deservesTry(s *slice) bool {
	const workPerTry = 1e9
	return s.tries < len(longestCliques) && s.ideal > workPerTry*float64(s.tries*s.tries)
}

// try finds an order afresh, and keeps it if it is the best so far.
func (p *Planner) try(s *slice) {
	longest := longestCliques[s.tries]
	g := p.graphOf(s.cube, longest)
	order, spent := g.greedyOrder(p.ctx, min(p.allowance, mostEffort)+16*p.pass(), uint64(s.tries))
	t := newTree(g, order)
	if s.tries == 0 {
		for _, sweep := range g.sweeps() {
			if rival := newTree(g, sweep); rival.ideal < t.ideal {
				t = rival
			}
		}
	}
	effort := p.effortFor(t.cost)
	t = anneal(p.ctx, g, t, effort, uint64(s.tries))
	if s.order == nil || t.ideal < s.ideal {
		s.longest, s.order, s.cost = longest, t.order, t.cost
	}
	s.tries++
	p.spent += spent + effort + 4*p.pass()
}

const mostEffort = 4e7

// effortFor returns the steps that annealing an order is worth.
func (p *Planner) effortFor(c cost) int64 {
	if c.ideal >= hopeless {
		return 0
	}
	return min(int64(min(c.ideal/400, mostEffort)), p.allowance)
}

// pass returns the steps that it takes to price an order.
func (p *Planner) pass() int64 { return 30 * int64(p.part.Size()) }

// Slices returns the plan for the part's line. The part has these variables, and its
// clauses have these IDs. Improve must have run until it had no more to do.
func (p *Planner) Slices(variables []cnf.Variable, ids []cnf.ClauseID) []certificate.Slice {
	var plan []certificate.Slice
	for _, s := range p.slices {
		summands := []certificate.Summand{0}
		for _, variable := range variables {
			summands = append(summands, certificate.Summand(variable))
		}
		for id, clause := range p.part.All() {
			if len(clause) > s.longest && s.order != nil {
				summands = append(summands, -certificate.Summand(ids[id-1]))
			}
		}
		own := certificate.Slice{Cube: rename(s.cube, variables)}
		for _, v := range s.order {
			own.Order = append(own.Order, summands[v])
		}
		plan = append(plan, own)
	}
	return plan
}

func rename(cube []cnf.Literal, variables []cnf.Variable) []cnf.Literal {
	renamed := make([]cnf.Literal, len(cube))
	for index, l := range cube {
		renamed[index] = variables[l.Variable()-1].Literal(l > 0)
	}
	return renamed
}
