package lints

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/reasons"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Cause is the constraints that kill one feature. They are in the reason of each of its others too.
type Cause struct {
	Place
	Rules []cnf.ClauseID
	// Dead starts with that feature. The reason of each other may end at one before it.
	Dead []Finding
	// Title is as in "kills 3 features: A and 2 more, by lines 4 and 9".
	Title string
}

// A suspect is a dead feature with the rules to blame: the constraints of its reason, or if it has none all of them.
type suspect struct {
	certificate.FeatureFinding
	blamed []cnf.ClauseID
}

func (r *Report) suspects() (suspects []suspect) {
	for _, finding := range r.Dead {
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
	for _, family := range all {
		causes = append(causes, r.causeOf(suspects, family))
	}
	return causes
}

func (r *Report) causeOf(suspects []suspect, family []int) Cause {
	blamed := suspects[family[0]].blamed
	cause := Cause{Place: r.placeOfLast(blamed), Rules: blamed}
	places := map[cnf.Variable]int{}
	for place, index := range family {
		finding := suspects[index].FeatureFinding
		places[finding.Feature] = place
		isEarlier := func(variable cnf.Variable) bool {
			other, isListed := places[variable]
			return isListed && other < place
		}
		question := reasons.Question{Supposed: []cnf.Literal{finding.Feature.Literal(true)}, IsDead: isEarlier}
		cause.Dead = append(cause.Dead, r.ofFeature(Dead, finding, "is in no product", question))
	}
	cause.Title = fmt.Sprintf("kills %s: %s", words.Count(len(family), "feature"), cause.Dead[0].Subject)
	if len(family) > 1 {
		cause.Title += fmt.Sprintf(" and %d more", len(family)-1)
	}
	if len(blamed) > 0 {
		cause.Title += ", by " + rules.Places(r.formula, blamed)
	}
	return cause
}
