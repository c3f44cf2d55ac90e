package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/formats/competition"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type countCommand struct {
	Input       projectedInput      `embed:""`
	Method      certify.CountMethod `enum:"auto,graph,cubes" default:"auto" help:"Count by dividing the formula into components (graph), by listing partial assignments (cubes), or as suits the formula (auto)."`
	UpTo        cli.Amount          `placeholder:"K" help:"Stop as soon as K models are proved. 0 means no limit."`
	Each        bool                `help:"Also count, for each variable, the models in which it is true."`
	Weighted    bool                `help:"Add up the weights of the models exactly. The file gives each literal's weight in a 'c p weight' line."`
	CSV         bool                `name:"csv" help:"With --each, print the table as CSV."`
	JSON        bool                `name:"json" help:"Print the result as JSON."`
	Format      string              `enum:"plain,text,competition" default:"plain" placeholder:"plain|competition" help:"Print just the number (plain, or text), or answer as in the model counting competition, where the file sets the task (competition)."`
	NNF         string              `name:"nnf" placeholder:"OUT" predictor:"file" help:"Write the compiled formula to this file, as a decision-DNNF in the format of d4."`
	Shard       shardFlag           `placeholder:"I/N" help:"Do only share I of N, numbered from 0. Give all N certificates to verify for the total."`
	CacheMemory cli.Amount          `placeholder:"BYTES" help:"Use about this much memory to cache counted components (default: 1 GiB)."`
	Output      string              `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`

	task competition.Task // under --format competition
}

func (*countCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Projected, AnswersWithHelpers: true}
}

func (*countCommand) Help() string {
	return `A model is an assignment that satisfies the formula; for a feature model, it is a product. If count is stopped before it has finished, it prints the lower bound that it has proved, and exits with 3.

Examples:

  satcert count formula.cnf -o count.jsonl.zst
  satcert count formula.cnf --each --csv`
}

func (c *countCommand) Validate() error {
	switch {
	case c.JSON && c.Format == "competition":
		return errors.New("--json and --format competition cannot go together")
	case c.NNF != "" && c.Method == certify.CountCubes:
		return errors.New("--nnf writes the graph, and --method cubes makes none")
	case c.CSV && (!c.Each || c.JSON):
		return errors.New("--csv prints the table of --each, so it needs that flag and cannot go with --json")
	case c.Each && c.Format == "competition":
		return errors.New("--format competition has no lines for --each")
	case (c.Each || c.Weighted) && c.Method == certify.CountCubes:
		return errors.New("--each and --weighted need the graph, and --method cubes makes none")
	case (c.Each || c.Weighted) && c.UpTo != 0:
		return errors.New("--each and --weighted need every model counted, so they cannot go with --up-to")
	case c.Shard.Shard != nil && (c.Each || c.NNF != "" || c.UpTo != 0 || c.Method == certify.CountCubes || c.Format == "competition"):
		return errors.New("--shard gives only a share of the sum, so it goes with none of --each, --nnf, --up-to, --method cubes and --format competition")
	}
	return nil
}

func (c *countCommand) read(session *cli.Session) (formula *cnf.Formula, projection []cnf.Variable, err error) {
	formula, err = session.ReadPlainFormula(c.Input.File)
	if err == nil && c.Format == "competition" {
		err = c.takeTask(session, formula)
	}
	if err == nil {
		projection, err = c.Input.review(session, formula, c.Weighted)
	}
	if err == nil {
		err = c.reviewWeights(session, formula, projection)
	}
	return formula, projection, err
}

func (c *countCommand) Run(session *cli.Session) error {
	formula, projection, err := c.read(session)
	if err != nil {
		return err
	}
	output, graph, err := createWithCertificate(session, c.Input.File, c.Output, c.NNF)
	if err != nil {
		return err
	}
	options := certify.CountOptions{
		Method: c.Method, UpTo: uint64(c.UpTo), Projection: projection, CacheBytes: int64(c.CacheMemory), Shard: c.Shard.Shard,
		Certificate: output, OnProgress: showProgress(session, c.unit(), output.IsStandard()),
	}
	if c.NNF != "" {
		options.NNF = graph
	}
	total, err := certify.Tally(session.Context(), formula, certify.TallyOptions{CountOptions: options, Each: c.Each, Weighted: c.Weighted})
	session.Status.CountIn("")
	if err != nil {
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
		err = c.print(session.Results(output, graph), formula, total, projection)
	}
	if err == nil && c.Shard.Shard != nil && !c.JSON {
		session.Note(fmt.Sprintf("that is shard %d of %d alone; verify adds up the certificates of all", c.Shard.Index, c.Shard.Count))
	}
	if err == nil && total.Weight != nil && !total.Weight.IsInt() && !c.JSON && c.Format != "competition" {
		session.Note("the weight is " + words.Approximately(total.Weight))
	}
	if err == nil && total.End != certificate.EndComplete && (c.Each || c.Weighted) {
		return fmt.Errorf("--each and --weighted have no answer from a count that is not complete: %w", session.Context().Err())
	}
	if err == nil && stream.IsStop(total.End) {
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

func (c *countCommand) print(results io.Writer, formula *cnf.Formula, total certify.Tallies, projection []cnf.Variable) (err error) {
	tallies := verification.Tallies{Formula: formula, Models: total.Models, Weight: total.Weight, Each: total.Each}
	switch exact := total.End == certificate.EndComplete; {
	case c.JSON:
		err = cli.WriteJSON(results, struct {
			Models                   string             `json:"models"`
			Exact                    bool               `json:"exact"`
			Shard                    *certificate.Shard `json:"shard,omitzero"`
			Projection               []cnf.Variable     `json:"projection,omitzero"`
			verification.TalliesJSON `json:",embed"`
		}{total.Models.String(), exact, c.Shard.Shard, projection, tallies.JSON()})
	case c.Format == "competition":
		_, err = io.WriteString(results, competition.Answer{Task: c.task, Models: total.Models, IsExact: exact, Weight: total.Weight}.Lines())
	case !exact && (c.CSV || c.Weighted):
		// A bound on the models is neither a row of the table nor a bound on their weight.
	case !exact:
		_, err = fmt.Fprintln(results, "at least", total.Models)
	case c.CSV:
		err = tallies.WriteCSV(results)
	default:
		answer := total.Models.String()
		if c.Weighted {
			answer = total.Weight.RatString()
		}
		_, err = fmt.Fprintln(results, strings.Join(append([]string{answer}, tallies.Lines()...), "\n"))
	}
	return err
}
