package main

import (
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
