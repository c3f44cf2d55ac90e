package narrative

import (
	"fmt"
	"io"
	"strings"
)

// WriteText writes the explanation in sentences, one a line.
func (e *Explanation) WriteText(output io.Writer) error {
	if e.Outcome == unchecked {
		_, err := fmt.Fprintln(output, e.Headline)
		return err
	}
	var text strings.Builder
	defined := glossary{}
	fmt.Fprintf(&text, "%s has %s.\n%s is %s: %s\n", e.Formula, e.Size, e.Certificate, e.Outcome, e.Checked)
	if e.Warnings != nil {
		fmt.Fprintf(&text, "\n%s\n", strings.Join(e.Warnings, "\n"))
	}
	fmt.Fprintf(&text, "\n%s.\n", e.Headline)
	writeLines(&text, "%s\n", e.Summary)
	writeLines(&text, "(%s)\n", defined.define(e.opening()))
	for _, s := range e.Sections {
		if s.Sentences != nil {
			s.writeText(&text, defined)
		}
	}
	_, err := io.WriteString(output, text.String())
	return err
}

func writeLines[T any](text *strings.Builder, format string, lines []T) {
	for _, line := range lines {
		fmt.Fprintf(text, format, line)
	}
}

func (s section) writeText(text *strings.Builder, defined glossary) {
	if s.Answer != "" {
		fmt.Fprintf(text, "\n%s: %s\n  Definition: %s\n", s.Title, s.Answer, s.Definition)
	} else {
		fmt.Fprintf(text, "\n%s\n", s.Title)
	}
	writeLines(text, "  %s\n", s.Reason)
	writeLines(text, "  %s\n", s.Sentences)
	for _, f := range s.Findings {
		f.writeText(text, "  ")
	}
	writeLines(text, "    %s\n", s.Clauses)
	writeLines(text, "  (%s)\n", defined.define(s.prose()))
	if s.Outline == nil {
		return
	}
	if cut := s.Figures[0].Cut; cut != "" {
		fmt.Fprintf(text, "  %s\n", cut)
	}
	text.WriteString("\n")
	for _, row := range s.Outline {
		fmt.Fprintf(text, "  %s%s: %s\n", strings.Repeat("| ", row.Depth), row.Branch, row.Text)
	}
}
