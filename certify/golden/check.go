package golden

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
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
	// AnswersOnly lets a stale certificate pass if its answer is known to be the same.
	AnswersOnly bool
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
	// IsUncertain is as in a Comparison.
	IsUncertain bool
	// IsExcused says that it is stale, and passes: under Options.AnswersOnly, or as lint has no new finding.
	IsExcused bool
}

// Fails reports whether the result fails the suite.
func (r Result) Fails() bool { return r.State.Fails() && !r.IsWritten && !r.IsExcused }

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
	ctx       context.Context
	formula   *cnf.Formula
	kept      []*cnf.Formula // the earlier versions that the suite has
	needsKept bool
	results   []Result
	// These say whether an answer has some of the models, and whether one counts all.
	isPartial, isCounted bool
}

func (c *checking) checkAll(each Case) {
	c.readKept(each)
	wanted := each.Files(c.formula.Prefix() != nil, c.Add)
	isFor := func(question Question) func(File) bool {
		return func(file File) bool { return file.Question == question }
	}
	for _, file := range slices.DeleteFunc(slices.Clone(wanted), isFor(questionProducts)) {
		c.check(file, slices.Contains(each.Stored, file))
	}
	// Only an update asks for the count, so a suite that has none still passes.
	if c.Update && c.isPartial && !c.isCounted && !slices.ContainsFunc(wanted, isFor(questionCount)) {
		c.check(each.placeOf(questionCount), false)
	}
	// The kept formula comes last, and stays while a certificate that is left alone needs it.
	index := slices.IndexFunc(wanted, isFor(questionProducts))
	isHeld := c.Update && c.needsKept && c.kept != nil
	switch {
	case index >= 0 && isHeld:
		c.fail(wanted[index], errors.New("it is left alone until the certificates that need it are made again"))
	case index >= 0:
		c.check(wanted[index], slices.Contains(each.Stored, wanted[index]))
	case c.Update && !isHeld && c.ctx.Err() == nil && (versions.HasNames(c.formula) || slices.ContainsFunc(wanted, namesClauses)):
		c.keep(each.Formula + earlierSuffix)
	}
}

func namesClauses(file File) bool {
	definition, _ := file.Question.find()
	return definition.namesClauses
}

// readKept passes over a file that cannot be read. What needs it then says that it cannot tell.
func (c *checking) readKept(each Case) {
	for _, path := range []string{each.placeOf(questionProducts).Path, each.Formula + earlierSuffix} {
		if text, err := os.ReadFile(path); err == nil {
			if formula, err := readKept(text); err == nil {
				c.kept = append(c.kept, formula)
			}
		}
	}
}

// keep stores the formula for a case that does not ask for its products, so that the numbers
// in its certificates can be read after a change.
func (c *checking) keep(path string) {
	var text bytes.Buffer
	if slices.ContainsFunc(c.kept, func(kept *cnf.Formula) bool { return isUnchanged(kept, c.formula) }) || certify.Convert(&text, c.formula) != nil {
		return
	}
	if err := replace(path, text.Bytes()); err != nil {
		c.fail(File{Path: path}, err)
	}
}

func (c *checking) check(file File, isStored bool) {
	comparison, err := c.compare(file, isStored)
	result := Result{File: file, State: comparison.State, Reason: comparison.Reason, IsUncertain: comparison.IsUncertain}
	result.IsWritten = c.Update && (result.State != Same || result.IsUncertain)
	result.IsExcused = (c.AnswersOnly || file.Question == questionLint) && result.State == Stale && !result.IsUncertain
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
	return compare(c.ctx, c.formula, c.kept, file.Question, input)
}

func (c *checking) fail(file File, err error) {
	result := Result{File: file, State: Error, Reason: strings.TrimPrefix(advice.Explain(c.ctx, err), file.Path+": ")}
	if errors.Is(err, proofs.ErrUnfinished) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		result.State = Undecided
	}
	c.results, c.needsKept = append(c.results, result), c.needsKept || errors.Is(err, errMakeAgain)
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
