package main

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// jsonCore is the answer of a mode that gives one core, or else a model.
type jsonCore struct {
	Status certificate.Status `json:"status"`
	Core   []cnf.ClauseID     `json:"core,omitzero"`
	Model  []cnf.Literal      `json:"model,omitzero"`
	// Deficiency is given for a quantified formula. It is never 0.
	Deficiency int `json:"deficiency,omitzero"`
}

// jsonRules ends such an answer.
type jsonRules struct {
	Groups []cnf.ClauseID `json:"groups,omitzero"`
	Rules  []certify.Rule `json:"rules,omitzero"`
}

func (r *musRun) asJSON(core []cnf.ClauseID) (jsonCore, jsonRules) {
	var written jsonRules
	if rules.AreReadable(r.formula, core) || r.session.Subformulas {
		written.Rules = certify.Rules(r.formula, core)
	}
	if r.noun() == "group" {
		written.Groups = r.numbers(core)
	}
	return jsonCore{Status: certificate.StatusUnsatisfiable, Core: r.numbers(core)}, written
}

func (r *musRun) writeCore(core []cnf.ClauseID) error {
	return r.subset.Fill(func(file io.Writer) error { return certify.WriteCore(file, r.formula, core) })
}

func (r *musRun) reportCore(core []cnf.ClauseID) error {
	switch {
	case r.session.Subformulas:
		r.saySubformulas(core)
	case r.JSON:
		answer, written := r.asJSON(core)
		sayJSON(r, struct {
			jsonCore
			jsonRules
		}{answer, written})
	case !r.hasRules() && screenColumns() == 0 && r.formula.Assumptions() == nil:
		r.say("%s:\n%s", r.titleOf(r.formula, core), r.inWords(core)) // scripts read these two lines
	default:
		r.sayCore(r.titleOf(r.formula, core), core)
	}
	return r.writeCore(core)
}

func (r *musRun) reportSmallest(found *certificate.SmallestCore) error {
	core := found.Core.Clauses
	r.isPart = found.Bound < len(core)
	switch {
	case r.JSON:
		answer, written := r.asJSON(core)
		sayJSON(r, struct {
			jsonCore
			Smallest bool `json:"smallest"`
			Bound    int  `json:"lower_bound"`
			jsonRules
		}{answer, !r.isPart, found.Bound, written})
	case r.isPart:
		r.sayCore(fmt.Sprintf("stopped before a subset was proved smallest; none has fewer than %s, and this minimal one has %s",
			words.Count(found.Bound, r.noun()), r.share(core)), core)
	default:
		r.sayCore("a smallest unsatisfiable subset has "+r.share(core), core)
	}
	return r.writeCore(core)
}

func (r *musRun) reportModel(model []cnf.Literal) error {
	answer := jsonCore{Status: certificate.StatusSatisfiable, Model: append([]cnf.Literal{}, names.Shown(r.formula, model)...)}
	switch {
	case r.session.Subformulas:
		return r.reportSatisfiableSubformulas(answer)
	case r.JSON && r.Roles:
		sayJSON(r, jsonRoles{jsonCore: answer, JSONRoles: r.rolesAsJSON(&certificate.Roles{})})
	case r.JSON:
		sayJSON(r, answer)
	default:
		r.say("the formula is satisfiable, so it has no unsatisfiable subset; a model:")
		return printModel(&r.text, answer.Model)
	}
	return nil
}

func (r *musRun) reportFalse(core []cnf.ClauseID) error {
	deficiency := deficiencyOf(r.formula, core)
	if r.JSON {
		sayJSON(r, jsonCore{Status: certificate.StatusUnsatisfiable, Core: core, Deficiency: deficiency})
	} else {
		r.say("a minimal false subset, in MF(%d), has %s:\n%s", deficiency, r.share(core), r.inWords(core))
		r.sayMembers(core)
	}
	return r.writeCore(core)
}

func (r *musRun) reportTrue(proof *certificate.Quantified) error {
	if r.JSON {
		sayJSON(r, jsonCore{Status: certificate.StatusSatisfiable})
		return nil
	}
	r.say("the quantified formula is true, so it has no false subset; a strategy:")
	return printQuantifiedProof(&r.text, r.formula, proof)
}
