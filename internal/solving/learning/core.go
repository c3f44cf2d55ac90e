// Package learning holds what every clause-learning search here is made of: the clauses,
// the trail, propagation, conflict analysis with LRAT hints, and the deletion of lemmas.
// What to decide, when to restart and which lemmas to keep is left to its users, the
// solver of package search and the counter's oracle.
//
// # Invariants
//
// These hold between calls, and at each conflict.
//
// Trail. The true literals are exactly those on the trail, each once, and their
// negations are the false ones. A variable's level is that of its place there.
//
// Reasons. Above level 0, a literal has no reason exactly if it opens its level. A
// reason is a live clause that holds the literal, and whose other literals became
// false earlier. So hints can follow the trail, and a deletion must spare reasons.
//
// Watches. A watched clause is on the lists of its first two literals, once each, and
// on no other. A watch's blocker is a literal of its clause, and its flag is set exactly
// if the clause is binary.
package learning

import (
	"errors"
	"math/bits"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// errTooLarge says that the clauses no longer fit their 31-bit references.
var errTooLarge = errors.New("the search cannot hold more than 8 GB of clauses")

// A tick is about one visit to a watch.
const stepsPerTick = 2

// A Core is the state of one search.
type Core struct {
	Clauses
	Trail
	analysis
	Proof *Proof
	Work  *budget.Budget

	// Watches is indexed by the literal whose falsehood wakes them.
	Watches [][]Watch
	// Units are the clauses of at most one literal that level 0 has not taken in.
	Units []Reference
	// Learnt are the lemmas that may be deleted, oldest first. None is before FirstLearnt.
	Learnt      []Reference
	FirstLearnt Reference

	// Unless Scope is 0, clauses force only the variables whose entry in Entered is at
	// least Scope.
	Scope   int64
	Entered []int64

	unitIDs     []cnf.ClauseID // by variable of level 0: the unit clause that fixes it
	unitsProved int            // how much of the trail has its unit

	// Spent are the ticks that the budget has been charged, and owed the others.
	Spent, owed int64
}

// NewCore takes over the clauses. It heeds none of them until it is told to by Watch.
func NewCore(variables int, clauses *Clauses, proof *Proof, work *budget.Budget) Core {
	return Core{
		Clauses: *clauses, Trail: newTrail(variables), analysis: analysis{marks: make([]mark, variables+1)},
		Proof: proof, Work: work, Watches: carveWatches(variables, clauses), FirstLearnt: clauses.end(),
		unitIDs: make([]cnf.ClauseID, variables+1),
	}
}

func carveWatches(variables int, clauses *Clauses) [][]Watch {
	watched := make([]int32, 2*variables+2)
	for _, literals := range clauses.All() {
		if len(literals) >= 2 {
			watched[literals[0]]++
			watched[literals[1]]++
		}
	}
	return Carve[Watch](watched)
}

// Carve cuts empty lists of these capacities from one block.
func Carve[T any](capacities []int32) [][]T {
	total := 0
	for _, capacity := range capacities {
		total += int(capacity)
	}
	lists, block := make([][]T, len(capacities)), make([]T, total)
	for index, capacity := range capacities {
		lists[index], block = block[:0:capacity], block[capacity:]
	}
	return lists
}

// Tick counts work.
func (c *Core) Tick(ticks int) { c.owed += int64(ticks) }

// Ticks returns all the work so far.
func (c *Core) Ticks() int64 { return c.Spent + c.owed }

// Charge passes the work done so far to the budget, with some more steps of the caller's.
// It must come between the adding of a clause and that of the next.
func (c *Core) Charge(steps int) error {
	if int64(len(c.words)) >= int64(binaryFlag) {
		return errTooLarge
	}
	ticks := c.owed
	c.Spent, c.owed = c.Spent+ticks, 0
	return c.Work.Spend(stepsPerTick*ticks + int64(steps))
}

// Luby returns a term of 1, 1, 2, 1, 1, 2, 4, …, counting from 1. It spaces restarts.
func Luby(index uint64) int64 {
	for index&(index+1) != 0 {
		index -= 1<<(bits.Len64(index)-1) - 1
	}
	return int64(index+1) / 2
}
