package main

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
)

type helpCommand struct {
	Command string `arg:"" optional:"" predictor:"command" help:"The command. By default, all are listed."`
}

func (*helpCommand) Help() string {
	return `Example:

  satcert help count`
}

// Run has a parser of every command print the help, which ends the process.
func (c *helpCommand) Run() error {
	_, err := cli.NewParser("satcert", description, new(commands)).Parse(append(strings.Fields(c.Command), "--help"))
	return fmt.Errorf("%w; see satcert help", err)
}
