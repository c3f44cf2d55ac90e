package lint

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// copySteps is the price of a literal or a clause in all the copies that a reason takes.
const copySteps = 100

// A reasoner turns a proof that was found in the whole formula into a reason with no rule to
// spare. It works on copies of a few clauses, as there may be thousands of findings.
type reasoner struct {
	whole   *cnf.Formula
	support *rules.Support
	copier  *subformula.Copier
	// isRough lets explain leave spare rules in a reason.
	isRough bool
}

func newReasoner(formula *cnf.Formula) *reasoner {
	return &reasoner{whole: formula, support: rules.NewSupport(formula), copier: subformula.NewCopier(formula)}
}

// explain returns the reason for some clauses, the goals, that follow from the cited ones.
func (r *reasoner) explain(cited []cnf.ClauseID, work *budget.Budget, goals ...[]cnf.Literal) (certificate.Reason, error) {
	if r.isRough {
		reason, _, err := r.refute(cited, goals, work)
		return reason, err
	}
	return r.explainMinimally(cited, work, goals...)
}

func (r *reasoner) explainMinimally(cited []cnf.ClauseID, work *budget.Budget, goals ...[]cnf.Literal) (certificate.Reason, error) {
	reason, isChain, err := r.refute(cited, goals, work)
	if err != nil {
		return reason, err
	}
	// The clauses of a chain of propagations are Horn but for their signs, and each variable is
	// forced once and then used. So none is spare, unless other clauses come with their rules.
	cited = append(r.fixedAmong(cited), r.premisesOf(reason)...)
	if isChain && len(r.clausesOf(reason.Because, cited)) == len(reason.Because) {
		return reason, nil
	}
	core, err := r.shrink(cited, goals, work)
	if err == nil && len(core) < len(reason.Because) {
		reason, _, err = r.refute(r.clausesOf(core, cited), goals, work)
	}
	return reason, err
}

// refute proves the goals from the clauses, and blames the rules that the proofs cite. It reports
// whether there is one goal, which unit propagation proves.
func (r *reasoner) refute(cited []cnf.ClauseID, goals [][]cnf.Literal, work *budget.Budget) (reason certificate.Reason, isChain bool, err error) {
	cited = slices.Compact(slices.Sorted(slices.Values(cited)))
	for _, goal := range goals {
		var units [][]cnf.Literal
		for _, l := range goal {
			units = append(units, []cnf.Literal{-l})
		}
		// A rule that only repeats one of these units would be blamed in its place.
		clauses := slices.DeleteFunc(slices.Clone(cited), func(id cnf.ClauseID) bool {
			return len(r.whole.Clause(id)) == 1 && slices.Contains(goal, -r.whole.Clause(id)[0])
		})
		part, err := r.copy(clauses, units)
		if err == nil {
			err = work.Spend(copySteps * int64(part.Size()))
		}
		if err != nil {
			return reason, false, err
		}
		lemmas := chainIn(part.Formula)
		if isChain = lemmas != nil && len(goals) == 1; lemmas == nil {
			if _, lemmas, err = search.Decide(part.Formula, work); err != nil {
				return reason, false, err
			}
		}
		reason.Refutations = append(reason.Refutations, r.inWhole(part, len(clauses), lemmas))
	}
	reason.Because = rules.Owning(r.whole, r.premisesOf(reason))
	return reason, isChain, nil
}

// chainIn returns a refutation by unit propagation, or nil.
func chainIn(formula *cnf.Formula) []certificate.Lemma {
	result := propagation.Run(formula, func(cnf.Literal) bool { return true })
	if result.Conflict == 0 {
		return nil
	}
	var hints []cnf.ClauseID
	for _, step := range result.Trace {
		hints = append(hints, step.Clause)
	}
	return []certificate.Lemma{{Hints: append(hints, result.Conflict)}}
}

// claimOf returns the goals that make a rule redundant, and the definitions of its helpers. The
// reason may do without another rule if it knows what those mean.
func (r *reasoner) claimOf(rule cnf.ClauseID) (definitions []cnf.ClauseID, goals [][]cnf.Literal) {
	for _, id := range rules.ClausesOf(r.whole, rule) {
		goals = append(goals, r.whole.Clause(id))
	}
	return r.fixedAmong(r.support.Clauses(rule)), goals
}

