package audit_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/proofs/certificate"
)

var samples = audit.Claims{SolverOutput: "o", Samples: true}

func TestAuditOfOtherSortsOfOutput(t *testing.T) {
	const (
		// Its cores are 1 2 and 1 3 4, and clause 5 is a tautology.
		clash = "p cnf 3 5\n1 0\n-1 0\n-1 2 0\n-2 0\n3 -3 0\n"
		// Its backbone is 1 and -2.
		forced   = "p cnf 4 3\n1 0\n-1 -2 0\n3 4 0\n"
		unsat    = "s UNSATISFIABLE\n"
		minibone = "c *** minibones: a backbone tool ***\nrange: 1-4\ni sc:3\n"
		spur     = "#START_HEADER\nnum_vars,4\ntot_num_models,12\n#END_HEADER\n\n#START_SAMPLES\n"
	)
	assuming := audit.Claims{SolverOutput: "o", Assume: []string{"2"}}
	for _, example := range []struct {
		dimacs, output string
		claims         audit.Claims
		outcome        audit.Outcome
		reason         string
	}{
		{clash, unsat + "v 4 1\nv 3 0\n", someModels, confirmed, "says unsatisfiable; line 2: the core of the 3 clauses [1 3 4] is unsatisfiable and minimal"},
		{clash, unsat + "v 1 2 4 0\n", someModels, confirmed, "does not need clause 4, and is not said to be minimal"},
		{clash, "c MUS size: 3\n" + unsat + "v 1 2 5 0\n", someModels, refuted, "unsatisfiable without clause 5"},
		{clash, "v 1 3 4 0\n" + unsat, someModels, confirmed, "line 1: the core of the 3 clauses"},
		{clash, "v 1 3 0\n" + unsat, someModels, refuted, "has the model"},
		{clash, "v 1 2 0\ns SATISFIABLE\n", someModels, refuted, "the model falsifies clause 2"},
		{clash, "v 1 2 0\nv 1 3 0\n" + unsat, someModels, refuted, "line 1: the model falsifies"},
		{clash, "UNSAT\n1 2 0\n", someModels, confirmed, "minimal"},
		{clash, "c muser2\nv 1 2 0\n", someModels, confirmed, "minimal"},
		{clash, unsat + "v 1 3 0\n", someModels, refuted, "has the model [1 2"},
		{clash, unsat + "v 1 3", someModels, undecided, "may be cut short"},
		{clash, unsat + "v 1 6 0\n", someModels, refuted, "no clause 6"},
		{clash, unsat + "v 1 0\n", someModels, undecided, "no core but a minimal correction set"},
		{clash, unsat + "c MCS\nv 1 0\nv 2 4 0\n", someModels, confirmed, "each of the 2 sets"},
		{clash, unsat + "v -1 2 0\n", someModels, undecided, "neither a model nor a core; the status holds"},
		{clash, unsat + "c VMUS size: 1\nv 1 0\n", someModels, undecided, "neither a model nor a core"},
		{clash, unsat + "v 0\n", someModels, confirmed, "has a refutation"},
		{clash, unsat + "v 1 2 0\n", allModels, undecided, "not judged together"},
		{clash, "U 1 2\nS 2 3 4\nS 1 3 5\nC 2 3\n", someModels, confirmed, "whether they are all was not judged"},
		{clash, "U 1 2\nU 2 1\n", someModels, refuted, "line 2: it repeats the set of line 1"},
		{clash, "U\nS\n", someModels, undecided, "MARCO prints them with -v"},
		{clash, "s SATISFIABLE\nU 1 2\n", someModels, refuted, "line 1 says satisfiable"},
		{forced, unsat + "v -1 2 0\n", someModels, refuted, "line 1 says unsatisfiable"},
		{forced, unsat + "v 1 2 0\n", someModels, refuted, "the formula itself is satisfiable"},
		{forced, unsat + "v 1 2 0\n", assuming, confirmed, "minimal"},
		{forced, unsat + "v 1 2 4 0\n", assuming, confirmed, "minimal"},
		{"p cnf 2 3\n1 0\n-1 -2 0\n-1 0\n", "U 1 2 3\n", assuming, refuted, "is not minimal"},

		{forced, "b -2\nc 50%\nb 1\nb 0\ns SATISFIABLE\n", someModels, confirmed, "the backbone of 2 literals is right and whole"},
		{forced, "b 1\n", someModels, confirmed, "not said to be whole, and leaves out 1"},
		{forced, "b 1\nb 0\n", someModels, refuted, "line 2 ends the backbone, which misses -2"},
		{"c p show 1 3 0\n" + forced, "b 1\nb 0\n", someModels, confirmed, "whole, projected"},
		{forced, "b 1\nb 3\n", someModels, refuted, "line 2: the backbone has 3, which is false in some model"},
		{forced, "b 1\nb 3", someModels, undecided, "cut short"},
		{forced, "b 5\n", someModels, refuted, "the formula has 4 variables"},
		{forced, "b 1\n" + unsat, someModels, refuted, "line 2 says unsatisfiable"},
		{clash, "b 0\ns SATISFIABLE\n", someModels, refuted, "line 2 says satisfiable"},
		{clash, "b 0\n", someModels, undecided, "tools differ"},
		{forced, minibone + "s 1\nv  1 -2\ni complete\n", someModels, confirmed, "right and whole"},
		{forced, minibone + "s 1\nv  1\ni complete\n", someModels, refuted, "misses -2"},
		{forced, minibone + "dbbones received external signal SIGINT.\ns 0\n", someModels, undecided, "found no answer"},
		{clash, minibone + "s 0\ni complete\n", someModels, confirmed, "says unsatisfiable"},

		{lamps, "1 2 3 4 0\n1 2 3 4 0\n", someModels, refuted, "if these are samples, set Claims.Samples"},
		{shownLamps, "1 2 0\n-1 -2 0\n1 2 0\n", samples, confirmed, "the 3 samples satisfy the formula, projected"},
		{shownLamps, "1 2 0\n1 2 0\n-1 2 0\n", samples, refuted, "line 3: the model falsifies clause 1"},
		{shownLamps, "v1 2 0:2\nv1 2 0:1\n", someModels, confirmed, "how they are distributed was not judged"},
		{lamps, spur + "2,1*0*\n1,1100\n#END_SAMPLES\n", someModels, confirmed, "12 models"},
		{lamps, spur + "2,*10*\n", someModels, refuted, "does not satisfy clause 1"},
		{lamps, spur + "2,1***\n", allModels, undecided, "it holds samples"},

		{clash, "o 1\ns OPTIMUM FOUND\nv -1 -2 3\n", someModels, undecided, "line 1 gives a cost"},
		{clash, "o 1\ns SATISFIABLE\nv 001\n", someModels, undecided, "no optimisation"},

		{lamps, "s SATISFIABLE\nc s\nc s log10-estimate 1.0791812460476248277225056927\nc s exact arb int 12\n", someModels, confirmed, "12 models"},
		{lamps, "Instance name: f\nBegin preprocess...\ns SATISFIABLE\nNumber of models: 12\n", someModels, confirmed, "12 models"},
		{lamps, "Number of models: 13\n", someModels, refuted, "line 1 says 13"},
		{lamps, "cachesize Max:\t9 kbytes\n#Vars:4\n#Clauses:1\n# of solutions:\t\t12\n#SAT (full):   \t\t12\nRuntime:0\n", someModels, confirmed, "line 5 says 12"},
		{lamps, "#Vars:4\n#SAT (full): 11\n", someModels, refuted, "line 2 says 11"},
		{lamps, "#Vars:4\n TIMEOUT !\n", someModels, undecided, "found no answer"},
		{lamps, "Loaded cnf: 4 vars 1 clauses\nCounting...12 models / 0.000s\n", someModels, confirmed, "12 models"},

		{"c t wmc\n" + weighedLamps, "c s type mc\nc s exact arb int 12\n", someModels, undecided, "another task than the formula sets on its line 1 (c t wmc); the rest holds"},
		{"c t wmc\n" + weighedLamps, "s 12\n", someModels, undecided, "another task"},
		{"c t wmc\n" + weighedLamps, "s 3.7\n", someModels, confirmed, "37/10"},
		{"c t wmc\n" + weighedLamps, "s mc 13\n", someModels, refuted, "says 13"},
		{"c t wmc\n" + weighedLamps, "s SOLUTIONS 12\n", someModels, confirmed, "its weights are ignored"},
		{"c t mc\n" + weighedLamps, "s wmc 3.7\n", someModels, undecided, "another task"},
		{"c t pmc\n" + shownLamps, "s mc 12\n", someModels, undecided, "another task"},
		{"c t pmc\n" + shownLamps, "s mc 3\n", someModels, confirmed, "projected"},
		{"c t pmc\n" + shownLamps, "s mc 12\n", audit.Claims{SolverOutput: "o", NoProjection: true}, confirmed, "12 models"},
		{"c t mc\n" + shownLamps, "s pmc 3\n", someModels, undecided, "another task"},
		{"c t pmc\nc p show 1 0\np cnf 2 1\n2 0\n", "s 2\n", someModels, confirmed, "projected"},
	} {
		expectFinding(t, example.dimacs, example.output, example.claims, example.outcome, example.reason)
	}
}

