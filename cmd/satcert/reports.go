package main

import (
	"io"
	"os"
	"slices"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/reports/results"
)

// A reportFlag asks for the results in one format. A command embeds those that it takes.
type reportFlag interface {
	destination() (path string, write reportWriter)
}

type reportWriter func(io.Writer, results.Report) error

type junitFlag struct {
	JUnit string `name:"junit" placeholder:"OUT.xml" predictor:"file" help:"Also write the results here, as JUnit XML."`
}

func (f junitFlag) destination() (string, reportWriter) { return f.JUnit, results.WriteJUnit }

type markdownFlag struct {
	Markdown string `placeholder:"OUT" predictor:"file" help:"Also write a short summary here, as Markdown for a pull request."`
}

func (f markdownFlag) destination() (string, reportWriter) { return f.Markdown, results.WriteMarkdown }

type sarifFlag struct {
	SARIF string `name:"sarif" placeholder:"OUT" predictor:"file" help:"Also write the findings here, as SARIF for code review tools."`
}

func (f sarifFlag) destination() (string, reportWriter) { return f.SARIF, results.WriteSARIF }

// textFor returns the writer of a command's words. On a terminal it wraps them, and colours them unless NO_COLOR is set.
func textFor(session *cli.Session, outputs ...*files.Output) results.Text {
	text := results.Text{Output: session.Results(outputs...)}
	if !slices.ContainsFunc(outputs, (*files.Output).IsStandard) {
		text.Columns = screenColumns()
		text.Colour = text.Columns > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return text
}

func exitOf(outcome results.Outcome) cli.Exit {
	switch outcome {
	case results.Failed:
		return cli.ExitRejected
	case results.Error:
		return cli.ExitBadInput
	case results.Undecided:
		return cli.ExitUndecided
	}
	return cli.ExitAnswered
}

// reportFiles are the reports that a run was asked for.
type reportFiles struct {
	outputs []*files.Output
	writers []reportWriter
}

// createReports starts the files, so that a bad path shows before the work is done.
func createReports(session *cli.Session, flags ...reportFlag) (reports reportFiles, err error) {
	for _, flag := range flags {
		path, write := flag.destination()
		if path == "" {
			continue
		}
		output, err := session.Files.Create(path)
		if err != nil {
			return reportFiles{}, err
		}
		reports.outputs = append(reports.outputs, output)
		reports.writers = append(reports.writers, write)
	}
	return reports, nil
}

func (r reportFiles) fill(report results.Report) error {
	for index, output := range r.outputs {
		if err := output.Fill(func(file io.Writer) error { return r.writers[index](file, report) }); err != nil {
			return err
		}
	}
	return nil
}
