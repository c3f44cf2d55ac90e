// Command satcert-verify checks satcert's certificates, and holds no prover.
package main

import (
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
)

type grammar struct {
	verification.Command
	cli.Flags
}

func (g *grammar) Help() string {
	return strings.ReplaceAll(g.Command.Help(), "satcert verify", "satcert-verify")
}

func main() {
	var arguments grammar
	cli.Main("satcert-verify", "Check a satcert certificate against its formula, or check a whole archive.", &arguments, &arguments.Flags, cli.Hooks{})
}