func TestAVerdictNamesTheConventionThatDecidesIt(t *testing.T) {
	is := func(class certificate.ClassName, member bool) audit.Claims {
		return audit.Claims{Classes: []audit.ClassClaim{{Class: class, Member: member}}}
	}
	for _, example := range []struct {
		dimacs, output string
		claims         audit.Claims
		convention     string
	}{
		{"p cnf 2 3\n1 0\n-1 0\n2 -2 0\n", "", is("minimally-unsatisfiable", false), "a tautology is no part of the formula, and the verdict may differ if clause 3 counts"},
		{"p cnf 2 3\n1 0\n2 0\n2 -2 0\n", "", is("minimally-unsatisfiable", true), ""},
		{"p cnf 1 3\n1 0\n-1 0\n1 0\n", "", is("minimally-unsatisfiable", true), "clause 3 repeats clause 1, and as a set of clauses the formula is minimally-unsatisfiable"},
		{"p cnf 1 2\n1 0\n1 0\n", "", is("matched", true), "a repeated clause counts each time"},
		{"p cnf 1 2\n1 0\n1 0\n", "", is("horn", false), ""},
		{"p cnf 2 1\n1 1 2 0\n", "", is("2cnf", false), "a repeated literal counts once"},
		{"p cnf 2 1\n1 0\n", "", is("uniquely-satisfiable", true), "what occurs in no clause (1 variable: 2)"},
		{"p cnf 3 1\n1 2 0\n", "", is("uniquely-satisfiable", true), ""},
		{"c p show 1 0\np cnf 3 2\n1 0\n2 3 0\n", "", is("uniquely-satisfiable", true), "a class ignores the projection"},
		{lamps, "", audit.Claims{Count: big.NewInt(3)}, "(2 variables: 3, 4)"},
		{lamps, "", audit.Claims{Count: big.NewInt(4)}, ""},
		{"p cnf 90 1\n1 2 0\n", "s mc 3\n", someModels, "88 variables"},
		{"p cnf 2 1\n1 0\n", "v 1 -2 0\n", allModels, "(1 variable: 2)"},
		{lamps, "v -1 0\n", someModels, "however it is filled in"},
		{lamps, "v 1 0\nv -2 0\n", allModels, "partial models may not overlap"},
	} {
		finding := auditTexts(t, example.dimacs, example.output, example.claims)[0]
		_, convention, _ := strings.Cut(finding.Reason, "by satcert's convention")
		if finding.Outcome != refuted || !strings.Contains(convention, example.convention) || (convention == "") != (example.convention == "") {
			t.Errorf("%q: got %s: %s\nwant the convention %q", example.dimacs, finding.Outcome, finding.Reason, example.convention)
		}
	}
}

