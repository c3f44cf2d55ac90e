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
		e = ExpectRelation(certificate.Relation(e.text))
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

// isOfModels reports whether the expectation is of the number or the weight of the models.
func (e Expectation) isOfModels() bool { return e.comparison != nil && e.comparison.isOfModels }

// ExpectRelation returns the expectation that a diff has this relation.
func ExpectRelation(relation certificate.Relation) Expectation {
	return Expectation{text: string(relation), relation: relation}
}

// IsRelation reports whether the expectation is one of a diff.
func (e Expectation) IsRelation() bool { return e.relation != "" }

// Judge holds an expectation against what is proved. A certificate that answers another question meets none.
func (v *Verdict) Judge(e Expectation) Judgement {
	for _, difference := range v.Differences {
		// A class is about all variables, so the count in a witness does not stand in its way.
		if difference.Aspect != Projection || v.ranges() || e.class == "" {
			return Judgement{e.text, Failed, difference.Text}
		}
	}
	outcome, reason := v.judge(e, v.modelsAreWanted)
	return Judgement{e.text, outcome, reason}
}

func (p *Proved) judge(e Expectation, modelsAreWanted bool) (Outcome, string) {
	lacksWantedModels := modelsAreWanted && !p.listsModels && !p.HasNoModel()
	switch {
	case e.relation != "":
		return p.judgeRelation(e.relation)
	case e.class != "":
		return p.judgeClass(e)
	case e.comparison != nil:
		return e.comparison.judge(p)
	case p.stopped:
		return Unsettled, "the certificate holds only a part of the answer"
	case lacksWantedModels && p.IsExact:
		return Unsettled, "the certificate counts the models and does not list them"
	case lacksWantedModels && p.IsWhole:
		return Unsettled, "the certificate does not list all the models"
	case p.IsExact || p.IsWhole:
		return Met, ""
	case p.Models != nil:
		return Unsettled, "the certificate has " + words.Count(p.Models, "model") + ", and there may be more"
	}
	return Unsettled, "the certificate has neither a whole list nor an exact count"
}

func (p *Proved) judgeClass(e Expectation) (Outcome, string) {
	subject, yes, no := "the formula is", "in the class "+string(e.class), "not in the class "+string(e.class)
	if e.class == certificate.ClassSatisfiable && p.formula.Prefix() != nil {
		subject, yes, no = "the quantified formula is", "true", "false"
	} else if e.class == certificate.ClassSatisfiable {
		yes, no = "satisfiable", "unsatisfiable"
	}
	if isAboutMinimality(e.class) && groupsClauses(p.formula) {
		return Unsettled, "a verdict on " + string(e.class) + " is about single clauses, and this file groups its clauses into rules"
	}
	switch p.Classes[e.class] {
	case e.verdict:
		return Met, ""
	case certificate.Yes:
		return Failed, subject + " " + yes
	case certificate.No:
		return Failed, subject + " " + no
	}
	return Unsettled, "the certificate does not settle whether " + subject + " " + yes
}
