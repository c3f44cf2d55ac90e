package main

import (
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/formats/subformulas"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

type jsonSubformulas struct {
	jsonCore
	Minimal   bool           `json:"minimal"`
	Cohesion  int            `json:"cohesion"`
	Rules     []certify.Rule `json:"rules,omitzero"`
	Removable []certify.Rule `json:"removable,omitzero"`
}

func (r *musRun) saySubformulas(core []cnf.ClauseID) {
	cohesion, outside := subformulas.Cohesion(r.formula), subformulas.Outside(r.formula, core)
	all := words.Count(r.formula.Clauses(), "or-subformula")
	switch {
	case r.JSON:
		answer, written := r.asJSON(core)
		sayJSON(r, jsonSubformulas{answer, outside == nil, cohesion, written.Rules, certify.Rules(r.formula, outside)})
	case outside == nil:
		r.say("the formula is minimally unsatisfiable, in MU*(%d): its cohesion is %[1]d, and it needs each of its %s", cohesion, all)
	default:
		r.say("the formula is unsatisfiable, but not minimally so; its cohesion is %d", cohesion)
		r.say("%d of its %s can go together, and the rest is in MU*(%d):", len(outside), all, deficiencyOf(r.formula, core))
		own, assumed := rules.Split(r.formula, outside)
		for _, id := range own {
			r.say("  %s", rules.Listed(r.formula, id))
		}
		for _, l := range assumed {
			r.say("  the assumption %s", words.Literal(r.formula, l))
		}
	}
}

func (r *musRun) reportSatisfiableSubformulas(answer jsonCore) error {
	cohesion := subformulas.Cohesion(r.formula)
	answer.Model = slices.DeleteFunc(answer.Model, func(l cnf.Literal) bool { return r.formula.Layer().IsHelper(l.Variable()) })
	if r.JSON {
		sayJSON(r, jsonSubformulas{jsonCore: answer, Cohesion: cohesion})
		return nil
	}
	r.say("the formula is satisfiable, so it is not minimally unsatisfiable; its cohesion is %d; a model:", cohesion)
	return printModel(&r.text, answer.Model)
}
