package verification

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
)

// Expectations are the values of --expect.
type Expectations []expectation

// Decode takes one or more, with commas between. An empty one is refused, so that a
// script's unset variable does not open the gate.
func (all *Expectations) Decode(context *kong.DecodeContext) error {
	token, err := context.Scan.PopValue("string")
	if err != nil {
		return err
	}
	for text := range strings.SplitSeq(fmt.Sprint(token.Value), ",") {
		var e expectation
		if err := e.parse(text); err != nil {
			return err
		}
		*all = append(*all, e)
	}
	return nil
}

// An expectation with neither a class nor a count is "complete".
type expectation struct {
	text    string
	class   certificate.ClassName
	verdict certificate.Answer
	count   *big.Int
}

var digits = regexp.MustCompile(`^[0-9]+$`)

// parse takes any letter case.
func (e *expectation) parse(text string) error {
	e.text = strings.ToLower(strings.TrimSpace(text))
	subject, value, hasValue := strings.Cut(e.text, "=")
	subject, value = strings.TrimSpace(subject), strings.TrimSpace(value)
	_, isClass := declared.Implied[certificate.ClassName(subject)]
	switch {
	case e.text == "complete":
	case e.text == "sat":
		e.class, e.verdict = certificate.ClassSatisfiable, certificate.Yes
	case e.text == "unsat" || e.text == "unsatisfiable":
		e.class, e.verdict = certificate.ClassSatisfiable, certificate.No
	case subject == "count" && digits.MatchString(value):
		e.count, _ = new(big.Int).SetString(value, 10)
	case subject == "count":
		return fmt.Errorf("%q needs a number of models in digits, as in count=24", text)
	case isClass && !hasValue:
		e.class, e.verdict = certificate.ClassName(subject), certificate.Yes
	case isClass && (value == "yes" || value == "no"):
		e.class, e.verdict = certificate.ClassName(subject), certificate.Answer(value)
	case isClass:
		return fmt.Errorf("%q is neither %s nor %s=no", text, subject, subject)
	default:
		classes := strings.Trim(fmt.Sprint(slices.Sorted(maps.Keys(declared.Implied))), "[]")
		return fmt.Errorf("%q is not complete, sat, unsat, count=N, CLASS or CLASS=no; the classes are %s", text, strings.ReplaceAll(classes, " ", ", "))
	}
	return nil
}

// An outcome is how an expectation fares.
type outcome string

const (
	met       outcome = "met"
	failed    outcome = "failed"
	unsettled outcome = "unsettled"
)

type judgement struct {
	Expect  string  `json:"expect"`
	Outcome outcome `json:"outcome"`
	Reason  string  `json:"reason,omitzero"`
}

// judge holds the expectation against the facts. The fault, unless empty, says that
// their models range over the wrong variables.
func (e expectation) judge(f *facts, fault string) (outcome, string) {
	// No model is no model over any variables.
	restsOnCount := e.class == "" && f.isCount && f.least.Sign() > 0
	switch {
	case fault != "" && (f.ranges || restsOnCount):
		return failed, fault
	case e.class != "":
		return e.judgeClass(f)
	case e.count != nil:
		return e.judgeCount(f)
	case f.stopped:
		return unsettled, "the certificate holds only a part of the answer"
	case restsOnCount && !f.whole && f.modelsAreWanted:
		return unsettled, "the certificate counts the models and does not list them"
	case f.isCount || f.whole:
		return met, ""
	case f.least != nil:
		return unsettled, "the certificate has " + words.Count(f.least, "model") + ", and there may be more"
	}
	return unsettled, "the certificate has neither a whole list nor an exact count"
}

func (e expectation) judgeClass(f *facts) (outcome, string) {
	subject, yes, no := "the formula is", "in the class "+string(e.class), "not in the class "+string(e.class)
	if e.class == certificate.ClassSatisfiable && f.formula.Prefix() != nil {
		subject, yes, no = "the quantified formula is", "true", "false"
	} else if e.class == certificate.ClassSatisfiable {
		yes, no = "satisfiable", "unsatisfiable"
	}
	switch f.verdicts[e.class] {
	case e.verdict:
		return met, ""
	case certificate.Yes:
		return failed, subject + " " + yes
	case certificate.No:
		return failed, subject + " " + no
	}
	return unsettled, "the certificate does not settle whether " + subject + " " + yes
}

func (e expectation) judgeCount(f *facts) (outcome, string) {
	least := f.least
	if least == nil && f.formula.Prefix() == nil && f.verdicts[certificate.ClassSatisfiable] == certificate.Yes {
		least = big.NewInt(1)
	}
	subject := "the formula"
	if f.projection != nil {
		subject = "the projection"
	}
	switch {
	case least == nil:
		return unsettled, "the certificate does not count the models"
	case f.isCount && least.Cmp(e.count) == 0:
		return met, ""
	case f.isCount:
		return failed, subject + " has " + words.Count(least, "model")
	case least.Cmp(e.count) > 0:
		return failed, subject + " has at least " + words.Count(least, "model")
	}
	return unsettled, "the certificate proves only that " + subject + " has at least " + words.Count(least, "model")
}

// judgements has one for each --expect, in their order.
type judgements []judgement

func judgeAll(expectations Expectations, f *facts, fault string) (all judgements) {
	for _, expectation := range expectations {
		outcome, reason := expectation.judge(f, fault)
		all = append(all, judgement{expectation.text, outcome, reason})
	}
	return all
}

// with words those that have the outcome.
func (all judgements) with(wanted outcome) (phrases []string) {
	for _, each := range all {
		if each.Outcome == wanted && wanted == met {
			phrases = append(phrases, each.Expect)
		} else if each.Outcome == wanted {
			phrases = append(phrases, "expected "+each.Expect+", but "+each.Reason)
		}
	}
	return phrases
}

// unmet words those that have failed, and then those that are not settled.
func (all judgements) unmet() []string { return append(all.with(failed), all.with(unsettled)...) }

// exit returns the exit code, given that of the check alone. No expectation lifts an
// unfinished certificate to 0, but what it has proved so far can fail one.
func (all judgements) exit(checked cli.Exit) cli.Exit {
	switch {
	case all.with(failed) != nil:
		return cli.ExitRejected
	case all.with(unsettled) != nil:
		return cmp.Or(checked, cli.ExitUndecided)
	}
	return checked
}
