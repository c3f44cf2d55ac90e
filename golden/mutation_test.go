package golden_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// harmless lists the checks whose removal no input can show, each with the reason.
var harmless = map[string]string{
	"EndsInModelAfter: the error of v.renaming":                                              "in every declared form, is-horn-after has checked the same list",
	"HasMaximumDeficiency: the error of v.deficiencyOf":                                      "in every declared form, violates-hall has checked the same list",
	"enter: membership.Owners == nil && slices.ContainsFunc(membership.Splits, needsOwners)": "it guards against a wrong class.yaml",
	"record: binary.Write(p.paths, binary.LittleEndian, numbers)":                            "writing to a hash cannot fail",
	"endOnMap: the error of cnf.New":                                                         tooLarge,
	"decodeExactly: explain(err, text)":                                                      "what was decoded can be encoded",

	"AddComplements: v.adopt(clauses)":                                                  tooLarge,
	"Negate: v.Assume(negated(clause))":                                                 "no clause in question is a tautology, so its literals can all be false",
	"editClauses: v.adopt(clauses)":                                                     tooLarge,
	"passesEveryRule: v.AddComplements()":                                               tooLarge,
	"inclusion: the error of own.Then":                                                  tooLarge,
	"Line: the error of counts.Count":                                                   "the join has made the projection",
	"adopt: err":                                                                        tooLarge,
	"Adopting: the error of cnf.New":                                                    tooLarge,
	"isLeanForBalanced: the error of v.AddComplements":                                  tooLarge,
	"areTheOnlyRotationsAfter: the error of v.Adopting":                                 tooLarge,
	"JoinClauses: v.adopt(clauses)":                                                     "joining makes no formula larger",
	"New: len(numbers) > largestLength":                                                 tooLarge,
	"readLine: r.length >= largestLength":                                               tooLarge,
	"WithAssumptions: base.Size() + base.Clauses() > largestLength - 2 * len(literals)": tooLarge,
	"closedForm: the error of c.finder.formulaOf":                                       "a part is no larger than its formula",

	"viewOfShard: the error of header.Counted":   tooLarge,
	"determine: the error of cnf.New":            tooLarge,
	"Line: the error of d.counter.Line":          "a line that fails ends no count, so its error is passed on all the same",
	"enter: the error of t.entrance":             "nothing overwrites the error, so it is returned at the end",
	"renumber: err":                              tooLarge,
	`cutType: !strings.ContainsAny(text, " \t")`: "it only saves time",
	"takeApartAfter: len(autarky) == 0":          "it only saves time",

	"closeNodes: the error of c.closeNode": hasAModel,
	"node: c.closeNodes()":                 hasAModel,
	"closeEmptyNode: c.closeNodes()":       hasAModel,
	"part: c.closeNodes()":                 hasAModel,

	"areTheOnlyRotationsAfter: the error of v.assignmentsOf":          walkedBefore,
	"SplitsDisjointly: the error of v.assignmentsOf":                  walkedBefore,
	"SplitsWithOverlap: the error of v.assignmentsOf":                 walkedBefore,
	"SplitsDisjointly: the error of side.Assume":                      "the literal is of a variable that occurs",
	"exclude: the error of c.background":                              tooLarge,
	"hasCoreUnder: the error of witnesses.Over":                       "splitting has checked the variable",
	"isMatchedUnder: the error of v.Assume":                           "is-backdoor-to-matched has checked the variables",
	"justifySplit: t.splitBySearch(s, made)":                          "the rule has nothing to check",
	"justifySplit: t.splitByClosed(s, made)":                          "the rule has nothing to check",
	`justifySplit: errors.New("the split is not by a declared rule")`: "split has checked that the rule is allowed",
	`explain: malformed("a value is not in the certificate format")`:  "the decoder's errors are all of the kinds before it",
	"number: the error of strconv.ParseInt":                           "an overflow gives the largest number, which is past the limit too",
	"weightIn: the error of strconv.ParseInt":                         "the number is then 0 or past the limit, and so no literal",
	"Literals: the error of strconv.ParseInt":                         "a text that cannot be parsed also differs from the number spelt out",
	"Sample: the error of strconv.ParseUint":                          "a seed that cannot be parsed also differs from the number spelt out",
}

const (
	tooLarge     = "it takes a formula with about a thousand million clauses and literals"
	walkedBefore = "in every declared form, needs-every-clause has checked the same list"
	hasAModel    = "only a count of 0 is refused there, and a node whose parts are all settled has a model"
)

