package audit

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Tools differ on what a file means at its edges. Where satcert's choice decides a verdict,
// the functions here give an ending for its reason that says so. They return "" otherwise,
// and also if the other choice takes too long to try: the verdict stands either way.

const byConvention = "; by satcert's convention "

// classConventions goes by what the verdict's witness rests on, so it serves any class.
func (a *auditor) classConventions(ctx context.Context, verdict certificate.Verdict) string {
	rule := engine.RulesOf(verdict.Witness)[0]
	switch {
	case verdict.Class == engine.Satisfiability, rule == "is-tautology":
		return ""
	case rule == "are-two-models":
		return a.rangeConventions(ctx)
	}
	if words.IsTranslated(a.formula) {
		return byConvention + "a class of a file of rules is " + words.OfTranslation
	}
	return a.tautologyConvention(verdict, rule) + a.repeatedLiteralConvention(rule) + a.repeatedClauseConvention(ctx, verdict)
}

// tautologyConvention cannot try the other choice, as no test here takes a tautology. One
// more clause can spoil a yes that does not rest on the models alone, and a matching.
func (a *auditor) tautologyConvention(verdict certificate.Verdict, rule string) string {
	restsOnModels := rule == "has-one-model" || rule == "hold-every-prime-implicate"
	couldSpoil := verdict.Verdict == certificate.Yes && !restsOnModels || rule == "apply-matching-autarky"
	for id := cnf.ClauseID(1); couldSpoil && int(id) <= a.formula.Clauses(); id++ {
		if !a.formula.HasClause(id) {
			return fmt.Sprintf(byConvention+"a tautology is no part of the formula, and the verdict may differ if clause %d counts", id)
		}
	}
	return ""
}

func (a *auditor) repeatedLiteralConvention(rule string) string {
	ids := a.formula.Repeating()
	countsLiterals := rule == "has-shape" || rule == "is-horn-after"
	if len(ids) == 0 || !countsLiterals {
		return ""
	}
	return fmt.Sprintf(byConvention+"a repeated literal counts once, and the verdict may differ if that of clause %d counts twice", ids[0])
}

func (a *auditor) repeatedClauseConvention(ctx context.Context, verdict certificate.Verdict) string {
	var distinct [][]cnf.Literal
	var example string
	firstWith := map[string]cnf.ClauseID{}
	for id, clause := range a.formula.All() {
		key := fmt.Sprint(lists.ByVariable(clause))
		if earlier, isRepeat := firstWith[key]; !isRepeat {
			firstWith[key] = id
			distinct = append(distinct, clause)
		} else if example == "" {
			example = fmt.Sprintf("clause %d repeats clause %d", id, earlier)
		}
	}
	if example == "" {
		return ""
	}
	asSet, err := cnf.New(a.formula.Variables(), distinct)
	if err != nil {
		return ""
	}
	other, err := classify(ctx, asSet, verdict.Class, a.options.Budget)
	if err != nil || other.Verdict == certificate.Unknown || other.Verdict == verdict.Verdict {
		return ""
	}
	return fmt.Sprintf(byConvention+"a repeated clause counts each time: %s, and as a set of clauses the formula is %s", example, membership(other.Class, other.Verdict))
}

// rangeConventions is for a formula that has more than one model only because of the
// variables that they range over.
func (a *auditor) rangeConventions(ctx context.Context) string {
	q := countQuestion{counts: []solveroutput.Count{{Number: numeral.Whole(big.NewInt(1))}}}
	if convention := a.unusedConvention(ctx, q); convention != "" {
		return convention
	}
	q.projection, _ = a.claimedProjection() // a class needs none, so a bad one is no error
	if q.projection == nil || !a.confirms(ctx, q) {
		return ""
	}
	return byConvention + "a class ignores the projection, on which there is one model"
}

// unusedConvention is for a refuted count or list that holds over the variables that occur.
func (a *auditor) unusedConvention(ctx context.Context, q countQuestion) string {
	var unused []cnf.Variable
	used := []cnf.Variable{}
	for _, v := range lists.Shown(a.formula.Variables(), q.projection) {
		if occurs(a.formula, v) {
			used = append(used, v)
		} else {
			unused = append(unused, v)
		}
	}
	q.projection = used
	if unused == nil || !a.confirms(ctx, q) {
		return ""
	}
	return fmt.Sprintf(byConvention+"models also range over what occurs in no clause (%s), and that alone makes the difference", words.Variables(a.formula, unused))
}

func (a *auditor) confirms(ctx context.Context, q countQuestion) bool {
	t, err := a.total(ctx, q, io.Discard)
	if err != nil {
		return false
	}
	answer, err := q.compare(t)
	return err == nil && answer.Outcome == Confirmed
}

func occurs(formula *cnf.Formula, v cnf.Variable) bool {
	occurrences := formula.Occurrences()
	return len(occurrences.Of(v.Literal(true)))+len(occurrences.Of(v.Literal(false))) > 0
}
