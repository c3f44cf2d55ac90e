package slicing

import "slices"

// mostTopTables bounds the sets of a topTree, which have a bit for each table.
const mostTopTables = 4096

// A topTree is the part of a tree where the work is: the wide tables and those above them, in a
// form that rotations can change. The narrow tables below stay as they are.
type topTree struct {
	nodes   []node   // the last is the root, which stands for no table
	narrow  []vertex // of the tables below, in their order
	scratch nodeSet
}

// A node is a table, which sums out one vertex.
type node struct {
	vertex     vertex
	neighbours nodeSet // those whose vertices share an edge or a narrow table with this one
	scope      nodeSet
	width      int // the size of the scope
	parent     int32
	children   []int32
	// bitLength bounds the table's numbers. ownBitLength is the part of it that comes from
	// the vertex and the narrow tables, and not from the children.
	bitLength, ownBitLength int32
	work                    float64
}

// A nodeSet has a bit for each node.
type nodeSet []uint64

func (s nodeSet) has(n int32) bool { return s[n>>6]>>(n&63)&1 != 0 }

func (s nodeSet) add(n int32) { s[n>>6] |= 1 << (n & 63) }

func (s nodeSet) addAll(other nodeSet) {
	for index, word := range other {
		s[index] |= word
	}
}

// noNode is the node of a table that is not in the top.
const noNode = -1

// chooseTop returns the node of each table, and how many there are.
func chooseTop(t *tree) (nodeOf []int32, count int32) {
	for widestNarrow := 6; ; widestNarrow++ {
		nodeOf, count = slices.Repeat([]int32{noNode}, len(t.order)), 0
		isAboveWide := make([]bool, len(t.order))
		for place, scope := range t.scopes {
			if len(scope) <= widestNarrow && !isAboveWide[place] {
				continue
			}
			nodeOf[place] = count
			count++
			if len(scope) > 0 {
				isAboveWide[scope[0]] = true
			}
		}
		if count <= mostTopTables {
			return nodeOf, count
		}
	}
}

func newTopTree(g *graph, t *tree) *topTree {
	nodeOf, root := chooseTop(t)
	words := int(root/64 + 1)
	top := &topTree{nodes: make([]node, root+1), scratch: make(nodeSet, words)}
	for index := range top.nodes {
		top.nodes[index] = node{neighbours: make(nodeSet, words), scope: make(nodeSet, words), parent: root}
	}
	top.joinEdges(g, t, nodeOf)
	for place, scope := range t.scopes {
		if nodeOf[place] != noNode {
			top.nodes[nodeOf[place]].ownBitLength += g.bitLengthOf(t.order[place])
			top.addTable(t, place, nodeOf)
			continue
		}
		top.narrow = append(top.narrow, t.order[place])
		if len(scope) > 0 && nodeOf[scope[0]] != noNode {
			top.join(scope, nodeOf)
			top.nodes[nodeOf[scope[0]]].ownBitLength += t.bitLengths[place]
		}
	}
	return top
}

func (top *topTree) root() int32 { return int32(len(top.nodes) - 1) }

func (top *topTree) joinEdges(g *graph, t *tree, nodeOf []int32) {
	placeOf := make([]int32, len(t.order)+1)
	for place, v := range t.order {
		placeOf[v] = int32(place)
	}
	var places []int32
	for _, edge := range g.edges {
		places = places[:0]
		for _, v := range edge {
			places = append(places, placeOf[v])
		}
		top.join(places, nodeOf)
	}
}

// join makes neighbours of those of these tables that are in the top.
func (top *topTree) join(places, nodeOf []int32) {
	for _, first := range places {
		for _, second := range places {
			if nodeOf[first] != noNode && nodeOf[second] != noNode {
				top.nodes[nodeOf[first]].neighbours.add(nodeOf[second])
			}
		}
	}
}

// addTable fills in the node of a table, once those below it have theirs.
func (top *topTree) addTable(t *tree, place int, nodeOf []int32) {
	n, scope := &top.nodes[nodeOf[place]], t.scopes[place]
	n.vertex, n.width, n.bitLength = t.order[place], len(scope), t.bitLengths[place]
	var longestFactor int32
	for _, child := range n.children {
		longestFactor = max(longestFactor, top.nodes[child].bitLength)
	}
	n.work = tableWork(n.width, longestFactor, n.bitLength)
	for _, member := range scope {
		n.scope.add(nodeOf[member])
	}
	if len(scope) > 0 {
		n.parent = nodeOf[scope[0]]
	}
	parent := &top.nodes[n.parent]
	parent.children = append(parent.children, nodeOf[place])
}

// order returns the order of elimination that the tree now stands for.
func (top *topTree) order() []vertex { return top.appendBelow(top.narrow, top.root()) }

func (top *topTree) appendBelow(order []vertex, parent int32) []vertex {
	for _, child := range top.nodes[parent].children {
		order = top.appendBelow(order, child)
		order = append(order, top.nodes[child].vertex)
	}
	return order
}
