package golden_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// harmless lists the checks whose removal no input can show, each with the reason.
var harmless = map[string]string{
	"EndsInModelAfter: err != nil":                                       "in every declared form, is-horn-after has checked the same list",
	"HasMaximumDeficiency: err != nil":                                   "in every declared form, violates-hall has checked the same list",
	"enter: !t.class.allows(certificate.ByClosed) && view.owners == nil": "it guards against a wrong class.yaml",
	"record: binary.Write(p.paths, binary.LittleEndian, numbers)":        "writing to a hash cannot fail",
	"endOnMap: err != nil":                                               "it takes a formula of over a thousand million clauses",
	"decodeExactly: explain(err)":                                        "what was decoded can be encoded",
}

// TestEveryCheckIsNeeded switches off each check of the verifier in turn, and
// expects a test to fail. It builds once, with a switch around every check.
func TestEveryCheckIsNeeded(t *testing.T) {
	if os.Getenv("SATCERT_MUTANTS") == "" {
		t.Skip("SATCERT_MUTANTS is not set")
	}
	scratch := t.TempDir()
	overlay, mutants := writeOverlay(t, scratch)
	binary := filepath.Join(scratch, "golden.test.exe")
	if output, err := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	if fate := fateOf(t, binary, -1); fate != survives {
		t.Fatalf("with every check in place, %s", fate)
	}
	tally := map[string]int{}
	for number, mutant := range mutants {
		fate := fateOf(t, binary, number)
		if _, excused := harmless[mutant.text]; excused && fate == survives {
			fate = "nothing changes, as listed"
		} else if fate == survives {
			t.Errorf("%s: no test needs %s", mutant.place, mutant.text)
		}
		tally[fate]++
		t.Logf("%s: without %s, %s", mutant.place, mutant.text, fate)
	}
	t.Logf("%d checks: %v", len(mutants), tally)
}

const survives = "every test passes"

func fateOf(t *testing.T, binary string, mutant int) string {
	for _, tests := range []string{"TestForgeriesAre", "TestFrozenCertificatesAre|TestLimit|TestCheck|TestVerify|TestInputMay"} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		command := exec.CommandContext(ctx, binary, "-test.run", tests)
		command.Env = append(os.Environ(), fmt.Sprint("SATCERT_MUTANT=", mutant))
		output, err := command.CombinedOutput()
		switch cancel(); {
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
	// The meter judges no claim, and its own test holds the fast path to the strict one.
	skipped := []string{"meter.go", "plain.go", "modeltext.go"}
	for _, folder := range []string{"../proofs/internal/check", "../proofs", "../proofs/certificate"} {
		folder, _ = filepath.Abs(folder)
		paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		name := filepath.Base(folder)
		for _, path := range paths {
			if base := filepath.Base(path); !strings.HasSuffix(base, "_test.go") && !slices.Contains(skipped, base) {
				replacements[path] = write(name+"-"+base, addSwitches(t, path, &mutants))
			}
		}
		replacements[filepath.Join(folder, "switches.go")] = write(name+"-switches.go", fmt.Appendf(nil, switches, name))
	}
	text, _ := json.Marshal(map[string]any{"Replace": replacements})
	return write("overlay.json", text), mutants
}
