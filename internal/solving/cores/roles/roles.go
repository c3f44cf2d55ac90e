// Package roles sorts a formula's clauses by what a certificate of roles says of them.
package roles

import (
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Group is the clauses that have one role and no stronger one.
type Group struct {
	Name, Meaning string
	IsInACore     bool
	Clauses       []cnf.ClauseID
}

// Groups puts each clause or rule, tautologies too, in exactly one group. The
// strongest role comes first.
func Groups(formula *cnf.Formula, found *certificate.Roles) []Group {
	groups := []Group{
		{Name: "necessary", Meaning: "in every core", IsInACore: true},
		{Name: "potentially necessary", Meaning: "in some cores but not all", IsInACore: true},
		{Name: "undecided", Meaning: "usable and not in every core, but perhaps in some"},
		{Name: "usable", Meaning: "in a resolution refutation but in no core"},
		{Name: "unusable", Meaning: "in no resolution refutation"},
	}
	if found.Grouping != nil {
		groups[2].Meaning = "not in every core, but perhaps in some"
		groups[4] = Group{Name: "not to blame", Meaning: "in no core"}
	}
	// Each list takes its clauses from the weaker ones.
	weakestFirst := [][]cnf.ClauseID{found.Usable, found.Undecided, found.PotentiallyNecessary, found.Necessary}
	strengths := make([]int, rules.Count(formula, found.Grouping)+1)
	for index, ids := range weakestFirst {
		for _, id := range ids {
			strengths[id] = index + 1
		}
	}
	for id := 1; id < len(strengths); id++ {
		group := &groups[len(weakestFirst)-strengths[id]]
		group.Clauses = append(group.Clauses, cnf.ClauseID(id))
	}
	return groups
}
