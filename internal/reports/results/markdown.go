package results

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
)

// Bounds that keep a summary under 32,000 bytes, which is half of what a comment on GitHub may have.
const (
	mostListed  = 20     // results
	mostLines   = 12     // of the notes, and of one result's details
	longestLine = 300    // bytes
	enoughBytes = 24_000 // no further result starts after these
)

// WriteMarkdown writes a summary for a pull request: the verdict, the notes, and the worst results. Of
// those that passed it lists only findings, which are the mended ones. Users' text is always set as code,
// where no markup, link or mention takes effect.
func WriteMarkdown(output io.Writer, report Report) error {
	var page strings.Builder
	fmt.Fprintf(&page, "### %s\n\n**%s**\n", escaped(report.Command), escaped(clipped(report.Verdict)))
	writeBlock(&page, "", report.Notes)
	listed := slices.DeleteFunc(slices.Clone(report.Results), func(r Result) bool { return r.Outcome >= Skipped && !r.isFinding() })
	slices.SortStableFunc(listed, func(a, b Result) int { return cmp.Compare(a.Outcome, b.Outcome) })
	for index, result := range listed {
		if index == mostListed || page.Len() > enoughBytes {
			fmt.Fprintf(&page, "\nThis summary leaves out %s.\n", words.Count(len(listed)-index, "more result"))
			break
		}
		headline := result.Headline()
		if !result.isFinding() {
			headline = result.File + ": " + result.Name + ": " + headline
		}
		headline = clipped(headline)
		fence := fenceFor(headline, 1)
		fmt.Fprintf(&page, "\n- **%s** %s %s %s\n", result.Outcome, fence, headline, fence)
		writeBlock(&page, "  ", result.DetailLines())
	}
	_, err := io.WriteString(output, page.String())
	return err
}

// writeBlock sets lines as a block of code.
func writeBlock(page *strings.Builder, indent string, lines []string) {
	if len(lines) == 0 {
		return
	}
	var text strings.Builder
	for index, line := range lines {
		if index == mostLines-1 && len(lines) > mostLines {
			fmt.Fprintf(&text, "%s… and %s\n", indent, words.Count(len(lines)-index, "more line"))
			break
		}
		fmt.Fprintf(&text, "%s%s\n", indent, clipped(line))
	}
	fence := fenceFor(text.String(), 3)
	fmt.Fprintf(page, "\n%s%stext\n%s%s%s\n", indent, fence, text.String(), indent, fence)
}

// fenceFor returns more backticks than the text has in a row, so that the text cannot end the code.
func fenceFor(text string, least int) string {
	fence := strings.Repeat("`", least)
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence
}

// clipped makes a line printable and cuts it to length.
func clipped(line string) string {
	if line = words.Printable(line); len(line) > longestLine {
		return strings.ToValidUTF8(line[:longestLine], "") + "…"
	}
	return line
}

var markup = regexp.MustCompile("[\\\\`*_<>\\[\\]&~$|#]")

func escaped(text string) string { return markup.ReplaceAllString(text, `\$0`) }
