package narrative

import "fmt"

// A drawing shrinks to fit the screen. Where its text would then be too small to read, the
// page shows the figure's narrow drawing instead, or else adds a list of the boxes.

// phoneWidth is the widest drawing that can be read on a phone.
const phoneWidth = 440

// Cramped returns the CSS class that tells on which screens the drawing is too small, which
// is below three quarters of its size. page.css has a rule for each.
func (f figure) Cramped() string {
	needed := f.Drawing.Width * 3 / 4 * 10 / 9 // the margins take a tenth of the screen
	if f.Narrow != nil {
		needed = min(needed, 900) // a laptop is better served by small text than by a phone's drawing
	}
	if needed <= 375 {
		return ""
	}
	for _, screen := range []int{500, 700, 900, 1200} {
		if needed <= screen {
			return fmt.Sprint("below-", screen)
		}
	}
	return "always"
}

// A listedBox is a box with the boxes that its edges lead to.
type listedBox struct {
	box
	Targets []string
}

// Listed returns the drawing as a list. It leaves out a plain line from a clause to a
// variable, which the clause's text shows.
func (d *drawing) Listed() []listedBox {
	listed := each(d.Boxes, func(b box) listedBox { return listedBox{box: b} })
	for _, e := range d.Edges {
		target := d.Boxes[e.To].Text
		if e.Label != "" {
			target += " (" + e.Label + ")"
		}
		if !d.Sideways || e.Arrow || e.Style == chosen {
			listed[e.From].Targets = append(listed[e.From].Targets, target)
		}
	}
	return listed
}
