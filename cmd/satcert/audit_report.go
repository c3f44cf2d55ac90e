package main

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/messages/words"
)

func printFindings(output io.Writer, findings []audit.Finding) {
	if len(findings) == 0 {
		return
	}
	fmt.Fprintln(output, words.Printable(files.Name(findings[0].Formula)))
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	for _, finding := range findings {
		fmt.Fprintf(table, "  %s\t%s\t%s\n", shortened(words.Printable(finding.Claim)), finding.Outcome, words.Printable(finding.Reason))
		if finding.Certificate != "" {
			fmt.Fprintf(table, "  \t\tcertificate: %s\n", words.Printable(finding.Certificate))
		}
	}
	table.Flush()
}

// shortened keeps a count of many digits from widening the whole table.
func shortened(claim string) string {
	const widest = 40
	if letters := []rune(claim); len(letters) > widest {
		return string(letters[:widest-1]) + "…"
	}
	return claim
}

func tally(findings []audit.Finding) map[audit.Outcome]int {
	counts := map[audit.Outcome]int{}
	for _, finding := range findings {
		counts[finding.Outcome]++
	}
	return counts
}

func tallyInWords(findings []audit.Finding) string {
	var parts []string
	counts := tally(findings)
	for _, outcome := range []audit.Outcome{audit.Confirmed, audit.Refuted, audit.Undecided} {
		if counts[outcome] > 0 {
			parts = append(parts, fmt.Sprint(counts[outcome], " ", outcome))
		}
	}
	if errors := counts[audit.Error]; errors > 0 {
		parts = append(parts, words.Count(errors, "error"))
	}
	return strings.TrimSuffix(words.Count(len(findings), "claim")+": "+strings.Join(parts, ", "), ": ")
}

type junitTotals struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitTotals
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitTotals
	// Jenkins's schema has this attribute for a suite, and not for the report.
	Skipped int         `xml:"skipped,attr"`
	Cases   []junitCase `xml:"testcase"`
}

type junitCase struct {
	Formula string        `xml:"classname,attr"`
	Claim   string        `xml:"name,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
	Output  string        `xml:"system-out"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
}

// writeJUnit writes no times, so that the same audit gives the same bytes.
func writeJUnit(output io.Writer, name string, findings []audit.Finding) error {
	counts := tally(findings)
	totals := junitTotals{words.Printable(name), len(findings), counts[audit.Refuted], counts[audit.Error]}
	report := junitReport{junitTotals: totals, Suite: junitSuite{junitTotals: totals, Skipped: counts[audit.Undecided]}}
	for _, finding := range findings {
		reason := &junitMessage{words.Printable(finding.Reason)}
		test := junitCase{Formula: words.Printable(finding.Formula), Claim: words.Printable(finding.Claim), Output: reason.Message}
		if finding.Certificate != "" {
			test.Output += "\ncertificate: " + words.Printable(finding.Certificate)
		}
		switch finding.Outcome {
		case audit.Refuted:
			test.Failure = reason
		case audit.Error:
			test.Error = reason
		case audit.Undecided:
			test.Skipped = reason
		}
		report.Suite.Cases = append(report.Suite.Cases, test)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(output, "%s%s\n", xml.Header, text)
	}
	return err
}
