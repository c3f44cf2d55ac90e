package verification

import (
	"errors"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A statement is a verdict with the files that it is on. Both forms of the report are made from it.
type statement struct {
	*verdicts.Verdict
	files []string
	// eachIsPrinted says that --csv has printed the table of a count.
	eachIsPrinted bool
}

// assumptions returns those that the statement rests on.
func (s *statement) assumptions() []cnf.Literal {
	if s.Report.Document == nil {
		return nil
	}
	return s.Formula.Assumptions()
}

type jsonReport struct {
	Accepted bool             `json:"accepted"`
	Files    []string         `json:"files,omitzero"`
	Reason   string           `json:"reason,omitzero"`
	Line     int              `json:"line,omitzero"`
	Step     int              `json:"step,omitzero"`
	Kind     certificate.Kind `json:"kind,omitzero"`

	Assumptions []cnf.Literal         `json:"assumptions,omitzero"`
	OtherRules  bool                  `json:"other_rules,omitzero"`
	Differences []verdicts.Difference `json:"differences,omitempty"`

	Listing  *verdicts.Listing       `json:",embed"`
	Status   certificate.Status      `json:"status,omitzero"`
	Verdicts []verdicts.ClassVerdict `json:"verdicts,omitzero"`

	Expectations []verdicts.Judgement `json:"expectations,omitzero"`

	Tallies TalliesJSON    `json:",embed"`
	Details jsontext.Value `json:",embed"`

	Certificates []jsonReport `json:"certificates,omitzero"`
}

// allAsJSON gives one object even for several statements, of which the first is the worst.
func allAsJSON(all []*statement) jsonReport {
	worst := all[0].asJSON()
	if len(all) == 1 {
		return worst
	}
	result := jsonReport{Accepted: worst.Accepted, Reason: worst.Reason, Line: worst.Line, Step: worst.Step}
	for _, said := range all {
		each := said.asJSON()
		each.Files = said.files
		result.Certificates = append(result.Certificates, each)
	}
	return result
}

func (s *statement) asJSON() jsonReport {
	result := jsonReport{Listing: s.Fields.Listing, Status: s.Fields.Status, Verdicts: s.Fields.Verdicts, Details: s.Fields.Details}
	result.Tallies = talliesIn(s.Formula, s.Report).JSON()
	result.OtherRules = s.Differs(verdicts.Rules)
	result.Differences = s.Differences
	unmet := s.Unmet()
	if s.Check != nil {
		unmet = append([]string{cli.Explain(s.Check)}, unmet...)
	}
	result.Accepted, result.Reason, result.Expectations = unmet == nil, strings.Join(unmet, "; "), s.Judgements
	if rejection, is := errors.AsType[*proofs.Rejection](s.Check); is {
		result.Reason = names.Reword(s.Formula, s.Check)
		result.Line, result.Step = rejection.Line, rejection.Step
	}
	if s.Report.Document != nil {
		result.Kind, result.Assumptions = s.Report.Document.Head().Kind, s.assumptions()
	}
	return result
}

// inWords puts the name, which may be empty, before what the files have proved. An error has its own.
func (s *statement) inWords(name string) string {
	var lines []string
	switch {
	case s.IsRejected():
		lines = []string{"rejected: " + names.Reword(s.Formula, s.Check)}
	case s.Check != nil:
		lines = []string{"undecided: " + cli.ExplainUnfinished(s.Check)}
		if s.SoFar != "" {
			lines = append(lines, "checked so far: "+s.SoFar)
		}
	case s.Unmet() != nil:
		lines = s.answer("checked: " + name)
	default:
		lines = s.answer("accepted: " + name)
		if len(s.Judgements) > 0 {
			lines = append(lines, "as expected: "+strings.Join(s.Phrases(verdicts.Met), ", "))
		}
	}
	// The first word agrees with the exit code.
	lines = slices.Concat(labelled("failed: "+name, s.Phrases(verdicts.Failed)), labelled("undecided: "+name, s.Phrases(verdicts.Unsettled)), lines)
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(words.Printable(line) + "\n")
	}
	return text.String()
}

func (s *statement) answer(label string) []string {
	lines := append(labelled(label, s.Lines[:1]), s.Lines[1:]...)
	if !s.eachIsPrinted {
		lines = append(lines, talliesIn(s.Formula, s.Report).Lines()...)
	}
	if assumed := s.assumptions(); assumed != nil {
		lines = append(lines, "assuming "+names.List(s.Formula, assumed))
	}
	return lines
}

func labelled(label string, phrases []string) (lines []string) {
	for _, phrase := range phrases {
		lines = append(lines, label+phrase)
	}
	return lines
}
