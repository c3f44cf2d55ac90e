package golden

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/advice"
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
func (c Case) Check(ctx context.Context, options Options) (report Report) {
	outcomes := c.check(ctx, options)
	for _, each := range outcomes {
		report.Results = append(report.Results, each.Result)
	}
	report.IsUnpinned = bestCoverage(outcomes) == someModels
	return report
}

// An outcome is a result, with what the later steps of a case need to know of it.
type outcome struct {
	Result
	coverage coverage
	// needsOrigin says that the certificate is left alone, and can be read only with the kept formula.
	needsOrigin bool
}

// A coverage is how much a certificate in the suite says about the number of models.
type coverage int

const (
	noModels   coverage = iota
	someModels          // a list or a count that ends at a limit
	allModels
)

func bestCoverage(outcomes []outcome) (best coverage) {
	for _, each := range outcomes {
		best = max(best, each.coverage)
	}
	return best
}

// A checker checks the files of one case. It does not change once it is made.
type checker struct {
	Case
	Options
	formula *cnf.Formula
	// kept are the earlier versions of the formula that the suite holds.
	kept []*cnf.Formula
}

func (c Case) check(ctx context.Context, options Options) (outcomes []outcome) {
	if ctx.Err() != nil {
		return []outcome{failure(ctx, File{Path: c.Formula}, ctx.Err())}
	}
	formula, err := options.ReadFormula(c.Formula)
	if errors.Is(err, fs.ErrNotExist) && len(c.Stored) > 0 {
		for _, file := range c.Stored {
			outcomes = append(outcomes, failure(ctx, file, errors.New("its formula is gone; restore that, or delete this")))
		}
		return outcomes
	}
	if err != nil {
		return []outcome{failure(ctx, File{Path: c.Formula}, err)}
	}
	return checker{c, options, formula, c.keptVersions()}.checkAll(ctx)
}

// checkAll has three steps: the certificates, a count where they lack one, and the kept formula.
// That comes last, as the certificates are read with the version that it replaces.
func (c checker) checkAll(ctx context.Context) (outcomes []outcome) {
	wanted := c.Files(c.formula.Prefix() != nil, c.Add)
	for _, file := range wanted {
		if file.Question != questionProducts {
			outcomes = append(outcomes, c.checkFile(ctx, file))
		}
	}
	// Only an update asks for the count, so a suite that has none still passes.
	if _, hasCount := fileFor(questionCount, wanted); c.Update && !hasCount && bestCoverage(outcomes) == someModels {
		outcomes = append(outcomes, c.checkFile(ctx, c.placeOf(questionCount)))
	}
	isKeptNeeded := c.kept != nil && slices.ContainsFunc(outcomes, func(o outcome) bool { return o.needsOrigin })
	products, hasProducts := fileFor(questionProducts, wanted)
	switch {
	case hasProducts && c.Update && isKeptNeeded:
		outcomes = append(outcomes, failure(ctx, products, errors.New("it is left alone until the certificates that need it are made again")))
	case hasProducts:
		outcomes = append(outcomes, c.checkFile(ctx, products))
	case c.Update && !isKeptNeeded && ctx.Err() == nil:
		if err := c.keepVersion(wanted); err != nil {
			outcomes = append(outcomes, failure(ctx, File{Path: c.Formula + earlierSuffix}, err))
		}
	}
	return outcomes
}

func fileFor(question Question, among []File) (_ File, exists bool) {
	for _, file := range among {
		if file.Question == question {
			return file, true
		}
	}
	return File{}, false
}

// checkFile compares one file, and under Options.Update replaces it if it differs.
func (c checker) checkFile(ctx context.Context, file File) outcome {
	comparison, err := c.compareFile(ctx, file)
	if err != nil {
		return failure(ctx, file, err)
	}
	result := Result{File: file, State: comparison.State, Reason: comparison.Reason, IsUncertain: comparison.IsUncertain}
	mayBeStale := c.AnswersOnly || file.Question == questionLint
	result.IsExcused = mayBeStale && result.State == Stale && !result.IsUncertain
	if c.Update && (result.State != Same || result.IsUncertain) {
		if err := replace(file.Path, comparison.Fresh); err != nil {
			return failure(ctx, file, err)
		}
		result.IsWritten = true
		result.Reason = reasonOnceWritten(result)
	}
	definition, _ := file.Question.find() // compareFile has refused an unknown one
	isInSuite := result.State != Missing || result.IsWritten
	switch {
	case !definition.pinsCount || !isInSuite:
		return outcome{Result: result, coverage: noModels}
	case comparison.IsPartial():
		return outcome{Result: result, coverage: someModels}
	}
	return outcome{Result: result, coverage: allModels}
}

// reasonOnceWritten leaves out what the update has just made untrue.
func reasonOnceWritten(result Result) string {
	if result.State == Missing {
		return "now stored"
	}
	return strings.Replace(result.Reason, "; "+mayComeBack, "", 1)
}

// compareFile closes the file before it returns, so that it can be replaced.
func (c checker) compareFile(ctx context.Context, file File) (Comparison, error) {
	if !slices.Contains(c.Stored, file) {
		return Compare(ctx, c.formula, file.Question, nil)
	}
	input, err := c.Open(file.Path)
	if err != nil {
		return Comparison{}, err
	}
	defer input.Close()
	return compare(ctx, c.formula, c.kept, file.Question, input)
}

// failure is the outcome of a file that was not compared, or not written.
func failure(ctx context.Context, file File, err error) outcome {
	failed := outcome{needsOrigin: errors.Is(err, errMakeAgain)}
	failed.Result = Result{File: file, State: Error, Reason: strings.TrimPrefix(advice.Explain(ctx, err), file.Path+": ")}
	if advice.IsStop(err) {
		failed.State = Undecided
	}
	if file.Question == questionCount {
		failed.coverage = allModels // its result says what is wrong, so the count is not called unpinned too
	}
	return failed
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
