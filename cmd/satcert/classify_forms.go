package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/sheet"
	"github.com/satcert/satcert/proofs/certificate"
)

// No form looks at a failure to write, which the session reports.

// asReasons gives a file a line for each verdict.
type asReasons struct{ byTheme bool }

func (asReasons) heading(io.Writer) {}

func (r asReasons) row(output io.Writer, file classified) {
	if file.err != nil {
		return
	}
	formula, verdicts := file.formula, file.classification.Verdicts
	subject := words.Printable(files.Name(file.path))
	if words.IsTranslated(formula) {
		subject += ", in its translation"
	}
	fmt.Fprintf(output, "%s: %s, %s\n", subject, words.Count(formula.Variables(), "variable"), words.Count(formula.Clauses(), "clause"))
	rows := map[certificate.ClassName]string{}
	for _, verdict := range verdicts {
		reason := verdict.Reason
		if verdict.Witness != nil {
			reason = classes.Describe(formula, verdict.Witness)
		}
		if verdict.Via != "" {
			reason = fmt.Sprintf("via %s: %s", verdict.Via, reason)
		}
		rows[verdict.Class] = fmt.Sprintf("  %s\t%s\t%s", verdict.Class, verdict.Verdict, words.Printable(reason))
	}
	if r.byTheme {
		_ = printByTheme(output, "", func(name certificate.ClassName) string { return rows[name] })
		return
	}
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	for _, verdict := range verdicts {
		fmt.Fprintln(table, rows[verdict.Class])
	}
	table.Flush()
}

// asCertificates gives lines that verify takes as they are.
type asCertificates struct{}

func (asCertificates) heading(io.Writer) {}

func (asCertificates) row(output io.Writer, file classified) {
	if file.err == nil {
		_ = certificate.Write(output, file.classification)
	}
}

// asNamedJSON has the name outside the certificate, which holds only what is checked.
type asNamedJSON struct{}

func (asNamedJSON) heading(io.Writer) {}

func (asNamedJSON) row(output io.Writer, file classified) {
	type verdict struct {
		Class   certificate.ClassName `json:"class"`
		Verdict certificate.Answer    `json:"verdict"`
	}
	line := struct {
		File        string                      `json:"file"`
		Error       string                      `json:"error,omitzero"`
		Verdicts    []verdict                   `json:"verdicts"`
		Certificate *certificate.Classification `json:"certificate,omitzero"`
	}{File: file.path, Error: file.failure()}
	if file.err == nil {
		line.Certificate = file.classification
		for _, each := range file.classification.Verdicts {
			line.Verdicts = append(line.Verdicts, verdict{each.Class, each.Verdict})
		}
	}
	_ = cli.WriteJSON(output, line)
}

// failure words the error for a place beside the file's name.
func (f classified) failure() string {
	if f.err == nil {
		return ""
	}
	return strings.TrimPrefix(cli.Explain(f.err), files.Name(f.path)+": ")
}

// cells returns the numbers of variables and clauses, and then the verdicts.
func (f classified) cells() []string {
	cells := []string{strconv.Itoa(f.formula.Variables()), strconv.Itoa(f.formula.Clauses())}
	for _, verdict := range f.classification.Verdicts {
		cells = append(cells, string(verdict.Verdict))
	}
	return cells
}

func titles(tested []certificate.ClassName) []string {
	cells := []string{"file", "variables", "clauses"}
	for _, class := range tested {
		cells = append(cells, string(class))
	}
	return cells
}

type asCSV struct{ tested []certificate.ClassName }

func (c asCSV) heading(output io.Writer) {
	output.Write(sheet.AppendRow(nil, append(titles(c.tested), "error")...))
}

func (c asCSV) row(output io.Writer, file classified) {
	cells := make([]string, 2+len(c.tested))
	if file.err == nil {
		cells = file.cells()
	}
	cells = append([]string{sheet.Text(files.Name(file.path))}, cells...)
	output.Write(sheet.AppendRow(nil, append(cells, sheet.Text(file.failure()))...))
}
