package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type sampleCommand struct {
	Input       projectedInput `embed:""`
	Samples     cli.Amount     `required:"" placeholder:"K" help:"Draw K models. They are independent, so one may come twice."`
	Seed        uint64         `placeholder:"S" help:"Draw by this number (default: 0). The same seed gives the same models."`
	PrintModels bool           `help:"Print each model as a v line, and not the certificate."`
	Names       bool           `xor:"layout" help:"Print each model as the names of its true variables, and not the certificate."`
	CSV         bool           `name:"csv" xor:"layout" help:"Print the models as a table with a column for each variable, and not the certificate."`
	Output      string         `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here, not to standard output."`
}

func (*sampleCommand) Help() string {
	return `It counts the models first. The output is the certificate, in JSON Lines, with the models in it. Ctrl-C, SIGTERM and --timeout end it properly, with exit code 3.

Examples:

  satcert sample formula.cnf --samples 10 --names
  satcert sample formula.cnf --samples 1000 --seed 7 --csv -o samples.jsonl.zst`
}

func (c *sampleCommand) layout() verification.ModelFlags {
	return verification.ModelFlags{PrintModels: c.PrintModels, Names: c.Names, CSV: c.CSV}
}

func (c *sampleCommand) Run(session *cli.Session) error {
	path, printsModels := c.Output, c.layout() != verification.ModelFlags{}
	switch {
	case c.Samples == 0:
		return errors.New("--samples must be at least 1")
	case printsModels && path == files.Standard:
		return errors.New("the models and the certificate cannot both go to standard output; give -o a file")
	case !printsModels:
		path = cmp.Or(path, files.Standard)
	}
	formula, projection, err := c.Input.read(session)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(path)
	if err != nil {
		return err
	}
	progress := newProgress(session, "samples", printsModels || output.IsStandard())
	onModel, finish := c.layout().Printer(session.Stdout, formula, projection)
	options := certify.PickOptions{Projection: projection, Certificate: output, OnProgress: progress.show}
	if onModel != nil {
		options.OnModel = func(model []cnf.Literal) error {
			// A reader that has gone is no reason to lose a certificate that was asked for.
			if err := onModel(model); path == "" {
				return err
			}
			return nil
		}
	}
	picked, err := certify.Sample(session.Context(), formula, int(c.Samples), c.Seed, options)
	if progress.clear(); err != nil {
		return err
	}
	if err := cmp.Or(output.Commit(), finish()); err != nil {
		return err
	}
	isStopped := picked.End != certificate.EndComplete
	switch {
	case picked.Total == nil:
		session.Warn(fmt.Sprintf("the count did not finish (%s), so there is no sample", picked.End))
	case picked.Total.Sign() == 0:
		session.Warn("the formula has no model, so there is no sample")
	case isStopped || !printsModels && !output.IsStandard():
		session.Note(fmt.Sprintf("wrote %s (%s)", words.Count(picked.Models, "sample"), picked.End))
	}
	return undecidedIf(isStopped, nil)
}
