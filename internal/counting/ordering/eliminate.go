package ordering

import (
	"container/heap"
	"context"
	"slices"
)

// An elimination removes the vertices of a graph one by one, each time the one whose
// neighbours lack the fewest edges to be a clique, and adds those edges. A vertex
// and its neighbours at that time are a bag of a tree decomposition.
type elimination struct {
	neighbours []set // frozen once the vertex is gone
	degrees    []int32
	missing    []int64 // edges that the neighbours lack
	order      []vertex
	steps      int64

	queue   queue
	touched []vertex
	isStale []bool
	common  set
}

// eliminate stops when it has taken that many steps. What is left is then one bag.
func eliminate(ctx context.Context, neighbours []set, ties []uint32, mostHandicap uint32, steps int64) *elimination {
	e := &elimination{
		neighbours: neighbours, degrees: make([]int32, len(neighbours)), missing: make([]int64, len(neighbours)),
		isStale: make([]bool, len(neighbours)), order: make([]vertex, 0, len(neighbours)),
	}
	e.queue = queue{entries: make([]entry, 0, len(neighbours)), places: make([]int32, len(neighbours))}
	for v, own := range neighbours {
		degree := own.size()
		e.degrees[v] = int32(degree)
		e.missing[v] += int64(degree) * int64(degree-1)
		for u := range own.all() {
			if u >= vertex(v) {
				break
			}
			e.common = intersect(e.common[:0], own, neighbours[u])
			shared := int64(e.common.size())
			e.missing[v] -= shared
			e.missing[u] -= shared
		}
	}
	for v := range neighbours {
		e.steps += 64 + 4*int64(e.degrees[v])
		e.missing[v] /= 2
		if e.degrees[v] > 0 {
			e.queue.places[v] = int32(len(e.queue.entries))
			e.queue.entries = append(e.queue.entries, entry{e.missing[v], e.degrees[v], ties[v], vertex(v), 256 + int32(ties[v]%(mostHandicap+1))})
		}
	}
	heap.Init(&e.queue)
	steps += e.steps // what is linear in the graph is always allowed
	for e.queue.Len() > 0 && e.steps+e.queue.entries[0].missing < steps && ctx.Err() == nil {
		v := e.queue.entries[0].vertex
		heap.Pop(&e.queue)
		e.remove(v)
	}
	return e
}

func (e *elimination) remove(v vertex) {
	e.order = append(e.order, v)
	if e.missing[v] > 0 {
		bag := slices.Collect(e.neighbours[v].all())
		e.steps += int64(len(bag) * len(bag))
		for index, a := range bag {
			for _, b := range bag[:index] {
				if !e.neighbours[a].has(b) {
					e.join(a, b)
				}
			}
		}
	}
	for u := range e.neighbours[v].all() {
		// Of u's other neighbours, those outside the bag lacked an edge to v.
		e.missing[u] -= int64(e.degrees[u] - e.degrees[v])
		e.degrees[u]--
		e.neighbours[u].remove(v)
		e.touch(u)
	}
	e.steps += 8 * int64(len(e.touched))
	for _, u := range e.touched {
		if e.isStale[u] = false; u != v {
			place := e.queue.places[u]
			e.queue.entries[place].missing, e.queue.entries[place].degree = e.missing[u], e.degrees[u]
			heap.Fix(&e.queue, int(place))
		}
	}
	e.touched = e.touched[:0]
}

func (e *elimination) join(a, b vertex) {
	e.common = intersect(e.common[:0], e.neighbours[a], e.neighbours[b])
	shared := int32(0)
	for u := range e.common.all() {
		e.missing[u]--
		e.touch(u)
		shared++
	}
	e.steps += 16 + 2*int64(shared) + int64(len(e.neighbours[a])+len(e.neighbours[b]))
	for _, end := range [2]vertex{a, b} {
		e.missing[end] += int64(e.degrees[end] - shared)
		e.degrees[end]++
		e.neighbours[end].add(a ^ b ^ end)
	}
}

func (e *elimination) touch(v vertex) {
	if !e.isStale[v] {
		e.isStale[v], e.touched = true, append(e.touched, v)
	}
}

type entry struct {
	missing int64
	degree  int32
	tie     uint32
	vertex  vertex
	// handicap multiplies missing, so that each try goes another way.
	handicap int32
}

// A queue is a heap of the vertices that are left. It is filled once, before heap.Init.
type queue struct {
	entries []entry
	places  []int32
}

func (q *queue) Len() int { return len(q.entries) }

func (q *queue) Less(i, j int) bool {
	a, b := &q.entries[i], &q.entries[j]
	switch costA, costB := a.missing*int64(a.handicap), b.missing*int64(b.handicap); {
	case costA != costB:
		return costA < costB
	case a.degree != b.degree:
		return a.degree < b.degree
	}
	return a.tie < b.tie
}

func (q *queue) Swap(i, j int) {
	q.entries[i], q.entries[j] = q.entries[j], q.entries[i]
	q.places[q.entries[i].vertex], q.places[q.entries[j].vertex] = int32(i), int32(j)
}

func (q *queue) Push(any) { panic("ordering: the queue only shrinks") }

func (q *queue) Pop() any {
	q.entries = q.entries[:len(q.entries)-1]
	return nil
}
