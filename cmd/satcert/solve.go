package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type solveCommand struct {
	File      string            `arg:"" predictor:"file" help:"The formula, in any input format. The clauses of a QDIMACS file must be 2-CNF or Horn."`
	Method    classes.Method    `enum:"auto,davis-putnam,deficiency" default:"auto" placeholder:"auto|davis-putnam|deficiency" help:"The algorithm. The default, auto, is nearly always the fastest."`
	Heuristic classes.Heuristic `enum:",bimo,ffis" default:"" placeholder:"bimo|ffis" help:"How davis-putnam chooses a variable (default: bimo)."`
	LRAT      string            `name:"lrat" placeholder:"PROOF" predictor:"file" help:"If the formula is unsatisfiable, write the proof to this file in LRAT, for other checkers."`
	Format    string            `enum:"plain,text,competition" default:"plain" placeholder:"plain|competition" help:"With competition, print the result of a quantified formula as QDIMACS specifies. For other formulas, this makes no difference."`
	Names     bool              `help:"Also print the names of the true variables, in c lines."`
	JSON      bool              `name:"json" help:"Print the result as JSON."`
	Output    string            `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`
}

func (*solveCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Reported}
}

func (*solveCommand) Help() string {
	return `It answers as SAT solvers do: the s line has the status, and the v lines list the variables by number, with a minus sign before the false ones. The exit code is 10 if the formula is satisfiable, and 20 if it is not.

Example:

  satcert solve formula.cnf --lrat formula.lrat`
}

// A solveAnswer is what the command prints of a formula without quantifiers, in either form.
type solveAnswer struct {
	Status      certificate.Status `json:"status"`
	Model       []cnf.Literal      `json:"model,omitzero"`
	True        []namedVariable    `json:"true,omitzero"`
	Choices     *int               `json:"choices,omitzero"`
	Assumptions []cnf.Literal      `json:"assumptions,omitzero"`
}

func (c *solveCommand) Run(session *cli.Session) error {
	switch {
	case c.Heuristic != "" && c.Method != classes.MethodDavisPutnam:
		return errors.New("--heuristic goes with --method davis-putnam")
	case c.JSON && c.Format == "competition":
		return errors.New("--json and --format competition cannot go together")
	}
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return err
	}
	output, proof, err := createWithCertificate(session, c.File, c.Output, c.LRAT)
	if err != nil {
		return err
	}
	results := session.Results(output, proof)
	if formula.Prefix() != nil {
		return c.solveQuantified(session, formula, output, results)
	}
	answer := solveAnswer{Status: statusUnknown, Assumptions: formula.Assumptions()}
	options := certify.SolveOptions{Method: c.Method, Heuristic: c.Heuristic, OnMembership: c.takesMembership(session)}
	options.OnChoices = func(choices int) { answer.Choices = &choices }
	solution, err := certify.Solve(session.Context(), formula, options)
	if cli.ExitFor(err) == cli.ExitUndecided {
		c.print(results, formula, answer)
	}
	if err == nil {
		err = saveCertificate(output, solution)
	}
	if err == nil {
		err = saveLRAT(session, proof, formula, solution)
	}
	if err != nil {
		return err
	}
	answer.Status = solution.Status
	if solution.Status == certificate.StatusSatisfiable {
		answer.Model = append([]cnf.Literal{}, names.Shown(formula, solution.Model)...)
	}
	return c.print(results, formula, answer)
}

func saveLRAT(session *cli.Session, proof *files.Output, formula *cnf.Formula, solution *certificate.Solution) error {
	if proof == nil {
		return nil
	}
	if solution.Status == certificate.StatusSatisfiable {
		session.Note("the formula is satisfiable, so no LRAT proof is written")
		return nil
	}
	if err := proof.Fill(func(file io.Writer) error { return certify.WriteLRAT(file, solution) }); err != nil {
		return err
	}
	noteAssumedProof(session, formula)
	return nil
}

// print returns the exit code. The session reports a failed write.
func (c *solveCommand) print(output io.Writer, formula *cnf.Formula, answer solveAnswer) cli.Exit {
	if c.Names && answer.Model != nil {
		answer.True = []namedVariable{}
		for _, l := range answer.Model {
			if l > 0 {
				answer.True = append(answer.True, namedVariable{l.Variable(), formula.Name(l.Variable())})
			}
		}
	}
	if c.JSON {
		_ = cli.WriteJSON(output, answer)
		return exitForStatus(answer.Status)
	}
	lines := bufio.NewWriter(output)
	defer lines.Flush()
	if answer.Choices != nil {
		fmt.Fprintln(lines, "c choices", *answer.Choices)
	}
	fmt.Fprintln(lines, "s", strings.ToUpper(string(answer.Status)))
	if answer.Model != nil {
		_ = printModel(lines, answer.Model)
	}
	for _, each := range answer.True {
		fmt.Fprintf(lines, "c %s is true\n", words.Literal(formula, each.Variable.Literal(true)))
	}
	switch {
	case answer.True == nil || len(answer.True) > 0:
	case formula.Layer().Shown != nil:
		fmt.Fprintln(lines, "c no shown variable is true")
	default:
		fmt.Fprintln(lines, "c no variable is true")
	}
	return exitForStatus(answer.Status)
}

func exitForStatus(status certificate.Status) cli.Exit {
	switch status {
	case certificate.StatusSatisfiable:
		return cli.ExitSatisfiable
	case certificate.StatusUnsatisfiable:
		return cli.ExitUnsatisfiable
	}
	return cli.ExitUndecided
}

func (c *solveCommand) solveQuantified(session *cli.Session, formula *cnf.Formula, output *files.Output, results io.Writer) error {
	if c.LRAT != "" || c.Method != classes.MethodAuto {
		return fmt.Errorf("%s: the formula is quantified (QDIMACS), and --lrat and --method are for plain formulas", files.Name(c.File))
	}
	answer, err := certify.SolveQuantified(session.Context(), formula)
	if err == nil {
		err = saveCertificate(output, answer)
	}
	status := statusUnknown
	if err == nil {
		status = answer.Status
	} else if cli.ExitFor(err) != cli.ExitUndecided {
		return err
	}
	switch {
	case c.Format == "competition":
		printQDIMACSResult(results, formula, status, answer)
	case c.JSON:
		c.print(results, formula, solveAnswer{Status: status, Assumptions: formula.Assumptions()})
	case err == nil:
		_ = printQuantifiedProof(results, formula, answer) // the session reports a failed write
		c.print(results, formula, solveAnswer{Status: status})
	}
	return cmp.Or(err, error(exitForStatus(status)))
}