// clausesOf returns those of the rules and the fixed clauses that bear on them, the cited ones and the assumptions included.
func (r *reasoner) clausesOf(owners, cited []cnf.ClauseID) []cnf.ClauseID {
	clauses := append(r.support.Clauses(owners...), r.fixedAmong(cited)...)
	for id := r.whole.Layer().Clauses + 1; id <= r.whole.Clauses(); id++ {
		clauses = append(clauses, cnf.ClauseID(id))
	}
	slices.Sort(clauses)
	return slices.Compact(clauses)
}

func (r *reasoner) fixedAmong(clauses []cnf.ClauseID) []cnf.ClauseID {
	return slices.DeleteFunc(slices.Clone(clauses), func(id cnf.ClauseID) bool { return !r.whole.Layer().IsFixed(id) })
}

// copy numbers the further clauses on from the formula's.
func (r *reasoner) copy(clauses []cnf.ClauseID, further [][]cnf.Literal) (subformula.Part, error) {
	ids := slices.Clone(clauses)
	for index := range further {
		ids = append(ids, cnf.ClauseID(r.whole.Clauses()+1+index))
	}
	return r.copier.Copy(ids, func(id cnf.ClauseID) []cnf.Literal {
		if int(id) > r.whole.Clauses() {
			return further[int(id)-r.whole.Clauses()-1]
		}
		return r.whole.Clause(id)
	})
}

// inWhole renumbers the lemmas of a part that has so many of the formula's own clauses.
func (r *reasoner) inWhole(part subformula.Part, own int, lemmas []certificate.Lemma) []certificate.Lemma {
	for _, lemma := range lemmas {
		for at, l := range lemma.Literals {
			lemma.Literals[at] = part.WholeLiteral(l)
		}
		for at, hint := range lemma.Hints {
			if int(hint) > own {
				lemma.Hints[at] += cnf.ClauseID(r.whole.Clauses() - own)
			} else {
				lemma.Hints[at] = part.WholeClause(hint)
			}
		}
	}
	return lemmas
}

// shrink returns a core among the cited rules, against fixed clauses which say that some goal is false.
func (r *reasoner) shrink(cited []cnf.ClauseID, goals [][]cnf.Literal, work *budget.Budget) ([]cnf.ClauseID, error) {
	owners := rules.Owning(r.whole, cited)
	own := r.clausesOf(owners, cited)
	part, err := r.copy(own, goals)
	if err == nil {
		err = work.Spend(copySteps * int64(part.Size()+part.Clauses()))
	}
	if err != nil {
		return nil, err
	}
	var clauses [][]cnf.Literal
	grouping := &certificate.Grouping{Rules: make([][]cnf.ClauseID, len(owners))}
	for index, id := range own {
		clauses = append(clauses, part.Clause(cnf.ClauseID(index+1)))
		if place, isOwned := slices.BinarySearch(owners, cnf.ClauseID(r.whole.Layer().RuleOf(id))); isOwned {
			grouping.Rules[place] = append(grouping.Rules[place], cnf.ClauseID(index+1))
		}
	}
	var choices []cnf.Literal
	for index := range goals {
		isFalse := cnf.Literal(part.Variables() + 1 + index)
		choices = append(choices, isFalse)
		for _, l := range part.Clause(cnf.ClauseID(len(own) + 1 + index)) {
			clauses = append(clauses, []cnf.Literal{-isFalse, -l})
		}
	}
	question, err := cnf.New(part.Variables(), append(clauses, choices))
	if err != nil {
		return nil, err
	}
	core, err := cores.ShrinkRules(question, grouping, work)
	for index, place := range core {
		core[index] = owners[place-1]
	}
	return core, err
}

// premisesOf returns in order the clauses that a reason cites.
func (r *reasoner) premisesOf(reason certificate.Reason) (cited []cnf.ClauseID) {
	for _, refutation := range reason.Refutations {
		for _, lemma := range refutation {
			cited = append(cited, lemma.Hints...)
		}
	}
	cited = slices.DeleteFunc(cited, func(id cnf.ClauseID) bool { return int(id) > r.whole.Clauses() })
	slices.Sort(cited)
	return slices.Compact(cited)
}
