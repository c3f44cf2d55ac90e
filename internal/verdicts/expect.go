package verdicts

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
)

// An Expectation is something that a gate wants proved. With no class, quantity or
// relation, it is "complete".
type Expectation struct {
	text       string
	class      certificate.ClassName
	verdict    certificate.Answer
	comparison *comparison
	relation   certificate.Relation
}

// ParseExpectation takes any letter case.
func ParseExpectation(text string) (e Expectation, err error) {
	e.text = strings.ToLower(strings.TrimSpace(text))
	if e.comparison, err = parseComparison(text); e.comparison != nil || err != nil {
		return e, err
	}
	subject, value, hasValue := strings.Cut(e.text, "=")
	subject, value = strings.TrimSpace(subject), strings.TrimSpace(value)
	_, isClass := declared.Implied[certificate.ClassName(subject)]
	switch {
	case e.text == "complete":
	case e.text == "same" || e.text == "wider" || e.text == "narrower":
		e.relation = certificate.Relation(e.text)
	case e.text == "sat":
		e.class, e.verdict = certificate.ClassSatisfiable, certificate.Yes
	case e.text == "unsat" || e.text == "unsatisfiable":
		e.class, e.verdict = certificate.ClassSatisfiable, certificate.No
	case isClass && !hasValue:
		e.class, e.verdict = certificate.ClassName(subject), certificate.Yes
	case isClass && (value == "yes" || value == "no"):
		e.class, e.verdict = certificate.ClassName(subject), certificate.Answer(value)
	case isClass:
		return e, fmt.Errorf("%q is neither %s nor %s=no", text, subject, subject)
	default:
		classes := strings.Trim(fmt.Sprint(slices.Sorted(maps.Keys(declared.Implied))), "[]")
		return e, fmt.Errorf("%q is not complete, sat, unsat, same, wider, narrower, %s, CLASS or CLASS=no; the classes are %s", text, quantityForms(), strings.ReplaceAll(classes, " ", ", "))
	}
	return e, nil
}

// An Outcome is how an expectation fares.
type Outcome string

// The outcomes.
const (
	Met       Outcome = "met"
	Failed    Outcome = "failed"
	Unsettled Outcome = "unsettled"
)

// A Judgement is the outcome of one expectation, with the reason unless it is met.
type Judgement struct {
	Expect  string  `json:"expect"`
	Outcome Outcome `json:"outcome"`
	Reason  string  `json:"reason,omitzero"`
}

// Terms are what a judgement depends on beside the certificate.
type Terms struct {
	// Fault, unless empty, says that the models have the wrong variables or weights.
	Fault string
	// ModelsAreWanted is set if the user has asked to be given the certificate's models.
	ModelsAreWanted bool
	// HasOtherNames is set if the variables have been named anew since the certificate was made.
	HasOtherNames bool
}

// Judge holds an expectation against the findings.
func (f *Findings) Judge(e Expectation, terms Terms) Judgement {
	outcome, reason := f.judge(e, terms)
	return Judgement{e.text, outcome, reason}
}

func (f *Findings) judge(e Expectation, terms Terms) (Outcome, string) {
	// No model is no model over any variables.
	restsOnCount := e.class == "" && f.isCount && f.least.Sign() > 0
	lacksWantedModels := terms.ModelsAreWanted && !f.listsModels && !f.HasNoModel()
	switch {
	case terms.HasOtherNames:
		return Failed, words.OtherNames
	case f.OtherRules != "":
		return Failed, f.OtherRules
	case terms.Fault != "" && (f.Ranges || restsOnCount):
		return Failed, terms.Fault
	case e.relation != "":
		return f.judgeRelation(e.relation)
	case e.class != "":
		return f.judgeClass(e)
	case e.comparison != nil:
		return e.comparison.judge(f)
	case f.stopped:
		return Unsettled, "the certificate holds only a part of the answer"
	case lacksWantedModels && f.isCount:
		return Unsettled, "the certificate counts the models and does not list them"
	case lacksWantedModels && f.whole:
		return Unsettled, "the certificate does not list all the models"
	case f.isCount || f.whole:
		return Met, ""
	case f.least != nil:
		return Unsettled, "the certificate has " + words.Count(f.least, "model") + ", and there may be more"
	}
	return Unsettled, "the certificate has neither a whole list nor an exact count"
}

func (f *Findings) judgeClass(e Expectation) (Outcome, string) {
	subject, yes, no := "the formula is", "in the class "+string(e.class), "not in the class "+string(e.class)
	if e.class == certificate.ClassSatisfiable && f.formula.Prefix() != nil {
		subject, yes, no = "the quantified formula is", "true", "false"
	} else if e.class == certificate.ClassSatisfiable {
		yes, no = "satisfiable", "unsatisfiable"
	}
	switch f.verdicts[e.class] {
	case e.verdict:
		return Met, ""
	case certificate.Yes:
		return Failed, subject + " " + yes
	case certificate.No:
		return Failed, subject + " " + no
	}
	return Unsettled, "the certificate does not settle whether " + subject + " " + yes
}
