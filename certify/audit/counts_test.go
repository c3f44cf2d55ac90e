package audit_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/audit"
)

const (
	// lamps has 12 models, which come to 3 on variables 1 and 2.
	lamps        = "p cnf 4 1\n1 -2 0\n"
	shownLamps   = "c p show 1 2 0\n" + lamps
	weighedLamps = lamps + "c p weight 1 0.25 0\nc p weight -1 0.75 0\nc p weight 2 0.1 0\nc p weight -2 0.9 0\n"
)

func TestAuditOfCountsAndDoubts(t *testing.T) {
	const quantified = "p cnf 3 2\ne 1 0\na 2 0\ne 3 0\n1 2 0\n-2 3 0\n"
	for _, example := range []struct {
		dimacs, output string
		outcome        audit.Outcome
		reason         string
	}{
		// What is not judged is named.
		{lamps, "s SATISFIABLE\nc s exact arb quaternion 12\n", undecided, "line 2 was not judged"},
		{lamps, "s SATISFIABLE\nc s type amc\nc s exact arb int 12\n", undecided, "line 2 was not judged"},
		{lamps, "s SATISFIABLE\nc Exact count: 13\n", undecided, "line 2 says 13, in a comment"},
		{lamps, "s SATISFIABLE\nc found 13 models\n", undecided, "line 2 says 13, in a comment"},
		{lamps, "Solving f\n-1 2 3 4 0\n# solutions\n12\n", undecided, "line 2 was not judged"},
		{lamps, "12\n", audit.Error, "may be a count or a model"},
		{lamps, "v 1011\n", audit.Error, "no list of literals"},

		// An output at odds with itself.
		{lamps, "s mc 12\ns mc 13\n", refuted, "line 2 says 13"},
		{lamps, "s UNSATISFIABLE\ns mc 12\n", refuted, "line 1 says unsatisfiable"},
		{lamps, "s UNKNOWN\ns mc 12\n", undecided, "line 1 says that the solver found no answer, and other lines give one"},
		{lamps, "c s log10-estimate 2.0\nc s exact arb int 12\n", refuted, "line 1 says log10-estimate 2.0"},
		{shownLamps, "c s type mc\nc s type pmc\nc s exact arb int 12\n", undecided, "another type of count"},
		{shownLamps, "s mc 12\ns mc 3\n", refuted, "; and "},
		{"p cnf 1 2\n1 0\n-1 0\n", "s SATISFIABLE\ns mc 0\n", refuted, "line 1 says satisfiable"},

		// No refutation rests on a guess.
		{shownLamps, "s 12\n", confirmed, "over all variables"},
		{shownLamps, "s 3\n", confirmed, "projected on the 2 variables"},
		{shownLamps, "c s type pmc\nc s exact arb int 12\n", refuted, "has 3 models, projected"},
		{"c assume 1\n" + lamps, "s 8\n", undecided, "the comment (c assume) on line 1 of the formula; assume settles that"},
		{"c assume 1\n" + lamps, "v -1 2 0\n", refuted, "falsifies clause 1"},
		{"c project 1 0\n" + lamps, "v -1 0\n", undecided, "the comment (c project)"},
		{"c project 1 0\n" + lamps, "s 12\n", confirmed, "12 models"},
		{lamps, "s pmc 3\n", undecided, "no-projection settles it"},
		{lamps, "s wmc 3\n", undecided, "the formula has no weights"},
		{lamps, "s 0.75\n", undecided, "the formula has no weights"},
		{lamps + "w 1 0.25\n", "s 12\n", confirmed, "its weights are ignored"},
		{lamps + "w 1 0.25\n", "s 0.625\n", undecided, "weights are unclear"},
		{lamps + "c p weight 1 0.25 0\n", "s wmc 5\n", confirmed, "weighted count is 5"},
		{lamps + "c p weight 1 0.25 0\n", "s wmc 6.000\n", undecided, "only one literal of a variable has a weight"},
		{shownLamps + "c MUST MULTIPLY BY 2**2\n", "s pmc 12\n", confirmed, "the multiplier in its comments, 4, makes that 12"},
		{shownLamps + "c MUST MULTIPLY BY 2**2\n", "s pmc 13\n", refuted, "makes that 12"},

		// A number is taken no further than its precision goes, and an integer is exact.
		{weighedLamps, "c s type wmc\nc s exact arb frac 37/10\n", confirmed, "weighted count is 37/10"},
		{weighedLamps, "c s type wmc\nc s exact arb frac 37000000000000000001/10000000000000000000\n", refuted, "37/10"},
		{weighedLamps, "c s type wmc\nc s exact double float 3.7000000000000002\n", confirmed, "as far as its precision goes"},
		{weighedLamps, "c s type wmc\nc s exact double float 3.7000001\n", undecided, "rounding may or may not explain"},
		{weighedLamps, "c s type wmc\nc s exact double float 3.701\n", refuted, "line 2 says 3.701"},
		{"p cnf 80 0\n", "s mc 1208925819614629174706177\n", refuted, "1208925819614629174706176 models"},
		{"p cnf 80 0\n", "c s exact double prec-sci 1.208926e+24\n", confirmed, "as far as its precision goes"},
		{lamps, "c s approx arb int 13\n", undecided, "not how far off"},
		{lamps, "c s approx arb int 13\nc s pac guarantees epsilon: 0.8 delta: 0.2\n", confirmed, "within its stated factor of 1.8"},
		{lamps, "c s approx arb int 99\nc s pac guarantees epsilon: 0.8 delta: 0.2\n", undecided, "as it may be by chance"},

		// The result lines of QDIMACS.
		{quantified, "s cnf 1 3 2\nV 1 0\n", confirmed, "the moves [1] win"},
		{quantified, "s cnf 1 3 2\nV -1 0\n", refuted, "the moves [-1] from line 2 on lose"},
		{quantified, "s cnf 1 3 2\nV 1 0\nV 3 0\n", confirmed, "the moves [1 3] win"},
		{quantified, "s cnf 1 3 2\nV 1 0\nV -3 0\n", undecided, "later moves too"},
		{quantified, "s cnf 1 3 2\nV -1 0\nV 3 0\n", refuted, "the moves [-1] from line 2 on lose"},
		{quantified, "s cnf 1 3 2\nV 1 0\nV 2 0\n", undecided, "the loser chooses it"},
		{quantified, "s UNSATISFIABLE\nv 1 0\n", undecided, "not judged for a quantified formula"},
		{quantified, "s cnf 0 3 2\n", refuted, "line 1 says false"},
		{quantified, "s cnf 1 30 2\n", undecided, "a formula of 30 variables"},
		{quantified, "s cnf -1 3 2\n", undecided, "found no answer"},
	} {
		expectFinding(t, example.dimacs, example.output, someModels, example.outcome, example.reason)
	}
}

