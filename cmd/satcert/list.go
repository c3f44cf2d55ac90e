package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// listFlags say where the models of enumerate and sample go.
type listFlags struct {
	PrintModels bool   `help:"Print each model as a v line of DIMACS literals, instead of printing the certificate."`
	Names       bool   `xor:"layout" help:"Print each model as the names of its true variables, instead of printing the certificate."`
	CSV         bool   `name:"csv" xor:"layout" help:"Print the models as CSV, with a column for each variable, instead of printing the certificate."`
	Output      string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the models and their proof, to this file instead of standard output."`

	// hasCubes keeps the certificate on a terminal, as one cube may print as any number of models.
	hasCubes bool
}

// A modelList is one run of a command that writes models inside their certificate.
type modelList struct {
	session     *cli.Session
	formula     *cnf.Formula
	projection  []cnf.Variable
	certificate *files.Output
	isDiscarded bool // the user has named no place at all for it
	// onModel takes each checked model. It is nil if only the certificate is wanted.
	onModel func([]cnf.Literal) error
	print   func([]cnf.Literal) error
	flush   func() error
	// cutShort is the stop that came while the models of a cube were printed.
	cutShort error
}

// A listed is how a list has ended.
type listed struct {
	end certificate.Ending
	// amount is what was written, as in "3 models".
	amount string
	// remark follows the amount, if there is more to say.
	remark string
}

// open reads the formula and starts the outputs. The certificate goes to standard output
// unless the models do, or the command keeps it away from there.
func (f listFlags) open(session *cli.Session, input projectedInput, sparesStdout bool) (*modelList, error) {
	layout, path := verification.ModelFlags{PrintModels: f.PrintModels, Names: f.Names, CSV: f.CSV}, f.Output
	if layout == (verification.ModelFlags{}) && !sparesStdout {
		path = cmp.Or(path, files.Standard)
	} else if path == files.Standard {
		return nil, errors.New("the models and the certificate cannot both go to standard output; give -o a file")
	}
	formula, projection, err := input.read(session)
	if err != nil {
		return nil, err
	}
	// The lines of the certificate would show the helpers of a translation, and none of the names.
	if path != f.Output && !f.hasCubes && screenColumns() > 0 && words.IsTranslated(formula) {
		layout.Names, path = true, ""
		session.Note("each model is shown by its true variables, as this is a terminal; -o CERT keeps the certificate")
	}
	output, err := session.CreateCertificate(path, input.File)
	list := &modelList{session: session, formula: formula, projection: projection, certificate: output}
	list.print, list.flush = layout.Printer(session.Context(), session.Stdout, formula, projection)
	if list.print != nil {
		list.onModel = list.printChecked
	}
	return list, err
}

// printChecked ends the run only if nothing is left to write. Neither a stop nor a reader that
// has gone is a reason to lose a certificate that was asked for.
func (l *modelList) printChecked(model []cnf.Literal) error {
	err := l.print(model)
	if errors.Is(err, proofs.ErrUnfinished) {
		l.cutShort = l.session.Context().Err()
	} else if l.certificate == nil {
		return err
	}
	return nil
}

func (l *modelList) takesStdout() bool { return l.onModel != nil || l.certificate.IsStandard() }

func (l *modelList) pickOptions(unit string) certify.PickOptions {
	return certify.PickOptions{Projection: l.projection, Certificate: l.certificate, OnModel: l.onModel, OnProgress: showProgress(l.session, unit, l.takesStdout())}
}

// close completes the outputs. It keeps no certificate if the prover has failed.
func (l *modelList) close(failure error) error {
	l.session.Status.CountIn("")
	if failure != nil {
		_ = l.flush() // half a line of names would pass for another model
		return failure
	}
	return cmp.Or(l.certificate.Commit(), l.flush())
}

// report says what was written where that is not plain to see, and returns the exit code.
func (l *modelList) report(outcome listed) error {
	if l.cutShort != nil {
		return fmt.Errorf("not every model of the cubes is printed: %w", l.cutShort)
	}
	isStopped := stream.IsStop(outcome.end)
	if isStopped || outcome.remark != "" || !l.takesStdout() && (l.certificate != nil || l.isDiscarded) {
		l.session.Note(fmt.Sprintf("wrote %s (%s)%s", outcome.amount, outcome.end, outcome.remark))
	}
	return undecidedIf(isStopped, nil)
}
