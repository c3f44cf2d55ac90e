package narrative

import (
	"fmt"

	"github.com/rivo/uniseg"
)

// A figure shows one part of a witness, as a drawing, chips or a table.
type figure struct {
	Title   string
	Caption string
	Cut     string // what is left out
	Drawing *drawing
	Narrow  *drawing // a smaller one for narrow screens, or nil
	Chips   []chip
	Table   *table
	Bars    []bar
}

// A style is a CSS class. Each differs from the others by more than colour.
type style string

const (
	ordinary style = "ordinary"
	positive style = "positive"
	negative style = "negative"
	chosen   style = "chosen"
	faint    style = "faint"
	good     style = "good"
	bad      style = "bad"
	doubtful style = "doubtful"
	lost     style = "lost"
	kept     style = "kept"
	gained   style = "gained"
	joint    style = "joint"   // a connective between two chips
	negated  style = "negated" // an edge to a variable that the clause negates
)

// A chip is a literal or a variable.
type chip struct {
	Text, Detail string
	Style        style
}

type table struct {
	Header []string
	Rows   [][]cell
	Dense  bool
}

type cell struct {
	Text   string
	Detail string // for a tooltip
	Style  style
	Bar    int // a length from 1 to 100 to draw before the text, or 0
}

// A drawing is a graph with a layout. SVG uses the layout, and DOT makes its own.
type drawing struct {
	Width, Height int
	Boxes         []box
	Edges         []edge
	Headings      []heading
	Sideways      bool // edges run from left to right
}

// A heading is text above a group of boxes.
type heading struct {
	X, Y int
	Text string
}

type box struct {
	X, Y, Width, Height int
	Text                string
	Note                string   // a smaller line under the text
	Aside               string   // to the right of the box
	Detail              []string // the whole story, for a tooltip and for DOT
	Style               style
	Anchor              string // of the section that the box links to
}

type edge struct {
	From, To int // indexes of boxes
	Path     string
	Style    style
	Arrow    bool
	Label    string // for DOT
}

const (
	margin        = 6
	lineHeight    = 28 // of a box with one line
	twoLineHeight = 40
)

// textWidth is an upper bound for the page's monospaced font at 12 pixels.
func textWidth(text string) int { return (uniseg.StringWidth(text)*73 + 9) / 10 }

// fitted returns the box with the size that its text needs.
func (b box) fitted() box {
	b.Width, b.Height = max(textWidth(b.Text), textWidth(b.Note)*7/8)+18, lineHeight
	if b.Note != "" {
		b.Height = twoLineHeight
	}
	return b
}

// Centre returns the middle of the box from left to right.
func (b box) Centre() int { return b.X + b.Width/2 }

// Middle returns the middle of the box from top to bottom.
func (b box) Middle() int { return b.Y + b.Height/2 }

// Right returns the right side of the box.
func (b box) Right() int { return b.X + b.Width }

func (b box) bottom() int { return b.Y + b.Height }

// place adds a box and returns its index.
func (d *drawing) place(b box) int {
	right := b.Right()
	if b.Aside != "" {
		right += 12 + textWidth(b.Aside)
	}
	d.Boxes = append(d.Boxes, b)
	d.Width, d.Height = max(d.Width, right+margin), max(d.Height, b.bottom()+margin)
	return len(d.Boxes) - 1
}

// column stacks boxes at one width, and returns the index of the first.
func (d *drawing) column(boxes []box, x, y, pitch int) int {
	first, width := len(d.Boxes), 0
	for _, b := range boxes {
		width = max(width, b.fitted().Width)
	}
	for row, b := range boxes {
		b = b.fitted()
		b.X, b.Y, b.Width = x, y+row*pitch, width
		d.place(b)
	}
	return first
}

// across joins the right side of one box to the left side of another.
func (d *drawing) across(e edge) {
	from, to := d.Boxes[e.From], d.Boxes[e.To]
	half := (from.Right() + to.X) / 2
	e.Path = fmt.Sprintf("M%d %dC%d %d %d %d %d %dh8", from.Right(), from.Middle(), half, from.Middle(), half-8, to.Middle(), to.X-8, to.Middle())
	d.Edges = append(d.Edges, e)
}

// down joins the bottom of one box to the top of another.
func (d *drawing) down(e edge) {
	from, to := d.Boxes[e.From], d.Boxes[e.To]
	half := (from.bottom() + to.Y) / 2
	e.Path = fmt.Sprintf("M%d %dC%d %d %d %d %d %d", from.Centre(), from.bottom(), from.Centre(), half, to.Centre(), half, to.Centre(), to.Y)
	d.Edges = append(d.Edges, e)
}

// arcRoom is the space that around needs to the left of a column.
const arcRoom = 56

// around joins two boxes of a column by an arc on its left.
func (d *drawing) around(e edge) {
	from, to := d.Boxes[e.From], d.Boxes[e.To]
	bulge := from.X - min(arcRoom+8, 24+max(to.Y-from.Y, from.Y-to.Y)/8)
	e.Path = fmt.Sprintf("M%d %dC%d %d %d %d %d %dh8", from.X, from.Middle(), bulge, from.Middle(), bulge, to.Middle(), to.X-8, to.Middle())
	d.Edges = append(d.Edges, e)
}
