package slicing

import (
	"math"
	"slices"
)

// A tree is the tables of an order. Each is known by its place in the order.
type tree struct {
	order      []vertex
	scopes     [][]int32 // increasing, so the first is the parent
	bitLengths []int32   // the bits of a table's numbers at most
	cost
}

// A cost is what tables would take if the clauses ruled out no entry.
type cost struct {
	work   float64 // about nanoseconds
	ideal  float64 // the work if every table were kept whole, which slicing comes near
	memory float64 // bytes
}

// hopeless is the cost of an order with a table that is too wide. No other comes near it.
const hopeless = 0x1p200

// The verifier's figures, from the format.
const (
	widestScope = 62
	indexBits   = 20
)

// newTree does not fill in the scopes after one that is too wide.
func newTree(g *graph, order []vertex) *tree {
	t := &tree{order: order, scopes: make([][]int32, len(order)), bitLengths: make([]int32, len(order))}
	places := make([]int32, g.vertices+1)
	for place, v := range order {
		places[v] = int32(place)
	}
	for _, edge := range g.edges {
		first := int32(len(order))
		for _, v := range edge {
			first = min(first, places[v])
		}
		for _, v := range edge {
			if places[v] != first {
				t.scopes[first] = append(t.scopes[first], places[v])
			}
		}
	}
	longest := make([]int32, len(order))
	for place := range order {
		slices.Sort(t.scopes[place])
		scope := slices.Compact(t.scopes[place])
		t.scopes[place] = scope
		t.bitLengths[place] += g.bitLengthOf(order[place])
		if len(scope) > widestScope {
			t.cost = cost{hopeless, hopeless, hopeless}
			return t
		}
		if len(scope) > 0 {
			parent := scope[0]
			t.scopes[parent] = append(t.scopes[parent], scope[1:]...)
			t.bitLengths[parent] += t.bitLengths[place]
			longest[parent] = max(longest[parent], t.bitLengths[place])
		}
	}
	t.price(longest)
	return t
}

// price allows for the tables that are too wide to be kept whole, and are filled again.
// Each product is converted before it is added, so that no processor fuses the two steps.
func (t *tree) price(longest []int32) {
	const overhead = 3000 // of each table
	fills := make([]float64, len(t.order))
	for place, scope := range slices.Backward(t.scopes) {
		fills[place] = math.Inf(1)
		var entries float64
		for width := range min(len(scope), indexBits) + 1 {
			count := power(width)
			if width < len(scope) {
				count *= 2 * fills[scope[width]]
			}
			if count < fills[place] {
				fills[place], entries = count, power(width)
			}
		}
		t.work += overhead + float64(fills[place]*entryWork(longest[place], t.bitLengths[place]))
		t.ideal += overhead + tableWork(len(scope), longest[place], t.bitLengths[place])
		t.memory += float64(entries * float64(80+t.bitLengths[place]/4))
	}
}

// entryWork is the time of one entry: twice the longest factor times the others.
func entryWork(longest, bitLength int32) float64 {
	return float64(150 + int64(longest+128)*int64(bitLength-longest+128)/4096)
}

func power(exponent int) float64 { return float64(uint64(1) << min(exponent, 63)) }

// loads returns by vertex the entries of the tables that have it. If the tree is too
// wide to tell, the later vertices have more.
func (t *tree) loads() []float64 {
	loads := make([]float64, len(t.order)+1)
	for place, scope := range t.scopes {
		if t.work == hopeless {
			loads[t.order[place]] = float64(place + 1)
			continue
		}
		loads[t.order[place]] += power(len(scope))
		for _, member := range scope {
			loads[t.order[member]] += power(len(scope))
		}
	}
	return loads
}
