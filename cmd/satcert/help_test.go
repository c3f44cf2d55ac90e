package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	parser := kong.Must(new(commands), cli.Variables("satcert"))
	for _, command := range parser.Model.Children {
		if _, example, _ := strings.Cut(command.Detail, "Example"); !strings.Contains(example, "satcert "+command.Name) {
			t.Errorf("the help of %s has no example", command.Name)
		}
	}
}

func TestHelpOffersOnlyTheFlagsThatACommandTakes(t *testing.T) {
	for line, offersAssume := range map[string]bool{"--help": true, "count --help": true, "generate --help": true, "golden --help": false, "help schema": false} {
		help, err := exec.CommandContext(t.Context(), "satcert", strings.Fields(line)...).Output()
		if err != nil || strings.Contains(string(help), "--assume=LITERALS") != offersAssume {
			t.Errorf("satcert %s: %v\n%s", line, err, help)
		}
	}
}
