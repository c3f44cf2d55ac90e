package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// refute is for choices that no product has. The conflict is a part of them that is enough for that.
func (p *productChecker) refute(ctx context.Context, choices, conflict []cnf.Literal) (Finding, error) {
	if broken := falseClauses(p.formula, choices); broken != nil {
		return p.refuteByClauses(ctx, choices, broken)
	}
	return p.refuteByCore(ctx, conflict)
}

// falseClauses returns the clauses that the choices make false, whatever the other features are.
func falseClauses(formula *cnf.Formula, choices []cnf.Literal) (ids []cnf.ClauseID) {
	values := make([]cnf.Literal, formula.Variables()+1)
	for _, l := range choices {
		values[l.Variable()] = l
	}
	deriveHelpers(formula, values)
	mayHold := func(l cnf.Literal) bool { return values[l.Variable()] != -l }
	for id, clause := range formula.All() {
		if !slices.ContainsFunc(clause, mayHold) {
			ids = append(ids, id)
		}
	}
	return ids
}

// refuteByClauses names each rule that the choices break by themselves.
func (p *productChecker) refuteByClauses(ctx context.Context, choices []cnf.Literal, broken []cnf.ClauseID) (Finding, error) {
	var listed []string
	for _, rule := range rules.Owning(p.formula, broken) {
		listed = append(listed, rules.Listed(p.formula, rule))
	}
	for _, id := range broken {
		if p.formula.Layer().RuleOf(id) == 0 {
			listed = append(listed, names.Clause(p.formula, id))
		}
	}
	finding := refuted("it breaks %s of the feature model: %s", words.Count(len(listed), "rule"), firstFew(listed, "; "))
	isHelper := func(l cnf.Literal) bool { return p.formula.Layer().IsDefined(l.Variable()) }
	for _, id := range broken {
		if !slices.ContainsFunc(p.formula.Clause(id), isHelper) {
			document := &certificate.Falsification{Header: certificate.NewHeader(certificate.KindFalsification, p.formula), Assignment: lists.ByVariable(choices), Clause: id}
			if err := p.check(ctx, document); err != nil {
				return Finding{}, err
			}
			return p.attach(finding, document)
		}
	}
	return p.attachExclusion(ctx, finding, lists.ByVariable(choices))
}

// refuteByCore is for choices that break no rule by themselves, and that no product has.
// It names a minimal set of rules that exclude them together.
func (p *productChecker) refuteByCore(ctx context.Context, conflict []cnf.Literal) (Finding, error) {
	assuming, err := p.formula.WithAssumptions(slices.Concat(p.formula.Assumptions(), conflict)...)
	if err != nil {
		return Finding{}, err
	}
	document, err := checked.Document(ctx, assuming, func() (certificate.Document, error) { return engine.MinimalCore(ctx, assuming) })
	core, isCore := document.(*certificate.Core)
	if err != nil || !isCore {
		return Finding{}, cmp.Or(err, errInconsistent)
	}
	needed, _ := rules.Split(assuming, core.Core)
	finding := refuted("the feature model has no product")
	if len(conflict) > 0 {
		finding.Reason += " that " + p.choicesInWords(conflict)
	}
	if len(needed) > 0 {
		listed := lists.Map(needed, func(rule cnf.ClauseID) string { return rules.Listed(p.formula, rule) })
		finding.Reason += fmt.Sprintf(", because of %s: %s", words.Count(len(listed), "rule"), firstFew(listed, "; "))
	}
	if p.options.Save == nil {
		return finding, nil
	}
	// The core is about the formula with assumptions. What is saved must verify without them.
	return p.attachExclusion(ctx, finding, conflict)
}

func (p *productChecker) attachExclusion(ctx context.Context, finding Finding, choices []cnf.Literal) (Finding, error) {
	solution, exclusion, err := p.extend(ctx, choices)
	if err != nil || solution != nil {
		return Finding{}, cmp.Or(err, errInconsistent)
	}
	return p.attachText(finding, exclusion)
}

func (p *productChecker) choicesInWords(choices []cnf.Literal) string {
	var selected, deselected, parts []string
	for _, l := range choices {
		if l > 0 {
			selected = append(selected, names.Label(p.formula, l))
		} else {
			deselected = append(deselected, names.Label(p.formula, -l))
		}
	}
	if selected != nil {
		parts = append(parts, "has "+firstFew(selected, ", "))
	}
	if deselected != nil {
		parts = append(parts, "lacks "+firstFew(deselected, ", "))
	}
	return strings.Join(parts, " and ")
}
