package results

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/satcert/satcert/internal/messages/words"
)

// Text writes lines for a person. It ignores a failure to write, which its output must remember.
type Text struct {
	Output io.Writer
	// Columns is the width of the terminal, at which lines wrap. It is 0 for a file or a pipe.
	Columns int
	Colour  bool
}

// colours has the parameters of the terminal's escape sequence for each outcome.
var colours = map[Outcome]string{Failed: "1;31", Error: "1;31", Undecided: "1;35", Warning: "1;33", Passed: "1;32"}

// Line writes one line, which may start with an indent.
func (t Text) Line(format string, arguments ...any) {
	fmt.Fprintln(t.Output, t.wrapped(words.Printable(fmt.Sprintf(format, arguments...))))
}

// Headline writes a result without its details. The words of its message up to a colon are in the outcome's colour.
func (t Text) Headline(result Result) {
	line := result.Headline()
	text := t.wrapped(line)
	if label, _, hasLabel := strings.Cut(result.Message, ":"); hasLabel && t.Colour {
		// Wrapping changes only spaces, so the label is found by counting all else.
		start := afterLetters(text, line[:len(line)-len(words.Printable(result.Message))])
		end := start + afterLetters(text[start:], words.Printable(label))
		text = fmt.Sprintf("%s\x1b[%sm%s\x1b[0m%s", text[:start], colours[result.Outcome], text[start:end], text[end:])
	}
	fmt.Fprintln(t.Output, text)
}

// afterLetters returns where a wrapped text goes on after a prefix of the original.
func afterLetters(text, prefix string) (at int) {
	for left := len(prefix) - strings.Count(prefix, " "); left > 0; at++ {
		if text[at] != ' ' && text[at] != '\n' {
			left--
		}
	}
	return at
}

// wrapped breaks a line between words, and indents the rest. A word that is too long stays whole, so that a name can be copied.
func (t Text) wrapped(line string) string {
	if t.Columns == 0 || uniseg.StringWidth(line) <= t.Columns {
		return line
	}
	const hanging = "      "
	rest := strings.TrimLeft(line, " ")
	indent := line[:len(line)-len(rest)]
	var text strings.Builder
	width, gap := 0, indent
	for word := range strings.SplitSeq(rest, " ") {
		if width > 0 && width+len(gap)+uniseg.StringWidth(word) > t.Columns {
			text.WriteString("\n")
			width, gap = 0, indent+hanging
		}
		text.WriteString(gap + word)
		width += len(gap) + uniseg.StringWidth(word)
		gap = " "
	}
	return text.String()
}
