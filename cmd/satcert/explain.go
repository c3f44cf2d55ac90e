package main

import (
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/narrative"
)

type explainCommand struct {
	File        string `arg:"" predictor:"file" help:"The formula."`
	Certificate string `arg:"" name:"cert" predictor:"file" help:"A certificate of any kind: the file that another command wrote with -o."`
	HTML        string `name:"html" placeholder:"OUT" predictor:"file" help:"Also write a web page with drawings to this file. It needs no other files."`
	DOT         string `name:"dot" placeholder:"OUT" predictor:"file" help:"Also write the main drawing to this file, for Graphviz."`
	verification.Question
	verification.Limits
}

func (*explainCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Projected, TakesSoftClauses: true, TakesSubformulas: true}
}

func (*explainCommand) Help() string {
	return `It shows only what the verifier has checked. Give it the same --assume, --show or --hide that the certificate was made with. The exit code is 0 if the certificate is accepted, 1 if it is rejected, and 3 if it is unfinished. Accepted means that the proof is correct, even if it proves that the formula has defects.

Example:

  satcert classify formula.cnf --json | satcert explain formula.cnf - --html classes.html`
}

func (c *explainCommand) Run(session *cli.Session) error {
	older, formula, err := c.ReadWith(session, c.File)
	if err != nil {
		return err
	}
	verifier := c.Options(formula, c.Certificate)
	verifier.Against = older
	input, err := session.Files.OpenStream(c.Certificate)
	if err != nil {
		return err
	}
	defer input.Close()
	page, graph, err := createBoth(session, c.HTML, c.DOT)
	if err != nil {
		return err
	}
	names := narrative.Names{Formula: files.Name(c.File), Certificate: input.Name}
	explanation, err := narrative.Read(session.Context(), c.Request(session, formula, c.Limits), input, names, verifier)
	if err == nil {
		err = verification.Warn(session, c.File, explanation.Verdict)
	}
	if err == nil {
		err = page.Fill(explanation.WriteHTML)
	}
	if err == nil {
		err = graph.Fill(explanation.WriteDOT)
	}
	if err == nil {
		err = explanation.WriteText(session.Results(page, graph))
	}
	// A reader that goes away must not turn a rejection into exit code 0.
	if err != nil && !cli.IsClosedPipe(err) {
		return err
	}
	return verification.ExitFor(explanation.Verdict)
}
