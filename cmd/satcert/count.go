package main

import (
	"fmt"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type countCommand struct {
	Input  projectedInput `embed:""`
	UpTo   cli.Amount     `placeholder:"K" help:"Stop once there are at least K models. 0 is no limit."`
	JSON   bool           `name:"json" help:"Print the result as JSON."`
	Output string         `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*countCommand) Help() string {
	return `If it is stopped first, it prints the lower bound that it has proved, with exit code 3.

Example:

  satcert count formula.cnf --up-to 2`
}

func (c *countCommand) Run(session *cli.Session) error {
	formula, projection, err := c.Input.read(session)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	progress := newProgress(session, "cubes", output.IsStandard())
	total, err := certify.Count(session.Context(), formula, certify.CountOptions{UpTo: uint64(c.UpTo), Projection: projection, Certificate: output, OnProgress: progress.show})
	if progress.clear(); err == nil {
		err = output.Commit()
	}
	if err != nil {
		return err
	}
	switch exact := total.End == certificate.EndComplete; {
	case c.JSON:
		err = cli.WriteJSON(session.Results(output), struct {
			Models     string         `json:"models"`
			Exact      bool           `json:"exact"`
			Projection []cnf.Variable `json:"projection,omitzero"`
		}{total.Models.String(), exact, projection})
	case exact:
		_, err = fmt.Fprintln(session.Results(output), total.Models)
	default:
		_, err = fmt.Fprintln(session.Results(output), "at least", total.Models)
	}
	if err == nil && (total.End == certificate.EndTimeout || total.End == certificate.EndInterrupted) {
		return fmt.Errorf("the count is only a lower bound: %w", session.Context().Err())
	}
	return err
}
