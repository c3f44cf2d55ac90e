package results_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/reports/results"
)

func finding(text string) results.Result {
	return results.Result{
		File: "a b.uvl", Name: text, Outcome: results.Failed, Message: "dead: " + text, Details: results.Lines(text),
		Check: results.Check{Name: "dead", Meaning: "It is dead."}, Place: results.Place{File: "a b.uvl", Line: 3},
	}
}

func TestMarkdownSetsNamesAsCode(t *testing.T) {
	const name = "```</details>@team\n# [x](y)"
	var page strings.Builder
	results.WriteMarkdown(&page, results.Report{Command: "satcert lint", Verdict: "failed: <b>", Notes: []string{name}, Results: []results.Result{finding(name)}})
	const shown = "```</details>@team\\n# [x](y)"
	want := "### satcert lint\n\n**failed: \\<b\\>**\n\n````text\n" + shown + "\n````\n\n- **failed** ```` a b.uvl:3: dead: " + shown + " ````\n\n  ````text\n  " + shown + "\n  ````\n"
	if page.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &page, want)
	}
}

func TestMarkdownIsBoundedAndLeadsWithFailures(t *testing.T) {
	for _, long := range []string{"x", strings.Repeat("é", 5000), strings.Repeat("`", 5000)} {
		lines := strings.Fields(strings.Repeat(long+" ", 100))
		report := results.Report{Verdict: long, Notes: lines}
		for range 1000 {
			warning := finding(long)
			warning.Outcome, warning.Details = results.Warning, results.Lines(lines...)
			report.Results = append(report.Results, warning)
		}
		report.Results = append(report.Results, finding("Last"))
		var page strings.Builder
		results.WriteMarkdown(&page, report)
		text := page.String()
		left := fmt.Sprintf("leaves out %d more results", 1001-strings.Count(text, "\n- **"))
		if len(text) > 32_000 || !strings.Contains(text, "dead: Last") || !strings.Contains(text, left) {
			t.Errorf("%d bytes:\n%.2000s", len(text), text)
		}
	}
}

func TestSARIFHasNoLinkOrPlaceholderOfTheUsers(t *testing.T) {
	var log strings.Builder
	results.WriteSARIF(&log, results.Report{Verdict: "failed", Results: []results.Result{finding("[x](1) {0}")}})
	if !strings.Contains(log.String(), `dead: \\[x\\](1) {{0}}`) || !strings.Contains(log.String(), `"uri":"a%20b.uvl"`) {
		t.Error(&log)
	}
}

func TestTextWrapsBetweenWordsAndColoursTheLabel(t *testing.T) {
	var screen strings.Builder
	result := finding("AVeryLongNameThatStaysWhole is 日本語 日本語 dead")
	result.Message = "new " + result.Message
	results.Text{Output: &screen, Columns: 18, Colour: true}.Headline(result)
	want := "a b.uvl:3:\x1b[1;31m new\n      dead\x1b[0m:\n      AVeryLongNameThatStaysWhole\n      is 日本語\n      日本語 dead\n"
	if screen.String() != want {
		t.Errorf("%q", &screen)
	}
}
