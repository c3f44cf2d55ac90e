package slicing

// sweeps returns orders that pass over the graph from one end to the other: as the
// variables are numbered, and by distance from a far vertex. On grids and unrolled
// circuits those are much narrower than a greedy order, which eats in from all sides.
func (g *graph) sweeps() [][]vertex {
	numbered := make([]vertex, g.vertices)
	for index := range numbered {
		numbered[index] = vertex(index + 1)
	}
	holders := make([][]int32, g.vertices+1)
	for index, edge := range g.edges {
		for _, v := range edge {
			holders[v] = append(holders[v], int32(index))
		}
	}
	farthestFirst := g.byDistance(holders, numbered)
	return [][]vertex{numbered, g.byDistance(holders, farthestFirst)}
}

// byDistance searches breadth first from each start that it has not yet reached, and
// returns the vertices with the last one first.
func (g *graph) byDistance(holders [][]int32, starts []vertex) []vertex {
	order := make([]vertex, g.vertices)
	isReached, isFollowed := make([]bool, g.vertices+1), make([]bool, len(g.edges))
	free := len(order)
	reach := func(v vertex) {
		if !isReached[v] {
			free--
			order[free], isReached[v] = v, true
		}
	}
	for _, start := range starts {
		next := free - 1
		for reach(start); next >= free; next-- {
			for _, index := range holders[order[next]] {
				if isFollowed[index] {
					continue
				}
				isFollowed[index] = true
				for _, v := range g.edges[index] {
					reach(v)
				}
			}
		}
	}
	return order
}
