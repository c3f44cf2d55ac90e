package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type enumerateCommand struct {
	Input    projectedInput        `embed:""`
	Limit    cli.Amount            `placeholder:"K" help:"Stop after K models, or K cubes. 0 means no limit. The default is no limit, except on a terminal, which gets one screenful."`
	Cubes    bool                  `help:"List cubes: partial assignments that leave out the variables for which either value will do."`
	Search   bool                  `help:"Use the general search even if the formula is in a class. The wait between two models then has no bound, but --cubes usually gives a shorter list."`
	Minimal  bool                  `help:"List only the models in which no set of true variables can be made false."`
	Class    certificate.ClassName `placeholder:"NAME" predictor:"class" help:"Use the algorithm of this class, instead of the one with the shortest wait between two models. The exit code is 1 if the formula is not in the class."`
	Backdoor string                `placeholder:"VARS|auto" help:"Try all values of these variables first, so that the rest of the formula falls into a class. Give numbers or names separated by commas, or auto to have them found."`
	Shard    shardFlag             `placeholder:"I/N" help:"List only share I of N, numbered from 0."`
	Method   string                `enum:"tree,graph" default:"tree" help:"Find the models one by one (tree), or count them first and then list them by number (graph)."`
	Skip     indexFlag             `placeholder:"K" help:"With --method graph, start after the first K models of the list or the shard."`
	List     listFlags             `embed:""`
}

func (*enumerateCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Projected, AnswersWithHelpers: true}
}

func (*enumerateCommand) Help() string {
	return `A model is an assignment that satisfies the formula; for a feature model, it is a product. To see the models, give --names, --csv or --print-models, which check each one before printing it. Otherwise the output is a certificate in JSON Lines, which holds the models and their proof, and which satcert verify checks. After Ctrl-C, SIGTERM or --timeout, the certificate is still valid for the models so far, and the exit code is 3.

Examples:

  satcert enumerate formula.cnf --limit 10 --names
  satcert enumerate formula.cnf --limit 1000 -o models.jsonl.zst`
}

func (c *enumerateCommand) Run(session *cli.Session) error {
	route, err := c.route()
	if err != nil {
		return err
	}
	discards := session.Given("output") && c.List.Output == ""
	c.List.hasCubes = c.Cubes
	list, err := c.List.open(session, c.Input, discards)
	if err != nil {
		return err
	}
	list.isDiscarded = discards
	isCut := c.limitToScreen(list)
	outcome, err := route(list)
	if err := list.close(err); err != nil {
		return err
	}
	if isCut && outcome.end == certificate.EndLimit {
		session.Warn(fmt.Sprintf("stopped after %s, as this is a terminal; for all of them add --limit 0, or -o FILE, or pipe the output", words.Count(c.Limit, c.leaf())))
	}
	return list.report(outcome)
}

// leaf is what --limit counts.
func (c *enumerateCommand) leaf() string {
	if c.Cubes {
		return "cube"
	}
	return "model"
}

// route returns the way that the flags ask for, unless they ask for two.
func (c *enumerateCommand) route() (route, error) {
	const (
		noTree  = "minimal models come from one search, and not from a tree of splits"
		noClass = "it enters no class"
		isWhole = "it lists every model whole, from a count"
	)
	isGraph := c.Method == "graph"
	for _, conflict := range []struct {
		holds                 bool
		first, second, reason string
	}{
		{isGraph && c.Cubes, "--method graph", "--cubes", isWhole},
		{isGraph && c.Minimal, "--method graph", "--minimal", isWhole},
		{isGraph && c.Class != "", "--method graph", "--class", isWhole},
		{isGraph && c.Search, "--method graph", "--search", isWhole},
		{isGraph && c.Backdoor != "", "--method graph", "--backdoor", isWhole},
		{c.Minimal && c.Cubes, "--minimal", "--cubes", "a minimal model leaves no variable open"},
		{c.Minimal && c.Class != "", "--minimal", "--class", noTree},
		{c.Minimal && c.Search, "--minimal", "--search", noTree},
		{c.Minimal && c.Backdoor != "", "--minimal", "--backdoor", noTree},
		{c.Minimal && c.Shard.Shard != nil, "--minimal", "--shard", noTree},
		{c.Search && c.Class != "", "--search", "--class", noClass},
		{c.Search && c.Backdoor != "", "--search", "--backdoor", noClass},
	} {
		if conflict.holds {
			return nil, fmt.Errorf("%s cannot go with %s: %s", conflict.first, conflict.second, conflict.reason)
		}
	}
	switch {
	case isGraph:
		return c.listFromGraph, nil
	case c.Skip.Int != nil:
		return nil, errors.New("--skip needs --method graph, which alone gives each model an index")
	case c.Minimal:
		return c.listMinimal, nil
	}
	return c.listByTree, nil
}

// limitToScreen sets the limit of a list that would pour over a terminal, unless the user has
// said how much or where. It reports whether it has.
func (c *enumerateCommand) limitToScreen(list *modelList) bool {
	columns, rows := cli.ScreenSize(os.Stdout)
	if columns == 0 || list.session.Given("limit") || list.session.Given("output") {
		return false
	}
	const (
		otherRows  = 10 // the header, the end line and the notes
		stepsWidth = 45 // a line has about one step beside its model
	)
	variables := list.formula.Variables()
	width := stepsWidth + variables*len(fmt.Sprint(-variables, ","))
	c.Limit = cli.Amount(max((rows-otherRows)/(1+width/columns), 1))
	return true
}

// parseVariables reads a list as --show does, or else one that also has blanks between its items.
func parseVariables(formula *cnf.Formula, text string) ([]cnf.Variable, error) {
	index := names.NewIndex(formula)
	variables, err := index.Variables(text)
	if err == nil {
		return variables, nil
	}
	variables = []cnf.Variable{}
	for item := range strings.SplitSeq(text, ",") {
		words := []string{item}
		if _, err := index.Variables(item); err != nil {
			words = strings.Fields(item)
		}
		for _, word := range words {
			found, unknown := index.Variables(word)
			if number, err := strconv.ParseInt(word, 10, 32); err == nil {
				found = []cnf.Variable{cnf.Variable(number)}
			} else if unknown != nil {
				return nil, fmt.Errorf("%q is neither a number nor the name of one variable", word)
			}
			variables = append(variables, found...)
		}
	}
	return variables, nil
}
