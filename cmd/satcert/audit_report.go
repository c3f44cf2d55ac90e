package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/results"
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
	if letters := []rune(claim); len(letters) > widest && strings.HasPrefix(claim, "count ") {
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

func auditReport(name string, findings []audit.Finding) results.Report {
	outcomes := map[audit.Outcome]results.Outcome{audit.Confirmed: results.Passed, audit.Refuted: results.Failed, audit.Error: results.Error, audit.Undecided: results.Undecided}
	report := results.Report{Command: "satcert audit", Suite: name, Verdict: tallyInWords(findings)}
	for _, finding := range findings {
		test := results.Result{File: finding.Formula, Name: finding.Claim, Outcome: outcomes[finding.Outcome], Message: finding.Reason}
		if finding.Certificate != "" {
			test.Details = results.Lines("certificate: " + finding.Certificate)
		}
		report.Results = append(report.Results, test)
	}
	return report
}
