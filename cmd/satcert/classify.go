package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type classifyCommand struct {
	Files  []string                `arg:"" name:"file" predictor:"file" help:"The formulas."`
	Class  []certificate.ClassName `placeholder:"NAME" predictor:"class" help:"Test only this class. May be repeated."`
	All    bool                    `help:"Test every class, those that need a search too."`
	JSON   bool                    `name:"json" help:"Print the certificate, one line a file."`
	Budget cli.Amount              `placeholder:"STEPS" help:"Give up on a class after this many steps (default: 2G, a few seconds)."`
	Output string                  `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate of the one formula here."`
}

func (*classifyCommand) Help() string {
	return `By default it tests the main classes that are decidable in polynomial time; satcert classes lists them all. The exit code is 3 if a verdict is unknown.

Example:

  satcert classify formula.cnf --class horn --class matched -o classes.json`
}

// A classified file is what there is to print about it.
type classified struct {
	results, messages bytes.Buffer
	exit              cli.Exit
}

func (c *classifyCommand) Run(session *cli.Session) error {
	for _, name := range c.Class {
		if _, err := classes.Find(name); err != nil {
			return err
		}
	}
	if len(c.Files) == 1 {
		return c.classify(session, c.Files[0], session.Stdout)
	}
	if c.Output != "" {
		return errors.New("-o takes the certificate of one formula; for several, use --json, which prints one line for each")
	}
	worst := cli.ExitAnswered
	for file := range inOrder(c.Files, func(path string) *classified {
		file := new(classified)
		own := session.WithStderr(&file.messages)
		err := c.classify(own, path, &file.results)
		if _, said := err.(cli.Exit); err != nil && !said {
			own.Complain(err)
		}
		file.exit = cli.ExitFor(err)
		return file
	}) {
		file.messages.WriteTo(session.Stderr)
		if _, err := file.results.WriteTo(session.Stdout); err != nil {
			return err
		}
		worst = worseExit(worst, file.exit)
	}
	return worst
}

func (c *classifyCommand) classify(session *cli.Session, path string, results io.Writer) error {
	formula, err := session.ReadPlainFormula(path)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	classification, err := certify.Classify(session.Context(), formula, certify.ClassifyOptions{Classes: c.Class, All: c.All, Budget: int64(c.Budget)})
	if err != nil {
		return fmt.Errorf("%s: %w", files.Name(path), err)
	}
	if hasUnknown(classification) {
		output.MarkPartial()
	}
	switch err := saveCertificate(output, classification); {
	case err != nil:
		return err
	case output.IsStandard():
	case c.JSON:
		if err := certificate.Write(results, classification); err != nil {
			return err
		}
	default:
		printVerdicts(results, path, formula, classification.Verdicts, c.All && len(c.Class) == 0)
	}
	if hasUnknown(classification) {
		return cli.ExitUndecided
	}
	return nil
}

func hasUnknown(classification *certificate.Classification) bool {
	return slices.ContainsFunc(classification.Verdicts, func(v certificate.Verdict) bool { return v.Verdict == certificate.Unknown })
}

func printVerdicts(output io.Writer, path string, formula *cnf.Formula, verdicts []certificate.Verdict, byTheme bool) {
	fmt.Fprintf(output, "%s: %s, %s\n", words.Printable(files.Name(path)), words.Count(formula.Variables(), "variable"), words.Count(formula.Clauses(), "clause"))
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
	if byTheme {
		_ = printByTheme(output, "", func(name certificate.ClassName) string { return rows[name] }) // the session reports a failed write
		return
	}
	table := tabwriter.NewWriter(output, 0, 0, 2, ' ', 0)
	for _, verdict := range verdicts {
		fmt.Fprintln(table, rows[verdict.Class])
	}
	table.Flush()
}
