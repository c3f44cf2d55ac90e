package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type countCommand struct {
	Input  projectedInput      `embed:""`
	Method certify.CountMethod `enum:"auto,graph,cubes" default:"auto" help:"Take the formula apart (graph), list its cubes (cubes), or choose (auto)."`
	UpTo   cli.Amount          `placeholder:"K" help:"Stop once there are at least K models. 0 is no limit."`
	JSON   bool                `name:"json" help:"Print the result as JSON."`
	Format string              `enum:"plain,competition" default:"plain" help:"Print the bare number (plain), or the model counting competition's lines (competition)."`
	NNF    string              `name:"nnf" placeholder:"OUT" predictor:"file" help:"Write the graph here, as d4 writes a decision-DNNF."`
	Output string              `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*countCommand) Help() string {
	return `If it is stopped first, it prints the lower bound that it has proved, with exit code 3.

Example:

  satcert count formula.cnf -o count.jsonl.zst`
}

func (c *countCommand) Validate() error {
	switch {
	case c.JSON && c.Format == "competition":
		return errors.New("--json and --format competition cannot go together")
	case c.NNF != "" && c.Method == certify.CountCubes:
		return errors.New("--nnf writes the graph, and --method cubes makes none")
	}
	return nil
}

func (c *countCommand) Run(session *cli.Session) error {
	formula, projection, err := c.Input.read(session)
	if err != nil {
		return err
	}
	output, graph, err := createBoth(session, c.Output, c.NNF)
	if err != nil {
		return err
	}
	progress := newProgress(session, c.unit(), output.IsStandard())
	options := certify.CountOptions{Method: c.Method, UpTo: uint64(c.UpTo), Projection: projection, Certificate: output, OnProgress: progress.show}
	if c.NNF != "" {
		options.NNF = graph
	}
	total, err := certify.Count(session.Context(), formula, options)
	if progress.clear(); err != nil {
		return err
	}
	if err := output.Commit(); err != nil {
		return err
	}
	if total.End == certificate.EndComplete {
		err = graph.Commit()
	} else if c.NNF != "" {
		session.Warn("the count is not complete, so there is no graph for --nnf")
	}
	if err == nil {
		err = c.print(session.Results(output, graph), total, projection)
	}
	if err == nil && (total.End == certificate.EndTimeout || total.End == certificate.EndInterrupted) {
		return fmt.Errorf("the count is only a lower bound: %w", session.Context().Err())
	}
	return err
}

func (c *countCommand) unit() string {
	if c.Method == certify.CountCubes {
		return "cubes"
	}
	return "parts"
}

func (c *countCommand) print(results io.Writer, total certify.Total, projection []cnf.Variable) (err error) {
	switch exact := total.End == certificate.EndComplete; {
	case c.JSON:
		err = cli.WriteJSON(results, struct {
			Models     string         `json:"models"`
			Exact      bool           `json:"exact"`
			Projection []cnf.Variable `json:"projection,omitzero"`
		}{total.Models.String(), exact, projection})
	case c.Format == "competition":
		_, err = io.WriteString(results, competitionLines(total, projection != nil))
	case exact:
		_, err = fmt.Fprintln(results, total.Models)
	default:
		_, err = fmt.Fprintln(results, "at least", total.Models)
	}
	return err
}
