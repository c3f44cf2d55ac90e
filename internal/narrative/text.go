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
	fmt.Fprintf(&text, "%s has %s.\n%s is %s: %s\n\n%s.\n", e.Formula, e.Size, e.Certificate, e.Outcome, e.Checked, e.Headline)
	for _, sentence := range e.Summary {
		fmt.Fprintln(&text, sentence)
	}
	for _, s := range e.Sections {
		if s.Sentences != nil {
			s.writeText(&text)
		}
	}
	_, err := io.WriteString(output, text.String())
	return err
}

func (s section) writeText(text *strings.Builder) {
	if s.Answer != "" {
		fmt.Fprintf(text, "\n%s: %s\n  Definition: %s\n", s.Title, s.Answer, s.Definition)
	} else {
		fmt.Fprintf(text, "\n%s\n", s.Title)
	}
	for _, line := range s.Reason {
		fmt.Fprintf(text, "  %s\n", line)
	}
	for _, sentence := range s.Sentences {
		fmt.Fprintf(text, "  %s\n", sentence)
	}
	for _, f := range s.Findings {
		f.writeText(text, "  ")
	}
	for _, clause := range s.Clauses {
		fmt.Fprintf(text, "    %s\n", clause)
	}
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
