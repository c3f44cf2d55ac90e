package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type classifyCommand struct {
	Files        []string                `arg:"" name:"file" predictor:"file" help:"The formulas, or folders of them."`
	Class        []certificate.ClassName `placeholder:"NAME" predictor:"class" help:"Test only this class. Repeat the flag to test several."`
	All          bool                    `help:"Test every class, including those whose test can take exponential time."`
	Table        bool                    `xor:"form" help:"Print a table with a row for each file. This is the default for a folder, and for several files on a terminal."`
	Reasons      bool                    `xor:"form" help:"Print each answer with its reason. This is the default whenever --table is not."`
	CSV          bool                    `name:"csv" xor:"form" help:"Print the table as CSV."`
	JSON         bool                    `name:"json" xor:"form" help:"Print the certificates, one line for each file."`
	FileNames    bool                    `help:"With --json, add each file's name, and also print a line for a file that cannot be read. This is the default for a folder."`
	Budget       cli.Amount              `placeholder:"STEPS" help:"Give up on a class after this many steps (default: 2G, a few seconds)."`
	Output       string                  `short:"o" xor:"output" placeholder:"CERT" predictor:"file" help:"Write the certificate to this file. There must be only one formula."`
	Certificates string                  `xor:"output" placeholder:"DIR" predictor:"file" help:"Write the certificate of each FILE to DIR/FILE.classification.json."`
}

func (*classifyCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, TakesSubformulas: true}
}

func (*classifyCommand) Help() string {
	return `A class is a family of formulas whose structure often makes them easy to solve. Each yes and each no comes with evidence that is checked. By default, it tests the main classes that can be recognised in polynomial time; satcert classes lists them all. The exit code is 3 if an answer is unknown.

Examples:

  satcert classify formula.cnf --class horn --class matched -o classes.json
  satcert classify models/ --csv --certificates proofs/`
}

func (c *classifyCommand) Validate() error {
	if c.FileNames && !c.JSON {
		return errors.New("--file-names goes with --json; the other forms always name the file")
	}
	return nil
}

// A classified file has its formula and its verdicts, or else an error.
type classified struct {
	path           string
	formula        *cnf.Formula
	classification *certificate.Classification
	storedAt       string
	err            error
}

// A classifyForm is a way to print the files. Rows are made on all cores.
type classifyForm interface {
	heading(output io.Writer)
	row(output io.Writer, file classified)
}

// A printout is what is left of a file once it is done, as its formula may be large.
type printout struct {
	results, messages bytes.Buffer
	exit              cli.Exit
}

func (c *classifyCommand) Run(session *cli.Session) error {
	tested, err := c.tested()
	if err != nil {
		return err
	}
	inputs, hasFolder := findFormulas(session, c.Files, false)
	isBatch := hasFolder || len(inputs) > 1
	if isBatch && c.Output != "" {
		return errors.New("-o takes the certificate of one formula; for several, use --json, which prints one line for each, or --certificates")
	}
	if err := refuseSharedPlaces(c.Certificates, inputs); err != nil {
		return err
	}
	form, results := c.form(tested, inputs, hasFolder), session.Stdout
	if c.Output == files.Standard && (c.CSV || c.Table) {
		results = session.Stderr
	} else if c.Output == files.Standard {
		results = io.Discard
	}
	form.heading(results)
	if !isBatch {
		file := c.classify(session, inputs[0])
		form.row(results, file)
		return cmp.Or(file.err, error(file.exit()))
	}
	session.Status.CountIn("of " + words.Count(len(inputs), "file"))
	worst, done, failed := cli.ExitAnswered, uint64(0), 0
	for printed := range inOrder(inputs, func(input formulas.Found) *printout { return c.print(session, form, input) }) {
		printed.messages.WriteTo(session.Stderr)
		if _, err := printed.results.WriteTo(results); err != nil {
			return err
		}
		if printed.exit == cli.ExitBadInput {
			failed++
		}
		worst, done = worseExit(worst, printed.exit), done+1
		session.Status.Count(done)
	}
	if _, isBare := form.(asCertificates); isBare && failed == len(inputs) {
		return fmt.Errorf("no certificate is printed, as none of the %s can be classified", words.Count(failed, "file"))
	} else if isBare && failed > 0 {
		session.Note(fmt.Sprintf("there is no line for %s; --file-names gives every file a line, with its name", words.Count(failed, "file")))
	}
	return worst
}

