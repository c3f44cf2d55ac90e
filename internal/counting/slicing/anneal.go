package slicing

import (
	"context"
	"math/bits"
	"math/rand/v2"
)

// Simulated annealing improves a tree by random rotations. It takes every rotation that saves
// work, and at first also some that add a little, so that it can leave a local optimum.
const (
	stepsPerRotation = 30
	stages           = 32
	// A temperature is the share by which a rotation may typically raise the work of its two tables.
	firstTemperature, lowestTemperature = 0.25, 0.04
)

// anneal returns the better of the tree and what that many steps make of it.
func anneal(ctx context.Context, g *graph, t *tree, steps int64, seed uint64) *tree {
	if t.work == hopeless || steps == 0 {
		return t
	}
	top := newTopTree(g, t)
	tables := uint64(top.root())
	if tables < 2 {
		return t
	}
	random := rand.NewPCG(seed, 2)
	for stage := 0; stage < stages && ctx.Err() == nil; stage++ {
		temperature := temperatureAt(stage)
		for range steps / stepsPerRotation / stages {
			// The high half of the bits chooses the table, and the low half the tolerance.
			draw := random.Uint64()
			table := int32((draw >> 32) * tables >> 32)
			tolerance := 1 + float64(temperature*exponential(uint32(draw)))
			top.tryRotation(table, tolerance)
		}
	}
	if found := newTree(g, top.order()); found.ideal < t.ideal {
		return found
	}
	return t
}

// temperatureAt falls evenly from stage to stage. The last stage takes only improvements.
func temperatureAt(stage int) float64 {
	if stage == stages-1 {
		return 0
	}
	return firstTemperature + float64((lowestTemperature-firstTemperature)*float64(stage)/(stages-1))
}

// exponential turns random bits into a number that is about exponentially distributed: their
// leading zeros, and a fraction. Unlike a logarithm, that is the same on every processor.
func exponential(random uint32) float64 {
	return float64(256*bits.LeadingZeros32(random)+int(random&255)) / 256
}
