package lints

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Cause is rules that are in the reason of each of some dead features.
type Cause struct {
	results.Place
	Rules []cnf.ClauseID
	// The reason of each of the Dead may end at one before it.
	Dead []Finding
	// Title is as in "kills 3 features: A and 2 more, by lines 4 and 9".
	Title string
}

// A suspect is a dead feature with the rules to blame: the constraints of its reason, or if it has none all of them.
type suspect struct {
	defects.Finding
	blamed []cnf.ClauseID
}

func (r *Report) suspects() (suspects []suspect) {
	for _, finding := range r.findings {
		if finding.Kind != defects.Dead {
			continue
		}
		blamed := slices.DeleteFunc(slices.Clone(finding.Because), func(id cnf.ClauseID) bool { return rules.At(r.formula, id).Sort.OfTree() })
		if len(blamed) == 0 {
			blamed = finding.Because
		}
		suspects = append(suspects, suspect{finding, blamed})
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int {
		return cmp.Or(cmp.Compare(len(a.blamed), len(b.blamed)), cmp.Compare(len(a.Because), len(b.Because)))
	})
	return suspects
}

// families returns for each least set of blamed rules the suspects that have them all, its own first.
func families(suspects []suspect) (all [][]int) {
	// A family is filed under the last of its rules.
	byRule := map[cnf.ClauseID][]int{}
	for index, s := range suspects {
		hasFamily := false
		for _, rule := range s.blamed {
			for _, family := range byRule[rule] {
				if isSubset(suspects[all[family][0]].blamed, s.blamed) {
					all[family], hasFamily = append(all[family], index), true
				}
			}
		}
		if hasFamily {
			continue
		}
		if last := len(s.blamed) - 1; last >= 0 {
			byRule[s.blamed[last]] = append(byRule[s.blamed[last]], len(all))
		}
		all = append(all, []int{index})
	}
	return all
}

func isSubset(few, many []cnf.ClauseID) bool {
	return !slices.ContainsFunc(few, func(id cnf.ClauseID) bool {
		_, isIn := slices.BinarySearch(many, id)
		return !isIn
	})
}

// findCauses gives a feature that is in several families to the largest.
func (r *Report) findCauses() (causes []Cause) {
	suspects := r.suspects()
	all := families(suspects)
	largestFirst := func(a, b []int) int { return cmp.Compare(len(b), len(a)) }
	slices.SortStableFunc(all, largestFirst)
	isTaken := make([]bool, len(suspects))
	for place, family := range all {
		all[place] = slices.DeleteFunc(family, func(index int) bool { return isTaken[index] })
		for _, index := range all[place] {
			isTaken[index] = true
		}
	}
	slices.SortStableFunc(all, largestFirst)
	all = r.joinByRule(suspects, all)
	slices.SortStableFunc(all, largestFirst)
	for _, family := range all {
		causes = append(causes, r.causeOf(suspects, family))
	}
	return causes
}

// joinByRule joins the families that blame one rule, first for the rule that is behind the most features.
func (r *Report) joinByRule(suspects []suspect, all [][]int) (joined [][]int) {
	sharers, kills := map[cnf.ClauseID][]int{}, map[cnf.ClauseID]int{}
	for place, family := range all {
		for _, rule := range suspects[family[0]].blamed {
			sharers[rule], kills[rule] = append(sharers[rule], place), kills[rule]+len(family)
		}
	}
	mostFirst := func(a, b cnf.ClauseID) int { return cmp.Or(cmp.Compare(kills[b], kills[a]), cmp.Compare(a, b)) }
	for _, rule := range slices.SortedFunc(maps.Keys(kills), mostFirst) {
		left := slices.DeleteFunc(sharers[rule], func(place int) bool { return all[place] == nil })
		if len(left) < 2 || r.isBackground(rule) {
			continue
		}
		var family []int
		for _, place := range left {
			family, all[place] = append(family, all[place]...), nil
		}
		joined = append(joined, family)
	}
	return append(joined, slices.DeleteFunc(all, func(family []int) bool { return family == nil })...)
}

// isBackground tells the rules that unrelated reasons share: those of the tree, and without a tree those on core features alone.
func (r *Report) isBackground(rule cnf.ClauseID) bool {
	if r.formula.Layer().Features != nil {
		return rules.At(r.formula, rule).Sort.OfTree()
	}
	varies := func(l cnf.Literal) bool {
		_, isCore := slices.BinarySearch(r.Core, l.Variable())
		return !isCore
	}
	return !slices.ContainsFunc(rules.ClausesOf(r.formula, rule), func(id cnf.ClauseID) bool { return slices.ContainsFunc(r.formula.Clause(id), varies) })
}

func (r *Report) causeOf(suspects []suspect, family []int) Cause {
	const mostCited = 8
	blamed := slices.Clone(suspects[family[0]].blamed)
	for _, index := range family {
		blamed = slices.DeleteFunc(blamed, func(rule cnf.ClauseID) bool { return !isSubset([]cnf.ClauseID{rule}, suspects[index].blamed) })
	}
	cause := Cause{Place: defects.PlaceOfLast(r.formula, blamed...), Rules: blamed}
	places := map[cnf.Variable]int{}
	for place, index := range family {
		finding := suspects[index].Finding
		places[finding.Feature] = place
		isEarlier := func(variable cnf.Variable) bool {
			other, isListed := places[variable]
			return isListed && other < place
		}
		cause.Dead = append(cause.Dead, Finding{finding, r, isEarlier})
	}
	cause.Title = fmt.Sprintf("kills %s: %s", words.Count(len(family), "feature"), cause.Dead[0].Subject(r.formula))
	if len(family) > 1 {
		cause.Title += fmt.Sprintf(" and %d more", len(family)-1)
	}
	if len(blamed) > mostCited {
		cause.Title += fmt.Sprintf(", by %s and %d more rules", rules.Place(r.formula, blamed[len(blamed)-1]), len(blamed)-1)
	} else if len(blamed) > 0 {
		cause.Title += ", by " + rules.Places(r.formula, blamed)
	}
	return cause
}