func (c *classifyCommand) options() certify.ClassifyOptions {
	return certify.ClassifyOptions{Classes: c.Class, All: c.All, Budget: int64(c.Budget)}
}

func (c *classifyCommand) tested() ([]certificate.ClassName, error) {
	chosen, err := engine.Chosen(c.Class, c.All)
	return lists.Map(chosen, func(class engine.Class) certificate.ClassName { return class.Name }), err
}

// form keeps the released forms for a program that names its files and reads the output.
func (c *classifyCommand) form(tested []certificate.ClassName, inputs []formulas.Found, hasFolder bool) classifyForm {
	switch {
	case c.CSV:
		return asCSV{tested}
	case c.JSON && (c.FileNames || hasFolder):
		return asNamedJSON{}
	case c.JSON:
		return asCertificates{}
	case c.Table, !c.Reasons && (hasFolder || len(inputs) > 1 && screenColumns() > 0):
		return newTable(tested, inputs, screenColumns())
	}
	return asReasons{byTheme: c.All && len(c.Class) == 0}
}

func (c *classifyCommand) print(session *cli.Session, form classifyForm, input formulas.Found) *printout {
	printed := new(printout)
	session = session.WithStderr(&printed.messages)
	file := c.classify(session, input)
	// On a terminal the table's row says it, and the same words would break the table up.
	_, isWide := form.(asTable)
	_, isNarrow := form.(asNarrowTable)
	if isShown := (isWide || isNarrow) && screenColumns() > 0; file.err != nil && !isShown {
		session.Complain(file.err)
	}
	form.row(&printed.results, file)
	printed.exit = file.exit()
	return printed
}

func (c *classifyCommand) classify(session *cli.Session, input formulas.Found) classified {
	file := classified{path: input.Path, storedAt: cmp.Or(c.Output, placeIn(c.Certificates, input.Path)), err: input.Err}
	if file.err == nil {
		file.formula, file.err = session.ReadPlainFormula(file.path)
	}
	if file.err == nil {
		noteTranslation(session, file)
		file.classification, file.err = c.certify(session, file)
	}
	// The run goes on to write the others, so this file's earlier certificate would pass for fresh.
	if file.err != nil && c.Certificates != "" {
		if err := session.Files.SetAside(file.storedAt); err != nil {
			session.Complain(err)
		}
	}
	return file
}

// noteTranslation is needed because classes are about clauses, and other clauses for the same rules may be in others.
func noteTranslation(session *cli.Session, file classified) {
	if words.IsTranslated(file.formula) {
		session.Note(files.Name(file.path) + ": the verdicts are " + words.OfTranslation)
	}
}

func (c *classifyCommand) certify(session *cli.Session, file classified) (*certificate.Classification, error) {
	if c.Certificates != "" {
		if err := files.MakeFolderFor(file.storedAt); err != nil {
			return nil, err
		}
	}
	output, err := session.CreateCertificate(file.storedAt, file.path)
	if err != nil {
		return nil, err
	}
	classification, err := certify.Classify(session.Context(), file.formula, c.options())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", files.Name(file.path), err)
	}
	if hasUnknown(classification) {
		output.MarkPartial()
	}
	return classification, saveCertificate(output, classification)
}

func (f classified) exit() cli.Exit {
	if f.err == nil && hasUnknown(f.classification) {
		return cli.ExitUndecided
	}
	return cli.ExitFor(f.err)
}

func hasUnknown(classification *certificate.Classification) bool {
	return slices.ContainsFunc(classification.Verdicts, func(v certificate.Verdict) bool { return v.Verdict == certificate.Unknown })
}
