package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type sampleCommand struct {
	Input   projectedInput `embed:""`
	Samples cli.Amount     `required:"" placeholder:"K" help:"Draw K models. The draws are independent, so a model may come up twice."`
	Seed    uint64         `placeholder:"S" help:"The seed of the random draws (default: 0). The same seed gives the same models."`
	List    listFlags      `embed:""`
	JSON    bool           `name:"json" help:"Print the models as JSON, instead of printing the certificate. With --names, also give the names of each model's true variables."`
}

func (*sampleCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Projected, AnswersWithHelpers: true}
}

func (*sampleCommand) Help() string {
	return `A model is an assignment that satisfies the formula; for a feature model, it is a product. The models are counted first, so this takes as long as satcert count. To see the samples, give --names, --csv, --print-models or --json. Otherwise the output is a certificate in JSON Lines, which holds the samples and their proof. After Ctrl-C, SIGTERM or --timeout, it is still valid for the samples so far, and the exit code is 3.

Examples:

  satcert sample formula.cnf --samples 10 --names
  satcert sample formula.cnf --samples 1000 --seed 7 --csv -o samples.jsonl.zst`
}

// A sampleReport is what --json prints.
type sampleReport struct {
	Complete   bool               `json:"complete"`
	End        certificate.Ending `json:"end"`
	Samples    uint64             `json:"samples"`
	Seed       uint64             `json:"seed,string"`
	Total      string             `json:"total,omitzero"`
	Projection []cnf.Variable     `json:"projection,omitzero"`
	Drawn      [][]cnf.Literal    `json:"drawn"`
	Names      [][]string         `json:"names,omitzero"`
}

func (c *sampleCommand) Run(session *cli.Session) error {
	switch {
	case c.Samples == 0:
		return errors.New("--samples must be at least 1")
	case c.JSON && (c.List.PrintModels || c.List.CSV):
		return errors.New("--json cannot go with --print-models or --csv")
	}
	wantsNames := c.JSON && c.List.Names
	c.List.Names = c.List.Names && !c.JSON // they go into the JSON, and not on lines of their own
	list, err := c.List.open(session, c.Input, c.JSON)
	if err != nil {
		return err
	}
	options, report := list.pickOptions("samples"), sampleReport{Seed: c.Seed, Projection: list.projection}
	if c.JSON {
		options.OnModel = func(model []cnf.Literal) error {
			report.Drawn = append(report.Drawn, slices.Clone(names.Shown(list.formula, model)))
			return nil
		}
	}
	picked, err := certify.Sample(session.Context(), list.formula, int(c.Samples), c.Seed, options)
	if err := list.close(err); err != nil {
		return err
	}
	if wantsNames {
		report.Names = trueNames(list.formula, report.Drawn)
	}
	if c.JSON {
		report.Complete, report.End, report.Samples = picked.End == certificate.EndComplete, picked.End, picked.Models
		if picked.Total != nil {
			report.Total = picked.Total.String()
		}
		_ = cli.WriteJSON(session.Stdout, report) // the session reports a failed write
	}
	switch {
	case picked.Total == nil:
		session.Warn(fmt.Sprintf("the count did not finish (%s), so there is no sample", picked.End))
		return cli.ExitUndecided
	case picked.Total.Sign() == 0:
		session.Warn("the formula has no model, so there is no sample")
		return nil
	}
	return list.report(listed{end: picked.End, amount: words.Count(picked.Models, "sample")})
}

// trueNames gives each model by its true variables. One that has no name goes by its number.
func trueNames(formula *cnf.Formula, models [][]cnf.Literal) [][]string {
	all := make([][]string, len(models))
	for index, model := range models {
		for _, l := range model {
			if l > 0 {
				all[index] = append(all[index], rules.FeatureName(formula, l.Variable()))
			}
		}
	}
	return all
}
