// Package verdicts says what a checked certificate establishes: in words, in the fields
// of a report, and in the facts by which an expectation is judged. Each kind has one
// method that gives all three, and what it leaves unsaid meets no expectation.
package verdicts

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Findings are what one certificate, or one set of shards, establishes.
type Findings struct {
	// Lines put it in words. The first is the answer.
	Lines []string
	// SoFar is what an unfinished certificate has established.
	SoFar  string
	Fields Fields
	// Held yields the models in a certificate's first object.
	Held iter.Seq[[]cnf.Literal]
	// IgnoresWeights is set for a count that the file's weights play no part in.
	IgnoresWeights bool
	// OtherRules, unless empty, says how the certificate's rules or features differ from the file's.
	OtherRules string
	// Ranges is set if the certificate states the variables that its models range over.
	Ranges     bool
	Projection []cnf.Variable // nil for all variables

	formula         *cnf.Formula
	report          proofs.Report
	hasOtherWeights bool
	diff            *changes.Report // nil for any other kind
	facts
}

// Fields are the findings as a report in JSON has them.
type Fields struct {
	Listing  *Listing
	Status   certificate.Status
	Verdicts []Verdict
	Details  jsontext.Value // an object with the fields that only this kind has
}

// A Listing is a number of models, and whether that is all.
type Listing struct {
	Complete   bool               `json:"complete"`
	End        certificate.Ending `json:"end,omitzero"`
	Models     string             `json:"models"`
	Projection []cnf.Variable     `json:"projection,omitzero"`
}

// A Verdict is the answer for one class.
type Verdict struct {
	Class   certificate.ClassName `json:"class"`
	Verdict certificate.Answer    `json:"verdict"`
	Models  certificate.Decimal   `json:"models,omitzero"`
}

// Of returns the findings of a report. The digest leaves out the file's weights, so the
// caller says whether the certificate has others.
func Of(formula *cnf.Formula, report proofs.Report, hasOtherWeights bool) *Findings {
	f := &Findings{formula: formula, report: report, hasOtherWeights: hasOtherWeights}
	f.Held = func(func([]cnf.Literal) bool) {}
	f.verdicts = map[certificate.ClassName]certificate.Answer{}
	declared.DispatchKind(report.Document, f)
	if f.OtherRules != "" { // a warning alone would leave the answer to be read as the file's
		const caveat = ", by rules or features other than this file's"
		f.Lines[0] += caveat
		if f.SoFar != "" {
			f.SoFar += caveat
		}
	}
	return f
}

func (f *Findings) say(format string, arguments ...any) {
	f.Lines = append(f.Lines, fmt.Sprintf(format, arguments...))
}

// sayModels states a number of models, which is all of them if the end is complete.
func (f *Findings) sayModels(end certificate.Ending, models *big.Int, projection []cnf.Variable) {
	f.Fields.Listing = &Listing{end == certificate.EndComplete, end, models.String(), projection}
	f.SoFar = words.Count(f.Fields.Listing.Models, "model")
	f.sayEnd(end)
	f.sayProjection(projection)
}

// sayEnd states what a list has established, and whether that is all.
func (f *Findings) sayEnd(end certificate.Ending) {
	if end == certificate.EndComplete {
		f.say("%s, complete", f.SoFar)
	} else {
		f.say("%s, and there may be more (%s)", f.SoFar, end)
	}
}

func (f *Findings) sayProjection(projection []cnf.Variable) {
	if projection != nil {
		f.say("projected on %s", words.Variables(f.formula, projection))
	}
}

func setDetails[Fields any](f *Findings, fields Fields) {
	f.Fields.Details, _ = json.Marshal(fields, jsontext.AllowInvalidUTF8(true)) // plain structs cannot fail
}
