package narrative

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/reports/reasons"
)

// WriteDOT writes a graph for Graphviz: an enumeration's tree, a classification's
// map, or the first drawing of another kind. Where there is none, it writes the
// sentences as one node.
func (e *Explanation) WriteDOT(output io.Writer) error {
	var text strings.Builder
	title := append([]string{e.Formula + ": " + e.Headline, fmt.Sprintf("%s is %s", e.Certificate, e.Outcome)}, e.Warnings...)
	text.WriteString("digraph satcert {\n  graph [labelloc=t, fontname=Helvetica, ordering=out];\n" +
		"  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11];\n  edge [fontname=Helvetica, fontsize=10];\n")
	if f, found := e.firstDrawing(); found {
		if f.Cut != "" {
			title = append(title, f.Cut)
		}
		f.Drawing.writeDOT(&text)
	} else {
		lines := append([]string{capital(e.Checked)}, e.Summary...)
		for _, s := range e.Sections {
			lines = slices.Concat(lines, each(s.Reason, reasons.Line.String), s.Sentences)
		}
		fmt.Fprintf(&text, "  n0 [label=%s];\n", dotLabel(60, lines...))
	}
	fmt.Fprintf(&text, "  label=%s;\n}\n", dotLabel(100, title...))
	_, err := io.WriteString(output, text.String())
	return err
}

func (e *Explanation) firstDrawing() (figure, bool) {
	for _, s := range e.Sections {
		figures := slices.Concat(s.offPage, s.Figures)
		if at := slices.IndexFunc(figures, func(f figure) bool { return f.Drawing != nil }); at >= 0 {
			return figures[at], true
		}
	}
	return figure{}, false
}

var (
	dotNodeStyles = map[style]string{
		good:     `, style="rounded,filled,bold", fillcolor="#dcf5e3"`,
		bad:      `, style="rounded,filled", fillcolor="#fde8e6"`,
		doubtful: `, style="rounded,filled,dashed", fillcolor="#fdf2cf"`,
		faint:    `, style="rounded,dashed"`,
		chosen:   `, style="rounded,bold"`,
	}
	dotEdgeStyles = map[style]string{negated: ", style=dashed", chosen: ", penwidth=3"}
)

func (d *drawing) writeDOT(text *strings.Builder) {
	if d.Sideways {
		text.WriteString("  rankdir=LR;\n")
	}
	for index, b := range d.Boxes {
		fmt.Fprintf(text, "  n%d [label=%s%s];\n", index, dotLabel(36, b.Detail...), dotNodeStyles[b.Style])
	}
	for _, e := range d.Edges {
		attributes := dotEdgeStyles[e.Style]
		if !e.Arrow {
			attributes += ", dir=none"
		}
		fmt.Fprintf(text, "  n%d -> n%d [label=%s%s];\n", e.From, e.To, dotLabel(36, e.Label), attributes)
	}
}

// Graphviz reads backslash escapes and HTML entities even in a quoted label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// dotLabel quotes paragraphs, with lines broken at spaces to about that width.
func dotLabel(width int, paragraphs ...string) string {
	var lines []string
	for _, paragraph := range paragraphs {
		for index, word := range strings.Fields(paragraph) {
			if last := len(lines) - 1; index > 0 && len(lines[last])+len(word) < width {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
	}
	return `"` + dotEscaper.Replace(strings.Join(lines, "\n")) + `"`
}
