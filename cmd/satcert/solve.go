package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type solveCommand struct {
	File      string            `arg:"" predictor:"file" help:"The formula: DIMACS, or QDIMACS that is 2-CNF or Horn."`
	Method    classes.Method    `enum:"auto,davis-putnam,deficiency" default:"auto" placeholder:"auto|davis-putnam|deficiency" help:"How to decide it."`
	Heuristic classes.Heuristic `enum:",bimo,ffis" default:"" placeholder:"bimo|ffis" help:"How davis-putnam chooses a variable (default: bimo)."`
	LRAT      string            `name:"lrat" placeholder:"PROOF" predictor:"file" help:"Write a refutation here, as LRAT."`
	Format    string            `enum:"text,competition" default:"text" placeholder:"text|competition" help:"With competition, a quantified formula gets the result lines of QDIMACS. A plain one has its competition's lines either way."`
	Names     bool              `help:"Also list the model's true variables by name, in c lines."`
	Output    string            `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*solveCommand) Help() string {
	return `It prints s and v lines as in the SAT competition. The exit code is 10 for satisfiable and 20 for unsatisfiable.

Example:

  satcert solve formula.cnf --lrat formula.lrat`
}

func (c *solveCommand) Run(session *cli.Session) error {
	if c.Heuristic != "" && c.Method != classes.MethodDavisPutnam {
		return errors.New("--heuristic goes with --method davis-putnam")
	}
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return err
	}
	output, proof, err := createBoth(session, c.Output, c.LRAT)
	if err != nil {
		return err
	}
	results := session.Results(output, proof)
	if formula.Prefix() != nil {
		return c.solveQuantified(session, formula, output, results)
	}
	solution, err := certify.Solve(session.Context(), formula, certify.SolveOptions{Method: c.Method, Heuristic: c.Heuristic, OnMembership: c.takesMembership(session), OnChoices: func(choices int) {
		fmt.Fprintln(results, "c choices", choices)
	}})
	if cli.ExitFor(err) == cli.ExitUndecided {
		fmt.Fprintln(results, "s UNKNOWN")
	}
	if err == nil {
		err = saveCertificate(output, solution)
	}
	if err != nil {
		return err
	}
	if solution.Status == certificate.StatusUnsatisfiable {
		if err := proof.Fill(func(file io.Writer) error { return certify.WriteLRAT(file, solution) }); err != nil {
			return err
		}
		if proof != nil {
			noteAssumedProof(session, formula)
		}
		return printStatus(results, solution.Status)
	}
	if proof != nil {
		session.Note("the formula is satisfiable, so no LRAT proof is written")
	}
	exit := printStatus(results, solution.Status)
	_ = printModel(results, solution.Model) // the session reports a failed write
	if c.Names {
		_ = printTrueNames(results, formula, solution.Model)
	}
	return exit
}

func printStatus(output io.Writer, status certificate.Status) cli.Exit {
	if fmt.Fprintln(output, "s", strings.ToUpper(string(status))); status == certificate.StatusSatisfiable {
		return cli.ExitSatisfiable
	}
	return cli.ExitUnsatisfiable
}

func (c *solveCommand) solveQuantified(session *cli.Session, formula *cnf.Formula, output *files.Output, results io.Writer) error {
	if c.LRAT != "" || c.Method != classes.MethodAuto {
		return fmt.Errorf("%s: the formula is quantified (QDIMACS), and --lrat and --method are for plain formulas", files.Name(c.File))
	}
	answer, err := certify.SolveQuantified(session.Context(), formula)
	if err == nil {
		err = saveCertificate(output, answer)
	}
	if c.Format == "competition" && err == nil {
		return printQDIMACSResult(results, formula, answer)
	} else if c.Format == "competition" && cli.ExitFor(err) == cli.ExitUndecided {
		printQDIMACSResult(results, formula, nil)
	}
	if err != nil {
		return err
	}
	_ = printQuantifiedProof(results, formula, answer) // the session reports a failed write
	return printStatus(results, answer.Status)
}