// TestEveryCheckIsNeeded switches off each check of the verifier in turn, and
// expects a test to fail. It builds once, with a switch around every check.
// SATCERT_MUTANTS_MATCHING chooses checks by a regular expression on "FOLDER/FILE:LINE FUNCTION: CHECK".
func TestEveryCheckIsNeeded(t *testing.T) {
	if os.Getenv("SATCERT_MUTANTS") == "" {
		t.Skip("SATCERT_MUTANTS is not set")
	}
	chosen, err := regexp.Compile(os.Getenv("SATCERT_MUTANTS_MATCHING"))
	if err != nil {
		t.Fatalf("SATCERT_MUTANTS_MATCHING: %v", err)
	}
	scratch := t.TempDir()
	overlay, mutants := writeOverlay(t, scratch)
	build := func(folder, tests string) suite {
		folder, _ = filepath.Abs(folder)
		binary := filepath.Join(scratch, filepath.Base(folder)+".test.exe")
		if output, err := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary, folder).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return suite{folder, binary, tests}
	}
	forgeries := build(".", "TestForgeriesAre")
	// A check faces the tests of this folder, and then those of its own.
	suites := []suite{
		forgeries,
		{forgeries.folder, forgeries.binary, "TestFrozenCertificatesAre|TestLimit|TestCheck|TestVerify|TestInputMay|TestAListing"},
		build("../proofs/cnf", "Test"),
		build("../proofs/certificate", "Test"),
		build("../proofs/layer", "Test"),
		build("../proofs/versions", "Test"),
	}
	if fate := fateOf(t, suites, -1); fate != survives {
		t.Fatalf("with every check in place, %s", fate)
	}
	tally := map[string]int{}
	var tallying sync.Mutex
	var running sync.WaitGroup
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	for number, mutant := range mutants {
		if !chosen.MatchString(mutant.place + " " + mutant.text) {
			continue
		}
		cores <- struct{}{}
		running.Go(func() {
			defer func() { <-cores }()
			isElsewhere := func(s suite) bool { return s.folder != forgeries.folder && s.folder != mutant.folder }
			fate := fateOf(t, slices.DeleteFunc(slices.Clone(suites), isElsewhere), number)
			if _, excused := harmless[mutant.text]; excused && fate == survives {
				fate = "nothing changes, as listed"
			} else if fate == survives {
				t.Errorf("%s: no test needs %s", mutant.place, mutant.text)
			}
			t.Logf("%s: without %s, %s", mutant.place, mutant.text, fate)
			tallying.Lock()
			defer tallying.Unlock()
			tally[fate]++
		})
	}
	running.Wait()
	if len(tally) == 0 {
		t.Fatalf("no check matches %s", chosen)
	}
	t.Logf("of %d checks: %v", len(mutants), tally)
}

func TestEachHarmlessCheckExists(t *testing.T) {
	_, mutants := writeOverlay(t, t.TempDir())
	for text := range harmless {
		if !slices.ContainsFunc(mutants, func(m mutant) bool { return m.text == text }) {
			t.Errorf("there is no check %s", text)
		}
	}
}

const survives = "every test passes"

// A suite is some of the tests of a folder, built with the switches.
type suite struct{ folder, binary, tests string }

func fateOf(t *testing.T, suites []suite, mutant int) string {
	for _, each := range suites {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		command := exec.CommandContext(ctx, each.binary, "-test.failfast", "-test.run", each.tests)
		command.Dir = each.folder
		command.Env = append(os.Environ(), fmt.Sprint("SATCERT_MUTANT=", mutant))
		output, err := command.CombinedOutput()
		isLate := ctx.Err() != nil
		switch cancel(); {
		case isLate:
			return "the tests do not end"
		case bytes.Contains(output, []byte("A FORGERY IS ACCEPTED")):
			return "a forgery is accepted"
		case bytes.Contains(output, []byte("panic: ")):
			return "the verifier panics"
		case err != nil:
			return "a message or another answer changes"
		}
	}
	return survives
}

const switches = `package %s
import ("os"; "strconv")
var mutant, _ = strconv.Atoi(os.Getenv("SATCERT_MUTANT"))
func mute(number int, err error) error { if number == mutant { return nil }; return err }
`

// writeOverlay returns a file for "go test -overlay", and the switches in it.
func writeOverlay(t *testing.T, scratch string) (overlay string, mutants []mutant) {
	replacements := map[string]string{}
	write := func(name string, text []byte) string {
		path := filepath.Join(scratch, name)
		if err := os.WriteFile(path, text, 0o644); err != nil {
			t.Fatal(err)
		}
		return path
	}
	families, _ := filepath.Glob("../proofs/internal/*")
	for _, folder := range append(families, "../proofs", "../proofs/certificate", "../proofs/cnf", "../proofs/layer", "../proofs/memory", "../proofs/versions") {
		folder, _ = filepath.Abs(folder)
		paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		name := filepath.Base(folder)
		for _, path := range paths {
			if base := filepath.Base(path); !strings.HasSuffix(base, "_test.go") {
				replacements[path] = write(name+"-"+base, addSwitches(t, path, &mutants))
			}
		}
		replacements[filepath.Join(folder, "switches.go")] = write(name+"-switches.go", fmt.Appendf(nil, switches, name))
	}
	text, _ := json.Marshal(map[string]any{"Replace": replacements})
	return write("overlay.json", text), mutants
}
