package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// A subtree is a node laid out relative to its own centre.
type subtree struct {
	node     *node
	box      box
	offset   int // from the parent's centre
	children []*subtree
	// left and right are the subtree's reach at each level.
	left, right []int
}

// treeFigure prunes the sketch further if it is too wide for the page.
func (w wording) treeFigure(tree *sketch) figure {
	const widest = 1300
	f := figure{Caption: w.phrase("Each blue box is a split, with its {variable} and, in small print, the kind of split. " +
		"The {variable} is {true} along the solid line, and {false} along the dashed one. ✓ marks a {model}, and ✗ a branch that has none.")}
	var drawn int
	if f.Drawing, drawn = w.drawTree(tree, widest); drawn < tree.root.splits {
		f.Cut = fmt.Sprintf("Of the %[2]s, only the %[1]d nearest the root are shown.", drawn, words.Count(tree.root.splits, "split"))
	}
	if narrow, splits := w.drawTree(&sketch{root: tree.root.clone()}, phoneWidth); splits < drawn {
		f.Narrow = narrow
	}
	return f
}

// drawTree prunes the sketch to that width, or to one split, and says how many are left.
func (w wording) drawTree(tree *sketch, widest int) (d *drawing, splits int) {
	root := w.layOut(tree.root)
	for most := mostSplits - 1; most > 0 && slices.Max(root.right)-slices.Min(root.left) > widest; most-- {
		tree.prune(tree.root, most)
		root = w.layOut(tree.root)
	}
	d = new(drawing)
	root.draw(d, margin-slices.Min(root.left), margin)
	return d, root.splits()
}

func (n *node) clone() *node {
	copied := *n
	for branch, child := range n.children() {
		copied.branches[branch] = child.clone()
	}
	return &copied
}

// layOut puts two branches as close together as their outlines allow. A sketch is
// no deeper than mostSplits.
func (w wording) layOut(at *node) *subtree {
	const gap, leastApart = 6, 44
	s := &subtree{node: at, box: w.nodeBox(at).fitted(), children: each(at.children(), w.layOut)}
	s.left, s.right = []int{-s.box.Width / 2}, []int{s.box.Width / 2}
	if len(s.children) == 2 {
		first, second, apart := s.children[0], s.children[1], leastApart
		for level := range min(len(first.right), len(second.left)) {
			apart = max(apart, first.right[level]-second.left[level]+gap)
		}
		first.offset, second.offset = -apart/2, apart/2
	}
	for _, child := range s.children {
		for level := range child.left {
			left, right := child.offset+child.left[level], child.offset+child.right[level]
			if level+1 == len(s.left) {
				s.left, s.right = append(s.left, left), append(s.right, right)
			}
			s.left[level+1], s.right[level+1] = min(s.left[level+1], left), max(s.right[level+1], right)
		}
	}
	return s
}

func (s *subtree) draw(d *drawing, centre, y int) int {
	const pitch = twoLineHeight + 26
	s.box.X, s.box.Y = centre-s.box.Width/2, y
	index := d.place(s.box)
	for branch, child := range s.children {
		e := edge{From: index, To: child.draw(d, centre+child.offset, y+pitch), Style: ordinary}
		if s.node.kind == splitNode {
			isTrue := (s.node.literal > 0) == (branch == 0)
			e.Label = plain(isTrue)
			if !isTrue {
				e.Style = negated
			}
		}
		d.down(e)
	}
	return index
}

func (s *subtree) splits() (count int) {
	for _, child := range s.children {
		count += child.splits()
	}
	if s.node.kind == splitNode {
		count++
	}
	return count
}

func (w wording) nodeBox(at *node) box {
	b := box{Detail: w.story(at), Style: faint}
	models := words.Count(magnitude(at.models.total().String(), 6), w.the.model)
	switch at.kind {
	case splitNode:
		b.Text, b.Note, b.Style = shorten(w.label(at.literal.Variable().Literal(true)), 18), string(at.rule), positive
		if at.work.entered != "" {
			b.Note = fmt.Sprintf("%s: %s", at.work.entered, at.rule)
		}
	case modelLeaf:
		b.Text, b.Style = fmt.Sprint("✓", at.number), good
	case cubeLeaf:
		b.Text, b.Note, b.Style = fmt.Sprint("✓ cube ", at.number), models, good
	case conflictLeaf:
		b.Text, b.Note, b.Style = "✗", w.source(cnf.ClauseID(at.number)), bad
	case deadLeaf:
		b.Text, b.Note, b.Style = "✗", "no "+w.the.model, bad
	case skipLeaf:
		b.Text, b.Note = "→", fmt.Sprint("shard ", at.number)
	case cutSubtree:
		b.Text, b.Note = "not drawn", models
	case foldedRun:
		b.Text, b.Note = fmt.Sprint(at.number, " splits"), "first branches only"
	default:
		b.Text, b.Note = "?", "not reached"
	}
	return b
}
