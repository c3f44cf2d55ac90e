package counts

import (
	"math"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A graphRecorder writes down what a counter has checked, and has no say in the
// verdict. Its methods do nothing on nil, so a plain count needs none of this file.
type graphRecorder struct {
	meter   *base.Meter
	levels  int // of nodes to keep; the root is the first
	isShown []bool

	graph   certificate.Graph
	nodes   []*certificate.Node // those that are open
	parts   []*certificate.Part // those that are open
	byID    map[certificate.PartID]*certificate.Part
	settled int
}

func (g *graphRecorder) restart() {
	if g != nil {
		g.graph, g.nodes, g.parts, g.settled = certificate.Graph{}, nil, nil, 0
		g.byID = map[certificate.PartID]*certificate.Part{}
	}
}

// keepOnly cuts off at that level what is recorded from now on.
func (g *graphRecorder) keepOnly(levels int) {
	if g.levels = levels; levels != math.MaxInt {
		g.graph.Parts = nil
	}
}

func (g *graphRecorder) openNode(assigned []cnf.Literal, free []cnf.Variable) {
	if g == nil {
		return
	}
	node := &certificate.Node{}
	g.nodes = append(g.nodes, node)
	if len(g.nodes) > g.levels {
		return
	}
	g.meter.Charge(4 * base.ByteCost * (len(assigned) + len(free)))
	node.Literals = slices.DeleteFunc(slices.Clone(assigned), func(l cnf.Literal) bool { return !g.isShown[l.Variable()] })
	node.Free = slices.Clone(free)
	slices.Sort(node.Free)
}

func (g *graphRecorder) closeNode(models *big.Int) {
	if g == nil {
		return
	}
	node := g.nodes[len(g.nodes)-1]
	node.Models = models
	g.nodes = g.nodes[:len(g.nodes)-1]
	switch {
	case len(g.nodes) == 0:
		g.graph.Root = node
	case len(g.nodes) < g.levels:
		g.meter.Charge(16 * base.ByteCost * len(models.Bits()))
		part := g.parts[len(g.parts)-1]
		part.Branches = append(part.Branches, node)
	}
}

func (g *graphRecorder) openPart(variables int, line *certificate.CountLine) {
	if g != nil {
		g.parts = append(g.parts, &certificate.Part{Variables: variables, Split: line.Split, Class: line.Class, Slices: len(line.Slices)})
	}
}

func (g *graphRecorder) closePart(id certificate.PartID, models *big.Int) {
	if g == nil {
		return
	}
	part := g.parts[len(g.parts)-1]
	part.Index, part.Models = g.settled, models
	g.parts = g.parts[:len(g.parts)-1]
	g.settled++
	if g.levels == math.MaxInt {
		g.graph.Parts = append(g.graph.Parts, part)
	}
	g.byID[id] = part // no line can reuse the ID 0
	g.reuse(id)
}

func (g *graphRecorder) reuse(id certificate.PartID) {
	if g != nil {
		node := g.nodes[len(g.nodes)-1]
		node.Parts = append(node.Parts, g.byID[id])
	}
}

func (g *graphRecorder) finished() *certificate.Graph {
	if g == nil {
		return nil
	}
	return &g.graph
}