// Every subset of a few clauses is claimed as each of MARCO's three sorts.
func TestAuditOfSetsAgreesWithBruteForce(t *testing.T) {
	const clauses, all = 5, 1<<5 - 1
	random, seen := rand.New(rand.NewPCG(23, 1)), map[string]int{}
	for range 8 {
		lines := make([]string, clauses)
		for index := range lines {
			for range 1 + random.IntN(2) {
				lines[index] += fmt.Sprint([]int{1, -1, 2, -2}[random.IntN(4)], " ")
			}
			lines[index] += "0\n"
		}
		members := func(set int) (ids []int) {
			for index := range clauses {
				if set>>index&1 == 1 {
					ids = append(ids, index+1)
				}
			}
			return ids
		}
		isSatisfiable := func(set int) bool {
			dimacs := "p cnf 2 0\n"
			for _, id := range members(set) {
				dimacs += lines[id-1]
			}
			models, _ := modelsByBruteForce(read(dimacs), 2)
			return models != nil
		}
		// isExtreme reports whether changing any one clause of those in among changes the status.
		isExtreme := func(set, among int) bool {
			return !slices.ContainsFunc(members(among), func(id int) bool { return isSatisfiable(set^1<<(id-1)) == isSatisfiable(set) })
		}
		dimacs := "p cnf 2 5\n" + strings.Join(lines, "")
		tautologies := 0
		for index := range clauses {
			if _, others := modelsByBruteForce(read("p cnf 2 1\n"+lines[index]), 2); others == nil {
				tautologies |= 1 << index
			}
		}
		for set := 1; set <= all; set++ {
			for letter, isRight := range map[string]bool{
				"U": !isSatisfiable(set) && isExtreme(set, set),
				"S": isSatisfiable(set) && isExtreme(set, all&^set&^tautologies),
				"C": isSatisfiable(all&^set) && isExtreme(all&^set, set),
			} {
				want := refuted
				if isRight {
					want = confirmed
					seen[letter]++
				}
				expectFinding(t, dimacs, letter+" "+strings.Trim(fmt.Sprint(members(set)), "[]")+"\n", someModels, want, "")
			}
		}
	}
	if min(seen["U"], seen["S"], seen["C"]) < 5 {
		t.Errorf("too few right sets: %v", seen)
	}
}

func TestAuditOfARealCore(t *testing.T) {
	dimacs := pigeonhole(3) + "1 2 3 4 0\n"
	output := runPeer(t, strings.Replace(dimacs, "12 22", "12 23", 1), "picomus FORMULA")
	expectFinding(t, dimacs, output, someModels, confirmed, "unsatisfiable and minimal")
	expectFinding(t, dimacs, strings.Replace(output, "v 2\n", "", 1), someModels, refuted, "has the model")
	expectFinding(t, dimacs, strings.Replace(output, "v 0\n", "v 23\nv 0\n", 1), someModels, refuted, "is not minimal")
	expectFinding(t, lamps, runPeer(t, lamps, "picomus FORMULA"), someModels, confirmed, "satisfies the formula")
}
