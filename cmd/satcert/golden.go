package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

type goldenCommand struct {
	Directory string            `arg:"" name:"dir" predictor:"file" help:"A directory of formulas, each with its certificates beside it."`
	Update    bool              `help:"Write the fresh certificate wherever the stored one differs or is missing."`
	Add       []golden.Question `placeholder:"QUESTION" help:"Want this certificate for every formula: classification, classification-all, enumeration, cubes, count, listing, sample, solution, backbone, core, cores, smallest-core, roles, minimal-models, saturation, splitting or reduction-SYSTEM. May be repeated."`
}

func (*goldenCommand) Help() string {
	return `The certificates of rules.cnf are rules.cnf.QUESTION.json, or .jsonl. A changed answer, a rejected certificate and a missing one are exit code 1. A changed proof that is valid is only reported.

Examples:

  satcert golden testdata --update
  satcert golden testdata`
}

// A compared case is what there is to print about it.
type compared struct {
	results, messages bytes.Buffer
	states            []golden.State
	exit              cli.Exit
	// These say whether an answer has some of the models, and whether one counts all.
	isPartial, isCounted bool
}

// questionCount pins the number of models where a list is only a part.
const questionCount golden.Question = "count"

// The states of a certificate that could not be compared.
const (
	stateError     golden.State = "error"
	stateUndecided golden.State = "undecided"
)

func (c *goldenCommand) Run(session *cli.Session) error {
	for _, question := range c.Add {
		if err := question.Validate(); err != nil {
			return err
		}
	}
	cases, err := golden.Find(c.Directory)
	if err != nil {
		return err
	} else if len(cases) == 0 {
		return fmt.Errorf("%s: there is no formula here; their names end in .cnf, .dimacs or .qdimacs", c.Directory)
	}
	worst, total, counts := cli.ExitAnswered, 0, map[golden.State]int{}
	var formulas uint64
	var unpinned []string
	session.Status.CountIn("of " + words.Count(len(cases), "formula"))
	for done := range inOrder(cases, func(each golden.Case) *compared { return c.compare(session, each) }) {
		done.messages.WriteTo(session.Stderr)
		done.results.WriteTo(session.Stdout) // the session reports a failure
		for _, state := range done.states {
			counts[state]++
		}
		worst, total = worseExit(worst, done.exit), total+len(done.states)
		if done.isPartial && !done.isCounted {
			unpinned = append(unpinned, cases[formulas].Formula)
		}
		formulas++
		session.Status.Count(formulas)
	}
	defer noteUnpinned(session, unpinned, c.Update)
	var parts []string
	for _, state := range []golden.State{golden.Same, golden.ProofChanged, golden.AnswerChanged, golden.Rejected, golden.Missing, stateUndecided, stateError} {
		if counts[state] > 0 {
			parts = append(parts, fmt.Sprint(counts[state], " ", state))
		}
	}
	if written := total - counts[golden.Same] - counts[stateUndecided] - counts[stateError]; c.Update {
		parts[len(parts)-1] += fmt.Sprintf("; %d written", written)
	} else if written > 0 {
		defer session.Note("--update stores the fresh certificates")
	}
	fmt.Fprintf(session.Stdout, "%s of %s: %s\n", words.Count(total, "certificate"), words.Count(len(cases), "formula"), strings.Join(parts, ", "))
	return worst
}

func noteUnpinned(session *cli.Session, formulas []string, hasTried bool) {
	if len(formulas) == 0 {
		return
	}
	subject := formulas[0]
	if len(formulas) > 1 {
		subject += " and " + words.Count(len(formulas)-1, "other formula")
	}
	remedy := "--update pins it where the budget allows"
	if hasTried {
		remedy = "it is beyond the budget, but you can store the certificate of a longer satcert count"
	}
	session.Note(fmt.Sprintf("%s: the number of models is not pinned; %s", subject, remedy))
}

func (d *compared) report(path string, state golden.State, reason string, exit cli.Exit) {
	if d.states, d.exit = append(d.states, state), worseExit(d.exit, exit); state != golden.Same {
		fmt.Fprintf(&d.results, "%s: %s: %s\n", words.Printable(path), state, words.Printable(reason))
	}
}

func (d *compared) fail(path string, err error) {
	reason := strings.TrimPrefix(cli.Explain(err), path+": ")
	if cli.ExitFor(err) == cli.ExitUndecided {
		d.report(path, stateUndecided, reason, cli.ExitUndecided)
	} else {
		d.report(path, stateError, reason, cli.ExitBadInput)
	}
}

func (c *goldenCommand) compare(session *cli.Session, each golden.Case) *compared {
	done := new(compared)
	session = session.WithStderr(&done.messages)
	var formula *cnf.Formula
	err := session.Context().Err()
	if err == nil {
		formula, err = session.ReadFormula(each.Formula)
	}
	if errors.Is(err, fs.ErrNotExist) && len(each.Stored) > 0 {
		for _, file := range each.Stored {
			done.fail(file.Path, errors.New("its formula is gone; restore that, or delete this"))
		}
		return done
	} else if err != nil {
		done.fail(each.Formula, err)
		return done
	}
	wanted := each.Files(formula.Prefix() != nil, c.Add)
	for index, file := range wanted {
		c.record(done, session, formula, file, index < len(each.Stored))
	}
	// Only an update asks for the count, so a suite that has none still passes.
	isCount := func(file golden.File) bool { return file.Question == questionCount }
	if c.Update && done.isPartial && !done.isCounted && !slices.ContainsFunc(wanted, isCount) {
		withCount := each.Files(false, []golden.Question{questionCount})
		c.record(done, session, formula, withCount[slices.IndexFunc(withCount, isCount)], false)
	}
	return done
}

func (c *goldenCommand) record(done *compared, session *cli.Session, formula *cnf.Formula, file golden.File, isStored bool) {
	comparison, err := c.compareFile(session, formula, file, isStored)
	switch {
	case err != nil:
		done.fail(file.Path, err)
		done.isCounted = done.isCounted || file.Question == questionCount // its own line says what is wrong
		return
	case c.Update && comparison.State == golden.Missing:
		done.report(file.Path, comparison.State, "now stored", cli.ExitAnswered)
	case comparison.State.Fails() && !c.Update:
		done.report(file.Path, comparison.State, comparison.Reason, cli.ExitRejected)
	default:
		done.report(file.Path, comparison.State, comparison.Reason, cli.ExitAnswered)
	}
	if (isStored || c.Update) && slices.Contains([]golden.Question{"enumeration", "cubes", questionCount}, file.Question) {
		isPartial := comparison.IsPartial()
		done.isPartial, done.isCounted = done.isPartial || isPartial, done.isCounted || !isPartial
	}
}

func (c *goldenCommand) compareFile(session *cli.Session, formula *cnf.Formula, file golden.File, isStored bool) (golden.Comparison, error) {
	comparison, err := compareStored(session, formula, file, isStored)
	if err == nil && c.Update && comparison.State != golden.Same {
		err = replaceFile(file.Path, func(output io.Writer) error {
			_, err := output.Write(comparison.Fresh)
			return err
		})
	}
	return comparison, err
}

// compareStored closes the file before it returns, so that it can be replaced.
func compareStored(session *cli.Session, formula *cnf.Formula, file golden.File, isStored bool) (golden.Comparison, error) {
	if !isStored {
		return golden.Compare(session.Context(), formula, file.Question, nil)
	}
	input, err := session.Files.Open(file.Path)
	if err != nil {
		return golden.Comparison{}, err
	}
	defer input.Close()
	return golden.Compare(session.Context(), formula, file.Question, input)
}
