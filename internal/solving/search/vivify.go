package search

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
)

// A candidate is a clause to vivify, with its literals in the order in which they are tried.
type candidate struct {
	clause   learning.Reference
	literals []learning.Literal
}

// vivify shortens the most useful lemmas, for about that many ticks. It makes a lemma's literals
// false one by one, and keeps only those that propagation needs to reach a conflict (Luo and
// others, An effective learnt clause minimization approach for CDCL SAT solvers, 2017).
func (s *Solver) vivify(ticks int64) {
	saved := slices.Clone(s.core.Phases)
	var tiers [2][]learning.Reference
	for _, clause := range s.core.Learnt {
		switch glue, _ := s.core.Rank(clause); {
		case s.core.IsVivified(clause) || len(s.core.Literals(clause)) <= 2:
		case glue <= firstTierGlue:
			tiers[0] = append(tiers[0], clause)
		case glue <= secondTierGlue:
			tiers[1] = append(tiers[1], clause)
		}
	}
	var replaced []learning.Reference
	start := s.core.Ticks()
	for index, tier := range tiers {
		stop := start + ticks*int64(index+1)/int64(len(tiers))
		for _, each := range s.candidates(tier) {
			if s.refuted || s.core.Ticks() >= stop || s.core.Charge(0) != nil {
				break
			}
			if s.vivifyClause(each) {
				replaced = append(replaced, each.clause)
			}
		}
	}
	if s.returnToRoot() {
		s.core.Delete(replaced)
	}
	copy(s.core.Phases, saved)
}

// candidates puts frequent literals first, and clauses that start alike side by side, so
// that they share their decisions.
func (s *Solver) candidates(clauses []learning.Reference) (sorted []candidate) {
	counts := make([]int32, len(s.core.Truth))
	for _, clause := range clauses {
		for _, l := range s.core.Literals(clause) {
			counts[l]++
		}
	}
	byCount := func(a, b learning.Literal) int { return cmp.Or(int(counts[b]-counts[a]), int(a)-int(b)) }
	for _, clause := range clauses {
		literals := slices.Clone(s.core.Literals(clause))
		slices.SortFunc(literals, byCount)
		sorted = append(sorted, candidate{clause, literals})
		s.core.Tick(8 * len(literals))
	}
	slices.SortFunc(sorted, func(a, b candidate) int { return slices.CompareFunc(a.literals, b.literals, byCount) })
	return sorted
}

// vivifyClause reports whether the lemma is no longer needed, as it has a shorter
// successor or is true at level 0.
func (s *Solver) vivifyClause(c candidate) (isReplaced bool) {
	core := &s.core
	core.SetVivified(c.clause)
	forced, conflict := s.falsify(c.literals)
	var given []learning.Literal
	if forced != 0 {
		if core.LevelOf(forced) == 0 {
			return true
		}
		given, conflict = []learning.Literal{forced}, core.ReasonOf(forced)
	}
	lemma, hints := core.Explain(given, conflict)
	if len(lemma) == len(c.literals) {
		s.backtrack(core.Level() - 1) // that level may have ended in a conflict
		return false
	}
	s.backtrack(0)
	glue, _ := core.Rank(c.clause)
	shorter := core.Keep(learning.Lemma{ID: core.Proof.Add(lemma, hints), Literals: lemma, Glue: min(glue, len(lemma))})
	core.SetVivified(shorter)
	if len(lemma) == 1 {
		core.Assign(lemma[0], shorter)
		s.returnToRoot()
	}
	return true
}

// falsify decides a clause's literals false in turn, until one is forced true or there is a
// conflict. It keeps the levels that it would have opened anyway.
func (s *Solver) falsify(literals []learning.Literal) (forced learning.Literal, conflict learning.Reference) {
	core, level := &s.core, 0
	for _, l := range literals {
		if level < core.Level() && core.Since(level + 1)[0] == l.Negated() {
			level++
			continue
		}
		if core.Truth[l] < 0 && core.LevelOf(l) <= level {
			continue
		}
		s.backtrack(level)
		if core.Truth[l] > 0 {
			return l, learning.NoClause
		}
		core.Decide(l.Negated())
		level++
		if conflict = core.Propagate(); conflict != learning.NoClause {
			break
		}
	}
	return 0, conflict
}
