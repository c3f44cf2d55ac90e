package cores_test

import (
	"bytes"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A ruleSet has bit r-1 for rule r.
type ruleSet = uint

func asSet(rules []cnf.ClauseID) (set ruleSet) {
	for _, rule := range rules {
		set |= 1 << (rule - 1)
	}
	return set
}

// randomGroups has tautologies, fixed clauses, and groups whose clauses lie apart.
func randomGroups(t *testing.T, random *rand.Rand) *cnf.Formula {
	variables, groups, clauses := 2+random.IntN(4), 1+random.IntN(7), 4+random.IntN(12)
	var text strings.Builder
	fmt.Fprintln(&text, "p gcnf", variables, clauses, groups)
	for range clauses {
		fmt.Fprintf(&text, "{%d}", random.IntN(groups+1))
		for range 1 + random.IntN(3) {
			fmt.Fprint(&text, " ", cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
		text.WriteString(" 0\n")
	}
	formula, _ := randommodel.Read(t, "m.gcnf", text.String()).WithAssumptions([]cnf.Literal{1, -2}[:random.IntN(3)]...)
	return formula
}

// coresOf finds by brute force the cores among the assignments with these literals.
func coresOf(formula *cnf.Formula, given ...cnf.Literal) (found []ruleSet) {
	var broken []ruleSet // by each assignment that keeps the fixed clauses
	for values := range 1 << formula.Variables() {
		isTrue := func(l cnf.Literal) bool { return (values>>(l.Variable()-1)&1 == 1) == (l > 0) }
		set, isAllowed := ruleSet(0), given == nil || isTrue(given[0])
		for id, clause := range formula.All() {
			if rule := formula.Layer().RuleOf(id); slices.ContainsFunc(clause, isTrue) {
				continue
			} else if rule == 0 {
				isAllowed = false
			} else {
				set |= 1 << (rule - 1)
			}
		}
		if isAllowed {
			broken = append(broken, set)
		}
	}
	for set := range ruleSet(1) << formula.Layer().Rules() {
		hasModel := slices.ContainsFunc(broken, func(other ruleSet) bool { return other&set == 0 })
		if !hasModel && !slices.ContainsFunc(found, func(core ruleSet) bool { return core&set == core }) {
			found = append(found, set)
		}
	}
	return found
}

func TestEveryModeAgreesWithBruteForceOnGroups(t *testing.T) {
	several, empty := 0, 0
	for seed := range uint64(400) {
		formula := randomGroups(t, rand.New(rand.NewPCG(seed, 24)))
		all, work := coresOf(formula), budget.New(t.Context(), budget.Unlimited)
		require := func(what string, holds bool) {
			if !holds {
				t.Fatalf("seed %d: %s is wrong, as the cores are %b", seed, what, all)
			}
		}
		check := func(document certificate.Document, err error) {
			if err == nil {
				err = proofs.Check(t.Context(), formula, document)
			}
			require(fmt.Sprintf("the certificate (%v)", err), err == nil)
		}
		require("the list", slices.Equal(listed(t, formula), all))
		core, _, err := cores.Minimal(formula, rules.Grouping(formula), work)
		require("the status", err == nil && (core == nil) == (all == nil))
		if core == nil {
			continue
		}
		require("the core", slices.Contains(all, asSet(core.Clauses)))

		inAll, inSome, least := ^ruleSet(0), ruleSet(0), bits.UintSize
		for _, set := range all {
			inAll, inSome, least = inAll&set, inSome|set, min(least, bits.OnesCount(set))
		}
		smallest, _, err := cores.Smallest(formula, work)
		check(smallest, err)
		require("the smallest", smallest.Bound == least && len(smallest.Core.Clauses) == least)
		splitting, _, err := minimality.Split(formula, 1, work)
		check(splitting, err)
		require("a half", slices.Contains(coresOf(formula, 1), asSet(splitting.WhenTrue.Core)) && slices.Contains(coresOf(formula, -1), asSet(splitting.WhenFalse.Core)))
		roles, _, err := cores.Roles(formula, budget.Unlimited, work)
		check(roles, err)
		require("a role", asSet(roles.Necessary) == inAll && asSet(roles.PotentiallyNecessary) == inSome && roles.Undecided == nil)
		several, empty = several+min(len(all)-1, 1), empty+1-min(least, 1)
	}
	if several < 20 || empty < 20 {
		t.Errorf("only %d formulas have several cores, and %d an empty one", several, empty)
	}
}

func TestEveryModeSurvivesElimination(t *testing.T) {
	t.Cleanup(search.ForceInprocessing())
	TestEveryModeAgreesWithBruteForceOnGroups(t)
}

func listed(t *testing.T, formula *cnf.Formula) (found []ruleSet) {
	var text bytes.Buffer
	err := cores.WriteAll(t.Context(), formula, &text, 0)
	if err == nil {
		_, err = proofs.Verify(t.Context(), formula, &text, proofs.Options{OnLine: func(line certificate.Line) error {
			if core := line.(*certificate.CoreLine).Core; core != nil {
				found = append(found, asSet(core.Clauses))
			}
			return nil
		}})
	}
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(found)
	return found
}
