package quantified

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// MinimalFalse returns a *certificate.QuantifiedCore with a minimal false subset, or a
// *certificate.Quantified with a strategy if the formula is true.
func MinimalFalse(formula *cnf.Formula, work *budget.Budget) (certificate.Document, error) {
	answer, err := Decide(formula, work)
	if err != nil {
		return nil, err
	}
	if answer.Status == certificate.StatusSatisfiable {
		return answer, nil
	}
	bound, cited := prefixOf(formula), citedBy(answer)
	part, err := subformula.NewCopier(formula).Copy(slices.Compact(slices.Sorted(slices.Values(cited))), formula.Clause)
	if err != nil {
		return nil, err
	}
	revisions, err := shrink(part, bound, cited, work)
	if err != nil {
		return nil, err
	}
	core := &certificate.QuantifiedCore{Header: certificate.NewHeader(certificate.KindQuantifiedCore, formula), Strategies: revisions}
	for _, revision := range revisions {
		core.Core = append(core.Core, revision.Clause)
	}
	slices.Sort(core.Core)
	if answer, err = decide(subformula.Keeping(formula, core.Core), bound, work); err != nil {
		return nil, err
	}
	core.Paths, core.Plays = answer.Paths, answer.Plays
	if answer.Conflict != 0 {
		core.Plays = &certificate.Plays{Conflict: answer.Conflict}
	}
	return core, nil
}

// shrink tries to delete each clause of a false part, and returns a strategy for each
// that has to stay. A strategy still wins when more clauses go. In the order of a proof,
// each differs little from the one before.
func shrink(part subformula.Part, whole prefix, order []cnf.ClauseID, work *budget.Budget) (revisions []certificate.Revision, err error) {
	bound := newPrefix(part.Variables())
	for v := cnf.Variable(1); int(v) <= part.Variables(); v++ {
		bound.isUniversal[v], bound.place[v] = whole.isUniversal[part.WholeVariable(v)], whole.place[part.WholeVariable(v)]
	}
	left, latest := part.Formula, byVariable(part.Variables(), &certificate.Quantified{})
	isTried := make([]bool, part.Clauses()+1)
	for _, wholeID := range order {
		id := part.PartClause(wholeID)
		if isTried[id] || !left.HasClause(id) {
			continue
		}
		isTried[id] = true
		if err := edit.Charge(left, work); err != nil {
			return nil, err
		}
		answer, err := decide(edit.Without(left, id), bound, work)
		if err != nil {
			return nil, err
		}
		if answer.Status == certificate.StatusUnsatisfiable {
			left = subformula.Keeping(left, citedBy(answer))
			continue
		}
		next := byVariable(part.Variables(), answer)
		revisions = append(revisions, certificate.Revision{Clause: wholeID, Changes: changes(part, latest, next)})
		latest = next
	}
	return revisions, nil
}

// byVariable writes out either sort of strategy. What it does not name is false.
func byVariable(variables int, answer *certificate.Quantified) []certificate.Conjunction {
	all := make([]certificate.Conjunction, variables+1)
	for v := range all {
		all[v].Literal = -cnf.Literal(v)
	}
	for _, conjunction := range answer.Conjunctions {
		all[conjunction.Literal.Variable()] = conjunction
	}
	for _, move := range answer.Strategy {
		conjunction := certificate.Conjunction{Literal: move.Literal}
		if move.Copies != 0 {
			conjunction.Of = []cnf.Literal{move.Copies}
		}
		all[move.Literal.Variable()] = conjunction
	}
	return all
}

// changes returns where the next strategy differs, in the numbers of the whole formula.
func changes(part subformula.Part, latest, next []certificate.Conjunction) (changed []certificate.Conjunction) {
	for v, conjunction := range next {
		if conjunction.Literal == latest[v].Literal && slices.Equal(conjunction.Of, latest[v].Of) {
			continue
		}
		changed = append(changed, certificate.Conjunction{Literal: part.WholeLiteral(conjunction.Literal), Of: lists.Map(conjunction.Of, part.WholeLiteral)})
	}
	return changed
}

// citedBy returns the clauses of a proof of falsity in its order. One may come twice.
func citedBy(answer *certificate.Quantified) (ids []cnf.ClauseID) {
	var steps []certificate.Pair
	for _, path := range answer.Paths {
		steps = append(steps, path.Links...)
	}
	conflict := answer.Conflict
	if plays := answer.Plays; plays != nil {
		steps, conflict = append(steps, plays.Trace...), plays.Conflict
		if plays.Replay != nil {
			steps = append(steps, plays.Replay.Trace...)
		}
	}
	for _, step := range steps {
		ids = append(ids, step.Clause)
	}
	if conflict != 0 {
		ids = append(ids, conflict)
	}
	return ids
}