// A line that leaves a parity open falls into more cases than the solver is asked about.
func TestAuditOfAProjectedCubeWithManyCases(t *testing.T) {
	const shown = 9
	dimacs, sum := fmt.Sprintf("c p show 1 2 3 4 5 6 7 8 9 0\np cnf %d %d\n", 2*shown-1, 4*(shown-1)+1), 1
	for variable := 2; variable <= shown; variable++ {
		next := shown + variable - 1
		for _, signs := range [][3]int{{1, 1, -1}, {1, -1, 1}, {-1, 1, 1}, {-1, -1, -1}} {
			dimacs += fmt.Sprintln(signs[0]*sum, signs[1]*variable, signs[2]*next, 0)
		}
		sum = next
	}
	expectFinding(t, dimacs+"1 -1 0\n", "v 0\n", allModels, confirmed, "512 models")
	expectFinding(t, dimacs+"1 2 3 4 5 6 7 8 9 17 0\n", "v 0\n", someModels, refuted, "no model extends [-1 -2 -3 -4 -5 -6 -7 -8 -9]")
	expectFinding(t, dimacs+"-1 -2 -3 -4 -5 -6 -7 -8 -9 -17 0\n", "v 0\n", someModels, refuted, "no model extends [1 2 3 4 5 6 7 8 9]")
}

// withFlowCutter lets sharpSAT-TD find the program that it runs from its folder.
func withFlowCutter(t *testing.T, directory string) {
	const name = "flow_cutter_pace17"
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skip(err)
	}
	if err := os.Symlink(path, filepath.Join(directory, name)); err != nil {
		t.Fatal(err)
	}
}

func TestAuditOfRealCounters(t *testing.T) {
	const sharpSATTD = "sharpsat-td -decot 0.01 -decow 100 -tmpdir . -cs 100 "
	for _, peer := range []struct{ command, dimacs, total, reason string }{
		{"d4 -mc FORMULA", shownLamps, "12", "12 models, over all variables"},
		{"sharpSAT -cs 100 FORMULA", lamps, "12", "12 models"},
		{sharpSATTD + "FORMULA", lamps, "12", "12 models"},
		{sharpSATTD + "-WE -prec 20 FORMULA", weighedLamps, `3\.[67]\d*`, "weighted count is 37/10"},
		{"tabularallsat FORMULA", lamps, "12", "12 models"},
		{"clasp -q 0 FORMULA", lamps, "12", "12 models"},
	} {
		t.Run(peer.command, func(t *testing.T) {
			output := runPeer(t, peer.dimacs, peer.command)
			expectFinding(t, peer.dimacs, output, someModels, confirmed, peer.reason)
			spoilt := regexp.MustCompile(`(?m)(^| )`+peer.total+`$`).ReplaceAllString(output, "${1}13")
			expectFinding(t, peer.dimacs, spoilt, someModels, refuted, "says 13")
			expectFinding(t, pigeonhole(3), runPeer(t, pigeonhole(3), strings.Replace(peer.command, "-WE", "", 1)), someModels, confirmed, "0 models")
		})
	}
}

func TestAuditOfRealCubes(t *testing.T) {
	for _, dimacs := range []string{wideFormula(), "c p show 1 2 3 0\n" + wideFormula()} {
		output := runPeer(t, dimacs, "tabularallsat -q FORMULA")
		first, rest, _ := strings.Cut(output, "\n")
		expectFinding(t, dimacs, output, allModels, confirmed, "each listed once")
		expectFinding(t, dimacs, rest, allModels, refuted, "misses")
		expectFinding(t, dimacs, first+"\n"+output, allModels, refuted, "line 2 repeats the model of line 1")
	}
}

func TestAuditOfARealQBFSolver(t *testing.T) {
	for dimacs, reason := range map[string]string{
		"p cnf 3 2\ne 1 0\na 2 0\ne 3 0\n1 2 0\n-2 3 0\n": "is true; the moves [1] win",
		"p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n1 -2 0\n":        "is false; the moves [-1] win",
	} {
		expectFinding(t, dimacs, runPeer(t, dimacs, "depqbf FORMULA"), someModels, confirmed, reason[:len("is true")])
		output := runPeer(t, dimacs, "depqbf --qdo FORMULA")
		expectFinding(t, dimacs, output, someModels, confirmed, reason)
		expectFinding(t, dimacs, strings.NewReplacer("V -", "V ", "V ", "V -").Replace(output), someModels, refuted, "lose")
	}
}
