package main

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (r *musRun) reportSaturation(saturation *certificate.Saturation) error {
	widened, err := minimality.Widened(r.formula, saturation)
	if err != nil {
		return err
	}
	if err := r.saturated.Fill(func(file io.Writer) error { return dimacs.WriteCore(file, r.formula, saturation.Core, widened.Clause) }); err != nil {
		return err
	}
	if r.JSON {
		answer, written := r.asJSON(saturation.Core)
		sayJSON(r, struct {
			jsonCore
			Additions []certificate.Pair `json:"additions"`
			jsonRules
		}{answer, saturation.Additions, written})
	} else {
		r.sayCore(r.titleOf(r.formula, saturation.Core), saturation.Core)
		r.say("it is saturated with %s added", words.Count(len(saturation.Additions), "literal"))
	}
	return r.writeCore(saturation.Core)
}

func (r *musRun) split() (certificate.Document, error) {
	l, err := names.NewIndex(r.formula).Literal(*r.Split)
	if err == nil && l < 0 {
		err = fmt.Errorf("%.80q is negated; give the variable, as both of its values are taken", *r.Split)
	}
	if err != nil {
		return nil, fmt.Errorf("--split: %w", err)
	}
	return certify.Split(r.session.Context(), r.formula, l.Variable())
}

func (r *musRun) reportSplitting(splitting *certificate.Splitting) {
	whenTrue, whenFalse, shared := splitting.WhenTrue.Core, splitting.WhenFalse.Core, minimality.Shared(splitting)
	if r.JSON {
		sayJSON(r, struct {
			Status    certificate.Status `json:"status"`
			Variable  cnf.Variable       `json:"variable"`
			WhenTrue  []cnf.ClauseID     `json:"when_true"`
			WhenFalse []cnf.ClauseID     `json:"when_false"`
			Shared    []cnf.ClauseID     `json:"shared"`
			Rules     []numberedRule     `json:"rules,omitzero"`
		}{certificate.StatusUnsatisfiable, splitting.Variable, r.numbers(whenTrue), r.numbers(whenFalse), r.numbers(shared), r.legend(whenTrue, whenFalse)})
		return
	}
	l := splitting.Variable.Literal(true)
	sayHalf := func(assumed cnf.Literal, core []cnf.ClauseID) {
		title := r.titleOf(edit.Assuming(r.formula, assumed), core)
		r.sayCore(fmt.Sprintf("with variable %s %t, %s", words.Literal(r.formula, l), assumed > 0, title), core, assumed)
	}
	sayHalf(l, whenTrue)
	sayHalf(-l, whenFalse)
	if len(shared) == 0 {
		r.say("they share no %s", r.noun())
	} else {
		r.say("they share %s:\n%s", words.Count(len(shared), r.noun()), r.inWords(shared))
	}
}
