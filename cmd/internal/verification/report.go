package verification

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/kinds"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A statement is what a checked certificate says. Each kind fills one in, by its
// method of kinds.Cases, and both forms of the report are made from it.
type statement struct {
	formula *cnf.Formula
	report  proofs.Report
	// eachIsPrinted says that --csv has printed the table of a count.
	eachIsPrinted bool

	lines    []string // the first is the answer
	soFar    string   // what an unfinished certificate has established
	listing  *jsonListing
	status   certificate.Status
	verdicts []jsonVerdict
	details  jsontext.Value // an object with the fields that only this kind has

	judgements judgements
}

func newStatement(formula *cnf.Formula, report proofs.Report, eachIsPrinted bool) *statement {
	s := &statement{formula: formula, report: report, eachIsPrinted: eachIsPrinted}
	kinds.Dispatch(report.Document, s)
	if assumed := s.assumptions(); assumed != nil {
		s.say("assuming %s", names.List(formula, assumed))
	}
	return s
}

// assumptions returns those that the statement rests on.
func (s *statement) assumptions() []cnf.Literal {
	if s.report.Document == nil {
		return nil
	}
	return s.formula.Assumptions()
}

func (s *statement) say(format string, arguments ...any) {
	s.lines = append(s.lines, fmt.Sprintf(format, arguments...))
}

// sayModels states a number of models, which is all of them if the end is complete.
func (s *statement) sayModels(end certificate.Ending, models *big.Int, projection []cnf.Variable) {
	s.listing = &jsonListing{end == certificate.EndComplete, end, models.String(), projection}
	s.soFar = words.Count(s.listing.Models, "model")
	s.sayEnd(end)
	s.sayProjection(projection)
}

func setDetails[Fields any](s *statement, fields Fields) {
	s.details, _ = json.Marshal(fields, jsontext.AllowInvalidUTF8(true)) // plain structs cannot fail
}

type jsonReport struct {
	Accepted bool             `json:"accepted"`
	Reason   string           `json:"reason,omitzero"`
	Line     int              `json:"line,omitzero"`
	Step     int              `json:"step,omitzero"`
	Kind     certificate.Kind `json:"kind,omitzero"`

	Assumptions []cnf.Literal `json:"assumptions,omitzero"`

	Listing  *jsonListing       `json:",embed"`
	Status   certificate.Status `json:"status,omitzero"`
	Verdicts []jsonVerdict      `json:"verdicts,omitzero"`
	Details  jsontext.Value     `json:",embed"`

	Expectations judgements `json:"expectations,omitzero"`
}

type jsonListing struct {
	Complete   bool               `json:"complete"`
	End        certificate.Ending `json:"end,omitzero"`
	Models     string             `json:"models"`
	Projection []cnf.Variable     `json:"projection,omitzero"`
}

type jsonVerdict struct {
	Class   certificate.ClassName `json:"class"`
	Verdict certificate.Answer    `json:"verdict"`
	Models  certificate.Decimal   `json:"models,omitzero"`
}

func (s *statement) asJSON(verdict error) jsonReport {
	result := jsonReport{Listing: s.listing, Status: s.status, Verdicts: s.verdicts, Details: s.details}
	unmet := s.judgements.unmet()
	if verdict != nil {
		unmet = append([]string{cli.Explain(verdict)}, unmet...)
	}
	result.Accepted, result.Reason, result.Expectations = unmet == nil, strings.Join(unmet, "; "), s.judgements
	if rejection := rejectionIn(verdict); rejection != nil {
		result.Reason = names.Reword(s.formula, verdict)
		result.Line, result.Step = rejection.Line, rejection.Step
	}
	if s.report.Document != nil {
		result.Kind, result.Assumptions = s.report.Document.Head().Kind, s.assumptions()
	}
	return result
}

func (s *statement) inWords(verdict error) string {
	var lines []string
	switch {
	case rejectionIn(verdict) != nil:
		lines = []string{"rejected: " + names.Reword(s.formula, verdict)}
	case verdict != nil:
		lines = []string{"undecided: " + cli.ExplainUnfinished(verdict)}
		if s.soFar != "" {
			lines = append(lines, "checked so far: "+s.soFar)
		}
	case s.judgements.unmet() != nil:
		lines = append([]string{"checked: " + s.lines[0]}, s.lines[1:]...)
	default:
		lines = append([]string{"accepted: " + s.lines[0]}, s.lines[1:]...)
		if len(s.judgements) > 0 {
			lines = append(lines, "as expected: "+strings.Join(s.judgements.with(met), ", "))
		}
	}
	// The first word agrees with the exit code.
	lines = slices.Concat(labelled("failed", s.judgements.with(failed)), labelled("undecided", s.judgements.with(unsettled)), lines)
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(words.Printable(line) + "\n")
	}
	return text.String()
}

func labelled(label string, phrases []string) (lines []string) {
	for _, phrase := range phrases {
		lines = append(lines, label+": "+phrase)
	}
	return lines
}
