// Command satcert answers questions about CNF formulas and their models, with proof.
package main

import (
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
)

// commands are in the order in which people need them, which the help keeps.
type commands struct {
	Count     countCommand     `cmd:"" help:"Count the models exactly."`
	Enumerate enumerateCommand `cmd:"" help:"List the models, with the proof of every choice."`
	Sample    sampleCommand    `cmd:"" help:"Draw models, each with the same chance."`
	Backbone  backboneCommand  `cmd:"" help:"Find the variables that are mandatory or dead."`
	Solve     solveCommand     `cmd:"" help:"Find a model or a refutation."`
	Mus       musCommand       `cmd:"" help:"Say why there is no model: find minimal unsatisfiable subsets."`
	Lint      lintCommand      `cmd:"" help:"Find dead features and other defects of a feature model, and say why."`
	Diff      diffCommand      `cmd:"" help:"Compare the products of two versions."`

	Verify  verification.Command `cmd:"" help:"Check a certificate of any kind."`
	Explain explainCommand       `cmd:"" help:"Put a certificate into words and pictures."`
	Audit   auditCommand         `cmd:"" help:"Check saved configurations, or other tools' answers."`
	Golden  goldenCommand        `cmd:"" help:"Compare stored certificates with fresh ones."`

	Classify classifyCommand `cmd:"" help:"Say which classes a formula is in, and why."`
	Reduce   reduceCommand   `cmd:"" help:"Remove autarkies, down to a lean kernel."`
	Classes  classesCommand  `cmd:"" help:"List the classes."`

	Convert    convertCommand    `cmd:"" help:"Write a formula of any input format as DIMACS."`
	Generate   generateCommand   `cmd:"" help:"Write a formula of a seeded family."`
	Schema     schemaCommand     `cmd:"" help:"Print a JSON Schema."`
	Completion completionCommand `cmd:"" help:"Print the script that sets up shell completion."`
	Help       helpCommand       `cmd:"" help:"Show the help of a command."`

	cli.Flags
}

const description = `Count, list and sample the models of a feature model or a Boolean formula, say why it has none, classify it, or check another solver. Every answer has a certificate that a small verifier checks.

A formula is DIMACS, UVL, FeatureIDE's XML or limboole's syntax. A file may be packed with gzip, bzip2, xz or zstd, - is standard input, and REV:PATH is a file in a git revision. An output named .gz or .zst is packed.`

func main() {
	var grammar commands
	cli.Main("satcert", description, &grammar, &grammar.Flags, cli.Hooks{OnParser: offerCompletions, Around: runCommand})
}
