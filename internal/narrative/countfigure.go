package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// A twig is a subtree in the picture of a count: a box, with those to its right.
type twig struct {
	box
	line  style // of the edge that leads here
	twigs []*twig
}

// A partsSketch makes the twigs of one picture.
type partsSketch struct {
	wording
	isExact bool
	isCut   bool // something is left out
}

// figure draws the largest parts of the root, and what their first splits leave.
func (s *partsSketch) figure(root *certificate.Node) figure {
	f := figure{Drawing: s.nodeTwig(s.phrase("the {formula}"), root, 2).drawn(),
		Caption: "Read from right to left. The count in a grey box is what you get by multiplying the boxes to its right. " +
			"A blue box is a component. Its count is the sum of two cases: a variable is true along the solid line, and false along the dashed one."}
	if s.isCut {
		f.Cut = "Only the largest components and their first splits are drawn."
	}
	if f.Drawing.Width > phoneWidth {
		f.Narrow = s.nodeTwig(s.phrase("the {formula}"), root, 1).drawn()
	}
	return f
}

func (t *twig) drawn() *drawing {
	d := &drawing{Sideways: true}
	var columns []int
	t.measure(0, &columns)
	t.draw(d, columns, margin, new(margin))
	return d
}

func (s *partsSketch) number(models *big.Int) string {
	if s.isExact {
		return approximate(models, 6)
	}
	return "≥ " + magnitude(models.String(), 6)
}

// nodeTwig draws a node, and that many levels of parts under it. Each factor of its count is there.
func (s *partsSketch) nodeTwig(text string, node *certificate.Node, levels int) *twig {
	t := &twig{box: box{Text: text, Note: "count " + s.number(node.Models), Style: ordinary}, line: ordinary}
	if node.Models.Sign() == 0 {
		t.Note, t.Style = "count 0", bad
		if !s.isExact {
			t.Note, t.Style = "none counted", doubtful
		}
		t.Detail = []string{text + ": " + t.Note}
		return t
	}
	t.Detail = []string{text + ": " + s.remains(node), t.Note}
	parts := largestFirst(node.Parts)
	drawn := head(parts, levels+1)
	if len(parts) == len(drawn)+1 { // "1 more component" would be no smaller
		drawn = parts
	}
	for index, part := range drawn {
		// The smaller parts are not followed, which keeps the picture to a screen.
		t.twigs = append(t.twigs, s.partTwig(part, levels > 1 && index < 2))
	}
	factor := func(text string, models *big.Int) {
		note := "× " + s.number(models)
		t.twigs = append(t.twigs, &twig{box: box{Text: text, Note: note, Detail: []string{text, note}, Style: faint}, line: ordinary})
	}
	if others := parts[len(drawn):]; len(others) > 0 {
		product := big.NewInt(1)
		for _, part := range others {
			product.Mul(product, part.Models)
		}
		factor(words.Count(len(others), "more component"), product)
		s.isCut = true
	}
	if len(node.Free) > 0 {
		factor(words.Count(len(node.Free), "free variable"), new(big.Int).Lsh(big.NewInt(1), uint(len(node.Free))))
	}
	return t
}

func (s *partsSketch) partTwig(part *certificate.Part, isFollowed bool) *twig {
	size, models := words.Count(part.Variables, "variable"), s.number(part.Models)
	t := &twig{box: box{Text: size, Note: "× " + models, Style: positive}, line: ordinary}
	t.Detail = []string{fmt.Sprintf("a component of %s, whose count is %s", size, models), "first split: " + s.settling(part)}
	if part.Split == 0 {
		return t
	}
	if !isFollowed {
		s.isCut = true
		return t
	}
	for index, branch := range part.Branches {
		l := branchLiteral(part, index)
		child := s.nodeTwig(shorten(s.label(l), 18), branch, 1)
		if l < 0 {
			child.line = negated
		}
		t.twigs = append(t.twigs, child)
	}
	if part.Split < 0 {
		slices.Reverse(t.twigs)
	}
	return t
}

// measure widens each column to its widest box.
func (t *twig) measure(column int, widths *[]int) {
	if column == len(*widths) {
		*widths = append(*widths, 0)
	}
	(*widths)[column] = max((*widths)[column], t.fitted().Width)
	for _, child := range t.twigs {
		child.measure(column+1, widths)
	}
}

// draw puts each box level with its first child, and returns its index.
func (t *twig) draw(d *drawing, widths []int, x int, y *int) int {
	const gap, pitch = 36, twoLineHeight + 8
	b := t.fitted()
	b.X, b.Y, b.Width = x, *y, widths[0]
	index := d.place(b)
	if len(t.twigs) == 0 {
		*y += pitch
	}
	for _, child := range t.twigs {
		d.across(edge{From: index, To: child.draw(d, widths[1:], x+widths[0]+gap, y), Style: child.line})
	}
	return index
}
