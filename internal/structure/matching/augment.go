package matching

import (
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// pushRounds is how often push-relabel runs before Hopcroft and Karp's phases
// take over. It is several times faster in practice, but they have the bound.
const pushRounds = 8

const (
	unreachable = math.MaxInt32
	batchLength = 256
)

// An augmenter grows a matching until it is maximum.
type augmenter struct {
	*Matching
	waiting []cnf.ClauseID // the unmatched clauses that may yet be matched
	// distance is, by variable, a lower bound on how many clauses must move to
	// other variables to set it free.
	distance []int32

	// These are scratch space for measure.
	queue, owned []cnf.Variable
	lists        [][]cnf.ClauseID
	holders      []cnf.ClauseID
}

func (m *Matching) augment(pushRounds int) {
	a := augmenter{Matching: m, waiting: m.unmatched(), distance: make([]int32, len(m.clauseOf))}
	for round := 0; len(a.waiting) > 0; round++ {
		a.measure()
		if round < pushRounds {
			a.push()
		} else {
			a.followShortestPaths()
		}
	}
}

// measure makes the distances exact, by a search back from the free variables.
func (a *augmenter) measure() {
	queue := slices.Grow(a.queue[:0], len(a.clauseOf))
	for variable := cnf.Variable(1); int(variable) < len(a.clauseOf); variable++ {
		a.distance[variable] = unreachable
		if a.clauseOf[variable] == 0 {
			a.distance[variable] = 0
			queue = append(queue, variable)
		}
	}
	for next := 0; next < len(queue); {
		further, levelEnd := a.distance[queue[next]]+1, len(queue)
		for batch := range slices.Chunk(queue[next:levelEnd], batchLength) {
			// Unmatched clauses lead to variable 0, whose distance stays 0.
			for _, own := range a.ownedByHolders(batch) {
				if a.distance[own] == unreachable {
					a.distance[own] = further
					queue = append(queue, own)
				}
			}
		}
		next = levelEnd
	}
	a.queue = queue
}

// ownedByHolders returns the own variable of each clause that holds one of these
// variables. It follows one table at a time, so that cache misses overlap.
func (a *augmenter) ownedByHolders(variables []cnf.Variable) []cnf.Variable {
	occurrences := a.formula.Occurrences()
	a.lists, a.holders, a.owned = a.lists[:0], a.holders[:0], a.owned[:0]
	for _, variable := range variables {
		a.lists = append(a.lists, occurrences.Of(-cnf.Literal(variable)), occurrences.Of(cnf.Literal(variable)))
	}
	for _, list := range a.lists {
		a.holders = append(a.holders, list...)
	}
	for _, id := range a.holders {
		a.owned = append(a.owned, a.variable[id])
	}
	return a.owned
}

// nearest returns the clause's variable of least distance, or 0 if all are
// unreachable, and the least distance among the others.
func (a *augmenter) nearest(clause []cnf.Literal) (best cnf.Variable, second int32) {
	least, second := int32(unreachable), int32(unreachable)
	for _, l := range clause {
		if distance := a.distance[l.Variable()]; distance < least {
			best, least, second = l.Variable(), distance, least
		} else {
			second = min(second, distance)
		}
	}
	return best, second
}

// push is a round of push-relabel, cut off after linear work. A waiting clause
// takes its nearest variable, whose owner then waits in its place.
func (a *augmenter) push() {
	for work := a.formula.Size() / 2; work >= 0 && len(a.waiting) > 0; {
		evicted := a.waiting[:0]
		for _, id := range a.waiting {
			clause := a.formula.Clause(id)
			work -= len(clause)
			variable, second := a.nearest(clause)
			if variable == 0 {
				continue
			}
			if owner := a.clauseOf[variable]; owner != 0 {
				a.variable[owner] = 0
				evicted = append(evicted, owner)
			}
			a.match(id, variable)
			a.distance[variable] = min(second, unreachable-1) + 1
		}
		a.waiting = evicted
	}
}

// A stop is a clause on an augmenting path, with the literals not yet tried and
// the distance at which it looks for its next variable.
type stop struct {
	clause   cnf.ClauseID
	tried    int32
	distance int32
}

// followShortestPaths is a phase of Hopcroft and Karp's algorithm, in which each
// waiting clause looks for a path along which the distance falls to 0.
func (a *augmenter) followShortestPaths() {
	var starts []stop
	for _, id := range a.waiting {
		if variable, _ := a.nearest(a.formula.Clause(id)); variable != 0 {
			starts = append(starts, stop{clause: id, distance: a.distance[variable]})
		}
	}
	a.waiting = a.waiting[:0]
	var path []stop
	for _, start := range starts {
		path = a.descend(append(path[:0], start))
		if len(path) == 0 {
			a.waiting = append(a.waiting, start.clause)
		}
		for _, on := range path {
			a.match(on.clause, a.formula.Clause(on.clause)[on.tried-1].Variable())
		}
	}
}

// descend extends the path to a free variable, or returns it empty. It takes the
// variables that it visits out of the phase.
func (a *augmenter) descend(path []stop) []stop {
	for len(path) > 0 {
		last := &path[len(path)-1]
		clause := a.formula.Clause(last.clause)
		if int(last.tried) == len(clause) {
			path = path[:len(path)-1]
			continue
		}
		variable := clause[last.tried].Variable()
		last.tried++
		if a.distance[variable] != last.distance {
			continue
		}
		a.distance[variable] = unreachable
		if last.distance == 0 {
			break
		}
		path = append(path, stop{clause: a.clauseOf[variable], distance: last.distance - 1})
	}
	return path
}
