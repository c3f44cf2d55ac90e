package golden

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// Options say how a case is checked. Both functions must be set.
type Options struct {
	ReadFormula func(path string) (*cnf.Formula, error)
	// Open opens a stored certificate, which may be packed.
	Open func(path string) (io.ReadCloser, error)
	// Add has the questions that every formula should have a certificate for.
	Add []Question
	// Update writes the fresh certificate wherever the stored one differs or is missing.
	Update bool
}

// A Report is what became of a case.
type Report struct {
	Results []Result
	// IsUnpinned says that a list has only some of the models, and no certificate has their number.
	IsUnpinned bool
}

// A Result is what became of one certificate. If the formula cannot be read, the path
// is the formula's and there is no question.
type Result struct {
	File
	State     State
	Reason    string
	IsWritten bool
}

// Fails reports whether the result fails the suite.
func (r Result) Fails() bool { return r.State.Fails() && !r.IsWritten }

// Check compares each certificate that the case has or should have.
func (c Case) Check(ctx context.Context, options Options) Report {
	run := &checking{ctx: ctx, Options: options}
	err := ctx.Err()
	if err == nil {
		run.formula, err = options.ReadFormula(c.Formula)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist) && len(c.Stored) > 0:
		for _, file := range c.Stored {
			run.fail(file, errors.New("its formula is gone; restore that, or delete this"))
		}
	case err != nil:
		run.fail(File{Path: c.Formula}, err)
	default:
		run.checkAll(c)
	}
	return Report{run.results, run.isPartial && !run.isCounted}
}

type checking struct {
	Options
	ctx     context.Context
	formula *cnf.Formula
	results []Result
	// These say whether an answer has some of the models, and whether one counts all.
	isPartial, isCounted bool
}

func (c *checking) checkAll(each Case) {
	wanted := each.Files(c.formula.Prefix() != nil, c.Add)
	for index, file := range wanted {
		c.check(file, index < len(each.Stored))
	}
	// Only an update asks for the count, so a suite that has none still passes.
	hasCount := slices.ContainsFunc(wanted, func(file File) bool { return file.Question == questionCount })
	if c.Update && c.isPartial && !c.isCounted && !hasCount {
		c.check(each.placeOf(questionCount), false)
	}
}

func (c *checking) check(file File, isStored bool) {
	comparison, err := c.compare(file, isStored)
	result := Result{file, comparison.State, comparison.Reason, c.Update && comparison.State != Same}
	if err == nil && result.IsWritten {
		err = replace(file.Path, comparison.Fresh)
	}
	if err != nil {
		c.fail(file, err)
		c.isCounted = c.isCounted || file.Question == questionCount // its own result says what is wrong
		return
	}
	if result.IsWritten && result.State == Missing {
		result.Reason = "now stored"
	}
	c.results = append(c.results, result)
	definition, _ := file.Question.find()
	if definition.pinsCount && (isStored || c.Update) {
		isPartial := comparison.IsPartial()
		c.isPartial, c.isCounted = c.isPartial || isPartial, c.isCounted || !isPartial
	}
}

// compare closes the file before it returns, so that it can be replaced.
func (c *checking) compare(file File, isStored bool) (Comparison, error) {
	if !isStored {
		return Compare(c.ctx, c.formula, file.Question, nil)
	}
	input, err := c.Open(file.Path)
	if err != nil {
		return Comparison{}, err
	}
	defer input.Close()
	return Compare(c.ctx, c.formula, file.Question, input)
}

func (c *checking) fail(file File, err error) {
	result := Result{File: file, State: Error, Reason: strings.TrimPrefix(advice.Explain(c.ctx, err), file.Path+": ")}
	if errors.Is(err, proofs.ErrUnfinished) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		result.State = Undecided
	}
	c.results = append(c.results, result)
}

// replace writes a file whole or not at all, and leaves nothing open.
func replace(path string, text []byte) error {
	var set files.Set
	defer set.Discard()
	output, err := set.Create(path)
	if err != nil {
		return err
	}
	if _, err := output.Write(text); err != nil {
		return err
	}
	return output.Commit()
}
