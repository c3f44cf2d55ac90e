package verdicts

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Proved is what a checked certificate establishes: in words, in the fields of a report, and in
// the facts by which an expectation is judged. Each kind has one method that gives all three,
// and what it leaves unsaid meets no expectation.
type Proved struct {
	// Lines put it in words. The first is the answer.
	Lines []string
	// SoFar is what an unfinished certificate has established.
	SoFar  string
	Fields Fields
	// Held yields the models in a certificate's first object.
	Held iter.Seq[[]cnf.Literal]
	// Diff is nil for any other kind.
	Diff *changes.Report
	Facts

	formula                        *cnf.Formula
	report                         proofs.Report
	renamed                        names.Renamings
	hasOtherRules, hasOtherWeights bool
}

// Fields are what is proved, as a report in JSON has them.
type Fields struct {
	Listing  *Listing
	Status   certificate.Status
	Verdicts []ClassVerdict
	Details  jsontext.Value // an object with the fields that only this kind has
}

// A Listing is a number of models, and whether that is all.
type Listing struct {
	Complete   bool               `json:"complete"`
	End        certificate.Ending `json:"end,omitzero"`
	Models     string             `json:"models"`
	Projection []cnf.Variable     `json:"projection,omitzero"`
}

// A ClassVerdict is the answer for one class.
type ClassVerdict struct {
	Class   certificate.ClassName `json:"class"`
	Verdict certificate.Answer    `json:"verdict"`
	Models  certificate.Decimal   `json:"models,omitzero"`
}

func provedBy(formula *cnf.Formula, report proofs.Report, differences []Difference, renamed names.Renamings) *Proved {
	p := &Proved{formula: formula, report: report, renamed: renamed, hasOtherRules: differ(differences, Rules), hasOtherWeights: differ(differences, Weights)}
	p.Held = func(func([]cnf.Literal) bool) {}
	p.Classes = map[certificate.ClassName]certificate.Answer{}
	if projection, _ := ProjectionOf(report.Document); projection != nil {
		p.Over = ProperProjection(formula, projection)
	}
	declared.DispatchKind(report.Document, p)
	if p.hasOtherRules { // a warning alone would leave the answer to be read as the file's
		const caveat = ", by rules or features other than this file's"
		p.Lines[0] += caveat
		if p.SoFar != "" {
			p.SoFar += caveat
		}
	}
	return p
}

func (p *Proved) say(format string, arguments ...any) {
	p.Lines = append(p.Lines, fmt.Sprintf(format, arguments...))
}

// sayModels states a number of models, which is all of them if the end is complete.
func (p *Proved) sayModels(end certificate.Ending, models *big.Int, projection []cnf.Variable) {
	p.Fields.Listing = &Listing{end == certificate.EndComplete, end, models.String(), projection}
	p.SoFar = words.Count(p.Fields.Listing.Models, "model")
	p.sayEnd(end)
	p.sayProjection(projection)
}

// sayEnd states what a list has established, and whether that is all.
func (p *Proved) sayEnd(end certificate.Ending) {
	if end == certificate.EndComplete {
		p.say("%s, complete", p.SoFar)
	} else {
		p.say("%s, and there may be more (%s)", p.SoFar, end)
	}
}

func (p *Proved) sayProjection(projection []cnf.Variable) {
	if projection != nil {
		p.say("projected on %s", words.Variables(p.formula, projection))
	}
}

func setDetails[Fields any](p *Proved, fields Fields) {
	p.Fields.Details, _ = json.Marshal(fields, jsontext.AllowInvalidUTF8(true)) // plain structs cannot fail
}
