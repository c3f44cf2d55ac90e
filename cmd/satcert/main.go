// Command satcert answers questions about CNF formulas and their models, with proof.
package main

import (
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
)

// commands are in the order in which people need them, which the help keeps.
type commands struct {
	Count     countCommand     `cmd:"" help:"Count the models exactly."`
	Enumerate enumerateCommand `cmd:"" help:"List the models, with a proof that none is missing."`
	Sample    sampleCommand    `cmd:"" help:"Draw random models, each with the same chance."`
	Backbone  backboneCommand  `cmd:"" help:"Find the variables that are true in every model, or in none."`
	Solve     solveCommand     `cmd:"" help:"Find one model, or prove that there is none."`
	Mus       musCommand       `cmd:"" help:"Explain why a formula or a choice of features is impossible."`
	Lint      lintCommand      `cmd:"" help:"Find dead features and other defects of a feature model, and say why."`
	Diff      diffCommand      `cmd:"" help:"Compare the products of two versions."`

	Verify  verification.Command `cmd:"" help:"Check a certificate of any kind."`
	Explain explainCommand       `cmd:"" help:"Check a certificate, and describe it in words and pictures."`
	Audit   auditCommand         `cmd:"" help:"Check saved configurations, or other tools' answers."`
	Golden  goldenCommand        `cmd:"" help:"Run a regression suite, which fails if a stored answer changes."`

	Classify classifyCommand `cmd:"" help:"Test whether a formula is in classes such as Horn or 2-CNF."`
	Reduce   reduceCommand   `cmd:"" help:"Remove clauses that have no bearing on satisfiability."`
	Classes  classesCommand  `cmd:"" help:"List the classes that classify can test."`

	Convert    convertCommand    `cmd:"" help:"Translate a file of any input format into DIMACS."`
	Generate   generateCommand   `cmd:"" help:"Write an example formula, or encode a problem as a formula."`
	Schema     schemaCommand     `cmd:"" help:"Print the JSON Schema of a certificate, a witness or a claims file."`
	Completion completionCommand `cmd:"" help:"Print the script that sets up shell completion."`
	Help       helpCommand       `cmd:"" help:"Show the help of a command."`

	cli.Flags
}

const description = `Answer questions about a feature model or another Boolean formula, and prove each answer. The models of a formula are the assignments that satisfy it; those of a feature model are its products. A certificate is a file with an answer and its proof, which a separate verifier checks.

A formula may be in DIMACS, UVL, FeatureIDE's XML or limboole's syntax, and may be compressed with gzip, bzip2, xz or zstd. Write - for standard input, and REV:PATH for a file in a git revision. An output is compressed if its name ends in .gz or .zst.`

func main() {
	var grammar commands
	cli.Main("satcert", description, &grammar, &grammar.Flags, cli.Hooks{OnParser: offerCompletions, Around: runCommand})
}
