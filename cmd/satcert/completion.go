package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/alecthomas/kong"
	"github.com/posener/complete"
	"github.com/willabides/kongplete"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/family"
	"github.com/satcert/satcert/schemas"
)

type completionCommand struct {
	Shell string `arg:"" optional:"" help:"bash, zsh or fish. By default, the one that $SHELL names, or else bash."`
}

func (*completionCommand) Help() string {
	return `Example:

  source <(satcert completion bash)`
}

// Each script has the shell call satcert with the line so far in COMP_LINE.
var completionScripts = map[string]string{
	"bash": "complete -o default -C satcert satcert",
	"zsh":  "autoload -U +X bashcompinit && bashcompinit\ncomplete -o default -C satcert satcert",
	"fish": "complete -c satcert -a '(env COMP_LINE=(commandline -cp) satcert)'",
}

func (c *completionCommand) Run(session *cli.Session) error {
	if c.Shell == "" {
		if c.Shell = filepath.Base(os.Getenv("SHELL")); completionScripts[c.Shell] == "" {
			c.Shell = "bash"
		}
	}
	script, known := completionScripts[c.Shell]
	if !known {
		return fmt.Errorf("there is no completion for %q; the shells are bash, zsh and fish", c.Shell)
	}
	_, err := fmt.Fprintln(session.Stdout, script)
	return err
}

// offerCompletions answers a shell that asks, and then exits.
func offerCompletions(parser *kong.Kong) {
	if os.Getenv("COMP_LINE") == "" {
		return
	}
	var commandNames, classNames, familyNames []string
	for _, command := range parser.Model.Children {
		commandNames = append(commandNames, command.Name)
	}
	for _, class := range classes.All() {
		classNames = append(classNames, string(class.Name))
	}
	for _, f := range family.All() {
		familyNames = append(familyNames, f.Name)
	}
	kongplete.Complete(parser, kongplete.WithPredictors(map[string]complete.Predictor{
		"file":    complete.PredictFiles("*"),
		"command": complete.PredictSet(commandNames...),
		"class":   complete.PredictSet(classNames...),
		"family":  complete.PredictSet(familyNames...),
		"schema":  complete.PredictSet(schemas.Names()...),
	}))
}
