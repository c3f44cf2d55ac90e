package narrative

import (
	"slices"
	"strings"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/proofs/certificate"
)

// A classMap lays classes out with every arrow pointing right.
type classMap struct {
	all     []classes.Class // each before those that it implies
	rows    map[certificate.ClassName]int
	nextRow int
}

// A band is the classes of one theme, with only the implications among themselves.
type band struct {
	title   string
	classes []classes.Class
}

// bandsOf groups the classes by theme. Any that no theme lists come first.
func bandsOf(all []classes.Class) (bands []band) {
	titles := []string{""}
	for _, theme := range engine.Themes() {
		titles = append(titles, theme.Title)
	}
	for _, title := range titles {
		isElsewhere := func(name certificate.ClassName) bool { return engine.ThemeOf(name) != title }
		b := band{title: title}
		for _, class := range all {
			if !isElsewhere(class.Name) {
				class.Implies = slices.DeleteFunc(slices.Clone(class.Implies), isElsewhere)
				b.classes = append(b.classes, class)
			}
		}
		if b.classes != nil {
			bands = append(bands, b)
		}
	}
	return bands
}

// mapFigure draws the themes in which the certificate has a verdict.
func mapFigure(answers map[certificate.ClassName]certificate.Answer) figure {
	isShown := map[string]bool{}
	for name := range answers {
		isShown[engine.ThemeOf(name)] = true
	}
	shown := slices.DeleteFunc(classes.All(), func(class classes.Class) bool { return len(answers) > 0 && !isShown[engine.ThemeOf(class.Name)] })
	f := figure{Caption: "An arrow leads from a class to a larger class that contains it. Click a class for its proof.", Drawing: drawClasses(shown, answers)}
	var between []string
	for _, e := range f.Drawing.Edges {
		if e.Path == "" {
			between = append(between, f.Drawing.Boxes[e.From].Text+" → "+f.Drawing.Boxes[e.To].Text)
		}
	}
	if between != nil {
		f.Caption += " These arrows lead from one group to another, and are not drawn: " + strings.Join(between, ", ") + "."
	}
	return f
}

// drawClasses stacks the bands. An arrow between two has no path, so only DOT draws it.
func drawClasses(all []classes.Class, answers map[certificate.ClassName]certificate.Answer) *drawing {
	d, index := &drawing{Sideways: true}, map[certificate.ClassName]int{}
	for _, b := range bandsOf(all) {
		b.draw(d, answers, index)
	}
	for _, class := range all {
		for _, wider := range class.Implies {
			to, isDrawn := index[wider]
			arrow := edge{From: index[class.Name], To: to, Style: ordinary, Arrow: true}
			if isDrawn && engine.ThemeOf(wider) == engine.ThemeOf(class.Name) {
				d.across(arrow)
			} else if isDrawn {
				d.Edges = append(d.Edges, arrow)
			}
		}
	}
	return d
}

// draw puts the band below what is drawn, and notes the index of each class's box.
func (b band) draw(d *drawing, answers map[certificate.ClassName]certificate.Answer, index map[certificate.ClassName]int) {
	const gap = 36
	m := classMap{all: b.classes, rows: map[certificate.ClassName]int{}}
	columns, width := columnsOf(b.classes), 0
	for _, class := range b.classes {
		width = max(width, classBox(class, "").Width)
		if len(class.Implies) == 0 {
			m.assignRow(class.Name)
		}
	}
	top := d.Height + lineHeight
	d.Headings = append(d.Headings, heading{margin, top - 8, b.title})
	d.Width = max(d.Width, 2*margin+textWidth(b.title))
	for _, class := range b.classes {
		placed := classBox(class, answers[class.Name])
		placed.X, placed.Y, placed.Width = margin+columns[class.Name]*(width+gap), top+m.rows[class.Name], width
		index[class.Name] = d.place(placed)
	}
}

// columnsOf puts the widest classes as far left as they can go, and every other
// class right beside the nearest one that it implies.
func columnsOf(all []classes.Class) map[certificate.ClassName]int {
	columns := map[certificate.ClassName]int{}
	for _, class := range all {
		for _, wider := range class.Implies {
			columns[wider] = max(columns[wider], columns[class.Name]+1)
		}
	}
	for _, class := range slices.Backward(all) {
		if len(class.Implies) > 0 {
			columns[class.Name] = slices.Min(each(class.Implies, func(wider certificate.ClassName) int { return columns[wider] })) - 1
		}
	}
	return columns
}

// assignRow centres a class beside those inside it that have no place yet.
func (m *classMap) assignRow(name certificate.ClassName) {
	var inside []int
	for _, class := range m.all {
		if _, placed := m.rows[class.Name]; !placed && slices.Contains(class.Implies, name) {
			m.assignRow(class.Name)
			inside = append(inside, m.rows[class.Name])
		}
	}
	if inside == nil {
		inside = []int{m.nextRow}
		m.nextRow += twoLineHeight + 8
	}
	m.rows[name] = (inside[0] + inside[len(inside)-1]) / 2
}

func classBox(class classes.Class, answer certificate.Answer) box {
	b := box{Text: string(class.Name), Note: "not tested", Style: faint}
	if answer != "" {
		b.Note, b.Style, b.Anchor = markOf(answer), styleOf(answer), anchorOf(class.Name)
	}
	b.Detail = []string{b.Text, b.Note}
	return b.fitted()
}

func markOf(answer certificate.Answer) string {
	return map[certificate.Answer]string{certificate.Yes: "✓ ", certificate.No: "✗ ", certificate.Unknown: "? "}[answer] + string(answer)
}

func styleOf(answer certificate.Answer) style {
	return map[certificate.Answer]style{certificate.Yes: good, certificate.No: bad, certificate.Unknown: doubtful}[answer]
}
