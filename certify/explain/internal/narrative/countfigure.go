package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// A twig is a box of the picture of a count, with those to its right.
type twig struct {
	box
	line  style // of the edge that leads here
	twigs []*twig
}

// partsFigure draws the largest parts of the root, and what their first splits leave.
func (w wording) partsFigure(root *certificate.Node) figure {
	top := w.nodeTwig("the formula", root, 2)
	d := &drawing{Sideways: true}
	var columns []int
	top.measure(0, &columns)
	top.draw(d, columns, margin, new(margin))
	return figure{Drawing: d, Cut: "Only the largest parts and their first splits are drawn.",
		Caption: "A node multiplies its parts, and doubles for each free variable. A part adds the two values of one variable: true along a solid line, false along a dashed one."}
}

// nodeTwig draws a node, and that many levels of parts under it.
func (w wording) nodeTwig(text string, node *certificate.Node, levels int) *twig {
	t := &twig{box: box{Text: text, Note: countModels(node.Models, 6), Style: ordinary}, line: ordinary}
	if node.Models.Sign() == 0 {
		t.Note, t.Style, t.Detail = "none counted", bad, []string{text + ": no model is counted"}
		return t
	}
	t.Detail = []string{text + ": " + w.remains(node), t.Note}
	parts := largestFirst(node.Parts)
	drawn := head(parts, levels+1)
	for index, part := range drawn {
		// The smaller parts are not followed, which keeps the picture to a screen.
		t.twigs = append(t.twigs, w.partTwig(part, levels > 1 && index < 2))
	}
	if more := len(parts) - len(drawn); more > 0 {
		text := "× " + words.Count(more, "more part")
		t.twigs = append(t.twigs, &twig{box: box{Text: text, Detail: []string{text}, Style: faint}, line: ordinary})
	}
	return t
}

func (w wording) partTwig(part *certificate.Part, isFollowed bool) *twig {
	size, models := "× "+words.Count(part.Variables, "variable"), countModels(part.Models, 6)
	t := &twig{box: box{Text: size, Note: models, Style: positive}, line: ordinary}
	t.Detail = []string{fmt.Sprintf("a part of %s, with %s", words.Count(part.Variables, "variable"), models), "first split: " + w.settling(part)}
	if !isFollowed || part.Split == 0 {
		return t
	}
	for index, branch := range part.Branches {
		l := branchLiteral(part, index)
		child := w.nodeTwig(shorten(w.label(l), 18), branch, 1)
		if l < 0 {
			child.line = negated
		}
		t.twigs = append(t.twigs, child)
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
