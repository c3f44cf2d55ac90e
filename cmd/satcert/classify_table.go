package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// newTable takes the width of the screen, or 0 for no bound. The widths are fixed before
// any file is read, so that each row shows as soon as it is done.
func newTable(tested []certificate.ClassName, inputs []formulas.Found, columns int) classifyForm {
	wide := asTable{titles(tested), len("file")}
	for _, input := range inputs {
		wide.nameWidth = max(wide.nameWidth, uniseg.StringWidth(printableName(input.Path)))
	}
	if columns == 0 || len(wide.line(wide.titles)) <= columns {
		return wide
	}
	return asNarrowTable{tested, sharedFolder(inputs)}
}

func printableName(path string) string { return words.Printable(files.Name(path)) }

// asTable has the classes' names side by side.
type asTable struct {
	titles    []string
	nameWidth int
}

func (t asTable) padded(name string) string {
	return name + strings.Repeat(" ", t.nameWidth-uniseg.StringWidth(name))
}

func (t asTable) line(cells []string) string {
	line := fmt.Sprintf("%s  %9s  %9s", t.padded(cells[0]), cells[1], cells[2])
	for column := 3; column < len(cells); column++ {
		line += fmt.Sprintf("  %-*s", max(len(t.titles[column]), len(certificate.Unknown)), cells[column])
	}
	return strings.TrimRight(line, " ")
}

func (t asTable) heading(output io.Writer) { fmt.Fprintln(output, t.line(t.titles)) }

func (t asTable) row(output io.Writer, file classified) {
	if name := printableName(file.path); file.err != nil {
		fmt.Fprintf(output, "%s  error: %s\n", t.padded(name), words.Printable(file.failure()))
	} else {
		fmt.Fprintln(output, t.line(append([]string{name}, file.cells()...)))
	}
}

// asNarrowTable gives each class a line of the heading and a column of one mark. The file
// comes last, so that a long name pushes nothing aside, and without the folder that all share.
type asNarrowTable struct {
	tested []certificate.ClassName
	folder string
}

var marks = map[certificate.Answer]string{certificate.Yes: "y ", certificate.No: "- ", certificate.Unknown: "? "}

func (t asNarrowTable) heading(output io.Writer) {
	for column, class := range t.tested {
		if column == 0 {
			class += "  (y is yes, - is no, ? is unknown)"
		}
		fmt.Fprintf(output, "%s%s\n", strings.Repeat("| ", column), class)
	}
	title := "file"
	if t.folder != "" {
		title += " in " + words.Printable(t.folder)
	}
	fmt.Fprintf(output, "%s%9s %8s  %s\n", strings.Repeat("| ", len(t.tested)), "variables", "clauses", title)
}

func (t asNarrowTable) row(output io.Writer, file classified) {
	name := printableName(strings.TrimPrefix(file.path, t.folder))
	if file.err != nil {
		fmt.Fprintf(output, "%-*s  %s: %s\n", 2*len(t.tested)+len("variables  clauses"), "error", name, words.Printable(file.failure()))
		return
	}
	for _, verdict := range file.classification.Verdicts {
		io.WriteString(output, marks[verdict.Verdict])
	}
	fmt.Fprintf(output, "%9d %8d  %s\n", file.formula.Variables(), file.formula.Clauses(), name)
}

// sharedFolder returns the longest start of every path that ends in a separator.
func sharedFolder(inputs []formulas.Found) string {
	shared := inputs[0].Path
	for _, input := range inputs {
		for shared != "" && (!strings.HasPrefix(input.Path, shared) || input.Path == shared || !os.IsPathSeparator(shared[len(shared)-1])) {
			shared = shared[:len(shared)-1]
		}
	}
	return shared
}
