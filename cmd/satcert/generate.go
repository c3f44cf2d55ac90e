package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/family"
	"github.com/satcert/satcert/proofs/cnf"
)

type generateCommand struct {
	Family    string   `arg:"" predictor:"family" help:"The family of formulas, from the list above."`
	Arguments []string `arg:"" optional:"" name:"argument" help:"The family's parameters, or the formulas that it is made from."`
	Seed      uint64   `default:"1" help:"The seed for a random family. The same seed gives the same file."`
	Output    string   `short:"o" default:"-" placeholder:"OUT.cnf" predictor:"file" help:"Write the formula to this file instead of standard output."`
}

func (*generateCommand) Help() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, f := range family.All() {
		fmt.Fprintf(table, "  %s\t%s\n", f.Usage(), f.Summary)
	}
	table.Flush()
	return "The families:\n\n" + text.String() + "\nExample:\n\n  satcert generate uniform 100 140 3 --seed 7"
}

// Abilities lets --assume apply to the formula of a reduction. The help is for every family.
func (c *generateCommand) Abilities() cli.Abilities {
	chosen, err := family.Lookup(c.Family)
	return cli.Abilities{ReadsFormula: c.Family == "" || err == nil && chosen.Inputs != nil}
}

func (c *generateCommand) Run(session *cli.Session) error {
	chosen, err := family.Lookup(c.Family)
	if err != nil {
		return err
	}
	request, numbers := family.Request{Seed: c.Seed, Context: session.Context}, c.Arguments
	for _, input := range []**cnf.Formula{&request.Formula, &request.Second}[:min(len(chosen.Inputs), len(numbers))] {
		if *input, err = session.ReadPlainFormula(numbers[0]); err != nil {
			return err
		}
		numbers = numbers[1:]
	}
	for _, text := range numbers {
		var number cli.Amount
		if err := number.UnmarshalText([]byte(text)); err != nil {
			return fmt.Errorf("%s: %w", chosen.Usage(), err)
		}
		request.Arguments = append(request.Arguments, int(number))
	}
	write, err := chosen.Prepare(request)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	return output.Fill(write)
}
