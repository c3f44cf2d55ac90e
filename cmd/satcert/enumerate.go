package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type enumerateCommand struct {
	Input    projectedInput        `embed:""`
	Limit    cli.Amount            `placeholder:"K" help:"Stop after K models, or K cubes. 0 is no limit, and the default, except that a terminal gets a screenful."`
	Cubes    bool                  `help:"Leave out of each leaf the variables that no longer matter."`
	Minimal  bool                  `help:"List only the models whose sets of true variables are minimal."`
	Class    certificate.ClassName `placeholder:"NAME" predictor:"class" help:"Enumerate within this class, not the one with the best delay. The exit code is 1 if the formula is outside it."`
	Backdoor string                `placeholder:"VARS|auto" help:"Split on these variables first, given by number or name with commas between, and enter a class in each branch."`
	Shard    string                `placeholder:"I/N" help:"List only the share of shard I of N, counting from 0."`
	Method   string                `enum:"tree,graph" default:"tree" help:"Split until each leaf is a model (tree), or count first and list from the count's graph (graph)."`
	Skip     string                `placeholder:"K" help:"With --method graph, leave out the first K models, or the shard's first K."`
	Output   string                `short:"o" default:"-" placeholder:"CERT" predictor:"file" help:"Write the certificate here, not to standard output."`
}

func (*enumerateCommand) Help() string {
	return `The output is the certificate, in JSON Lines, with the models in it. Ctrl-C, SIGTERM and --timeout end it properly, with exit code 3.

Example:

  satcert enumerate formula.cnf --limit 1000 -o models.jsonl.zst`
}

func (c *enumerateCommand) Run(session *cli.Session) error {
	if c.Method == "graph" || c.Skip != "" {
		return c.listFromGraph(session)
	}
	if c.Minimal {
		return c.listMinimal(session)
	}
	options := certify.EnumerateOptions{Cubes: c.Cubes, Class: c.Class, FindBackdoor: c.Backdoor == "auto", Warn: session.Warn}
	var formula *cnf.Formula
	var err error
	if options.Shard, err = parseShard(c.Shard); err != nil {
		return err
	}
	if formula, options.Projection, err = c.Input.read(session); err != nil {
		return err
	}
	if c.Backdoor != "" && !options.FindBackdoor {
		if options.Backdoor, err = parseVariables(formula, c.Backdoor); err != nil {
			return fmt.Errorf("--backdoor: %w", err)
		}
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	noteEnd := c.limitToScreen(session, formula)
	options.Limit = uint64(c.Limit)
	unit := "models"
	if c.Cubes {
		unit = "cubes"
	}
	progress := newProgress(session, unit, output.IsStandard())
	options.OnProgress, options.OnPlan = progress.show, func(plan classes.Plan) { session.Note(planInWords(formula, plan)) }
	summary, err := certify.Enumerate(session.Context(), formula, output, options)
	progress.clear()
	if _, outside := errors.AsType[*classes.NotInClass](err); outside {
		return cli.Fail(cli.ExitRejected, fmt.Errorf("%s: %w", files.Name(c.Input.File), err))
	} else if err != nil {
		return err
	}
	if err := output.Commit(); err != nil {
		return err
	}
	noteEnd(summary.End)
	stopped := summary.End == certificate.EndTimeout || summary.End == certificate.EndInterrupted
	if stopped || !output.IsStandard() {
		session.Note(fmt.Sprintf("wrote %s (%s)", words.Count(summary.Models, "model"), summary.End))
	}
	if stopped {
		return cli.ExitUndecided
	}
	return nil
}

func planInWords(formula *cnf.Formula, plan classes.Plan) string {
	switch {
	case plan.Class != "":
		return fmt.Sprintf("enumerating in the class %s, with delay %s", plan.Class, plan.Delay)
	case plan.Backdoor != nil:
		return "enumerating below a backdoor of " + words.Variables(formula, plan.Backdoor)
	}
	return "enumerating by search, so no delay is guaranteed"
}

func parseShard(text string) (*certificate.Shard, error) {
	if text == "" {
		return nil, nil
	}
	before, after, _ := strings.Cut(text, "/")
	index, badIndex := strconv.Atoi(before)
	count, badCount := strconv.Atoi(after)
	if badIndex != nil || badCount != nil || index < 0 || index >= count {
		return nil, fmt.Errorf("--shard: %q is not I/N with I from 0 to N-1", text)
	}
	return &certificate.Shard{Index: index, Count: count}, nil
}

// parseVariables reads numbers, and the names that the formula's comments give.
func parseVariables(formula *cnf.Formula, text string) ([]cnf.Variable, error) {
	byName := map[string][]cnf.Variable{}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if name := formula.Name(variable); name != "" {
			byName[name] = append(byName[name], variable)
		}
	}
	variables := []cnf.Variable{}
	for item := range strings.SplitSeq(text, ",") {
		words := []string{strings.TrimSpace(item)}
		if byName[words[0]] == nil {
			words = strings.FieldsFunc(item, unicode.IsSpace)
		}
		for _, word := range words {
			if number, err := strconv.ParseInt(word, 10, 32); err == nil {
				variables = append(variables, cnf.Variable(number))
			} else if len(byName[word]) == 1 {
				variables = append(variables, byName[word][0])
			} else {
				return nil, fmt.Errorf("%q is neither a number nor the name of one variable", word)
			}
		}
	}
	return variables, nil
}
