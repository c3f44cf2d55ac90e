package slicing

import (
	"cmp"
	"slices"
	"sync"

	"github.com/satcert/satcert/proofs/cnf"
)

// cutIfBetter halves a slice if that saves work, makes it fit in memory, or gives more
// cores something to do. Otherwise the slice is final.
func (p *Planner) cutIfBetter(index int) {
	const leastWork, cores, gain = 5e8, 32, 0.9
	whole := &p.slices[index]
	whole.isFinal = true
	isCramped := whole.memory > roomy
	if whole.ideal >= hopeless || len(p.slices) >= mostSlices || whole.work < leastWork && !isCramped {
		return
	}
	halves := p.halve(whole, func(cnf.Variable) bool { return true })
	if halves == nil {
		return
	}
	isLarge := whole.work > totalWork(p.slices)/cores && totalWork(halves) < 1.5*whole.work
	if isCramped || isLarge || totalWork(halves) < gain*whole.work {
		p.slices = slices.Replace(p.slices, index, index+1, halves...)
	}
}

func totalWork(all []slice) (work float64) {
	for _, s := range all {
		work += s.work
	}
	return work
}

// halve cuts on the variable that leaves the least work, and anneals each half. The
// halves often differ much, as what one value forces takes edges out of the graph.
// It returns nil if no variable is left that may be cut on.
func (p *Planner) halve(whole *slice, mayCut func(cnf.Variable) bool) (best []slice) {
	for _, variable := range p.candidates(whole, mayCut) {
		halves := p.halvesOn(whole, variable, false)
		if best == nil || totalWork(halves) < totalWork(best) {
			best = halves
		}
	}
	if best == nil {
		return nil
	}
	return p.halvesOn(whole, best[0].cube[len(whole.cube)].Variable(), true)
}

// candidates returns a few variables that are in the largest tables, and in many clauses.
func (p *Planner) candidates(s *slice, mayCut func(cnf.Variable) bool) (variables []cnf.Variable) {
	const most, workPerCandidate = 8, 200 // in passes
	isTrue := p.propagate(s.cube)
	loads := newTree(p.graphOf(s.cube, s.longest), s.order).loads()
	var heaviest float64
	for v := cnf.Variable(1); int(v) <= p.part.Variables(); v++ {
		if p.occurrencesOf(v) > 0 && mayCut(v) && !isTrue[v.Literal(true).Index()] && !isTrue[v.Literal(false).Index()] {
			variables, heaviest = append(variables, v), max(heaviest, loads[v])
		}
	}
	score := func(v cnf.Variable) float64 {
		if s.ideal >= hopeless {
			return loads[v]
		}
		return loads[v] * float64(p.occurrencesOf(v))
	}
	variables = slices.DeleteFunc(variables, func(v cnf.Variable) bool { return loads[v] < heaviest/2 })
	slices.SortStableFunc(variables, func(a, b cnf.Variable) int { return cmp.Compare(score(b), score(a)) })
	affordable := int(min(1+s.work/float64(workPerCandidate*p.pass()), most))
	return variables[:min(len(variables), affordable)]
}

func (p *Planner) occurrencesOf(v cnf.Variable) int {
	return len(p.occurrences.Of(v.Literal(true))) + len(p.occurrences.Of(v.Literal(false)))
}

// halvesOn works on the two halves side by side. They share nothing that changes.
func (p *Planner) halvesOn(whole *slice, variable cnf.Variable, isAnnealed bool) []slice {
	halves := make([]slice, 2)
	var efforts [2]int64
	var group sync.WaitGroup
	for side := range halves {
		group.Go(func() {
			half := &halves[side]
			*half = slice{cube: with(whole.cube, variable.Literal(side == 0)), longest: whole.longest, tries: len(longestCliques)}
			g := p.graphOf(half.cube, half.longest)
			if half.isRefuted = g == nil; half.isRefuted {
				return
			}
			t := newTree(g, whole.order)
			if isAnnealed {
				efforts[side] = p.effortFor(t.cost)
				t = anneal(p.ctx, g, t, efforts[side], uint64(len(p.slices)))
			}
			half.order, half.cost = t.order, t.cost
			if t.work == hopeless {
				half.work = max(whole.work/2, hopeless/0x1p64) // all that is known
			}
		})
	}
	group.Wait()
	p.spent += 2*p.pass() + efforts[0] + efforts[1]
	return halves
}

// A Piece is a cube, and a measure of the work that its models take to count.
type Piece struct {
	Cube []cnf.Literal
	Work float64
}

// Cut halves the costliest piece, on the variables that it may, until there are that
// many with work in them or no more can be.
func (p *Planner) Cut(count int, mayCut func(cnf.Variable) bool) (pieces []Piece) {
	for p.allowance = mostEffort; p.deservesTry(&p.slices[0]); {
		p.try(&p.slices[0])
	}
	for index := p.costliest(); index >= 0 && count > 1 && p.ctx.Err() == nil; index = p.costliest() {
		p.slices[index].isFinal = true
		halves := p.halve(&p.slices[index], mayCut)
		if halves == nil {
			continue
		}
		p.slices = slices.Replace(p.slices, index, index+1, halves...)
		if !halves[0].isRefuted && !halves[1].isRefuted {
			count--
		}
	}
	for _, s := range p.slices {
		pieces = append(pieces, Piece{s.cube, min(s.work, s.ideal)})
	}
	return pieces
}
