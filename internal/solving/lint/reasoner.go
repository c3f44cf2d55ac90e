package lint

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/search"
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
}

func newReasoner(formula *cnf.Formula) *reasoner {
	return &reasoner{formula, rules.NewSupport(formula), subformula.NewCopier(formula)}
}

// explain returns the reason for some clauses, the goals, that follow from the cited ones.
func (r *reasoner) explain(cited []cnf.ClauseID, work *budget.Budget, goals ...[]cnf.Literal) (reason certificate.Reason, err error) {
	if reason.Because, err = r.shrink(cited, goals, work); err != nil {
		return reason, err
	}
	clauses := slices.Compact(slices.Sorted(slices.Values(cited)))
	if len(reason.Because) < len(rules.Owning(r.whole, cited)) {
		clauses = r.clausesOf(reason.Because, cited)
	}
	for _, goal := range goals {
		var units [][]cnf.Literal
		for _, l := range goal {
			units = append(units, []cnf.Literal{-l})
		}
		part, err := r.copy(clauses, units)
		if err != nil {
			return reason, err
		}
		_, lemmas, err := search.Decide(part.Formula, work)
		if err != nil {
			return reason, err
		}
		reason.Refutations = append(reason.Refutations, r.inWhole(part, len(clauses), lemmas))
	}
	return reason, nil
}

// clausesOf returns those of the rules and the fixed clauses that bear on them, the cited ones and the assumptions included.
func (r *reasoner) clausesOf(owners, cited []cnf.ClauseID) []cnf.ClauseID {
	clauses := r.support.Clauses(owners...)
	for _, id := range cited {
		if r.whole.Layer().IsFixed(id) {
			clauses = append(clauses, id)
		}
	}
	for id := r.whole.Layer().Clauses + 1; id <= r.whole.Clauses(); id++ {
		clauses = append(clauses, cnf.ClauseID(id))
	}
	slices.Sort(clauses)
	return slices.Compact(clauses)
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

// premisesOf returns the clauses that a reason with one refutation cites.
func (r *reasoner) premisesOf(reason certificate.Reason) (cited []cnf.ClauseID) {
	for _, lemma := range reason.Refutations[0] {
		cited = append(cited, lemma.Hints...)
	}
	return slices.DeleteFunc(cited, func(id cnf.ClauseID) bool { return int(id) > r.whole.Clauses() })
}
