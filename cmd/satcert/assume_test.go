package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// leastArguments returns a command line that the command's parser accepts.
func leastArguments(command *kong.Node) []string {
	arguments := []string{command.Name}
	for _, positional := range command.Positional {
		if positional.Required || positional.Name == "cert" { // without one, verify takes an archive
			arguments = append(arguments, "lamp.cnf")
		}
	}
	for _, flag := range command.Flags {
		if first, _, _ := strings.Cut(flag.Enum, ","); flag.Required {
			arguments = append(arguments, "--"+flag.Name+"="+cmp.Or(first, "1"))
		}
	}
	if command.Name == "audit" { // without a claim, its file is a claims file
		arguments = append(arguments, "--status=sat")
	}
	return arguments
}

func TestEveryCommandHonoursOrRefusesAssumptions(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "lamp.cnf"), []byte("c 1 Lamp\nc 2 Battery\np cnf 3 1\n-1 2 0\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	run := func(arguments []string, more ...string) string {
		command := exec.CommandContext(t.Context(), "satcert", slices.Concat(arguments, more)...)
		command.Dir = folder
		output, _ := command.CombinedOutput()
		return string(output)
	}
	expect := func(name, output, wanted string) {
		if !strings.Contains(output, wanted) {
			t.Errorf("%s: expected %q in:\n%s", name, wanted, output)
		}
	}
	for _, command := range kong.Must(new(commands), cli.Variables("satcert")).Model.Children {
		name, arguments := command.Name, leastArguments(command)
		if !cli.AbilitiesOf(command).ReadsFormula || name == "generate" { // which is given no family that takes a formula
			expect(name, run(arguments, "--assume=1"), "--assume goes with a formula")
			continue
		}
		expect(name, run(arguments, "--assume=Lump"), `no variable is named "Lump"; the nearest is "Lamp"`)
		writes := slices.ContainsFunc(command.Flags, func(flag *kong.Flag) bool { return flag.Short == 'o' })
		if !writes || name == "convert" { // whose output is no certificate
			continue
		}
		run(arguments, "--assume", "-3,Lamp", "-o", name+".json")
		verify := []string{"verify", "lamp.cnf", name + ".json"}
		if name == "diff" {
			verify = append(verify, "--against=lamp.cnf")
		}
		expect(name, run(verify), "rejected: "+name+".json: line 1: the certificate was made under assumptions; pass --assume=Lamp,-3\n")
		expect(name, run(verify, "--assume=1,!3"), "\nassuming Lamp, -3\n")
	}
}
