package golden_test

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestProvedCheckerAgreesOnEveryVector(t *testing.T) {
	checker := newProvedChecker(t)
	for _, folder := range []string{"forged", "frozen"} {
		exits := map[int]int{}
		paths, _ := filepath.Glob(filepath.Join(folder, "*.txtar"))
		for _, file := range paths {
			archive, err := txtar.ParseFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var dimacs []byte
			for _, member := range archive.Files {
				switch path.Ext(member.Name) {
				case ".cnf":
					dimacs = member.Data
				case ".json":
					exits[checker.compare(t, file+": "+member.Name, dimacs, member.Data).exit]++
				}
			}
		}
		t.Logf("%s, by exit code: %v", folder, exits)
		if exits[0]+exits[1] == 0 {
			t.Errorf("no vector of %s was checked", folder)
		}
	}
}

// The folders of releases and of papers keep formulas and certificates in files of their own.
func TestProvedCheckerAgreesOnEveryStoredFile(t *testing.T) {
	checker := newProvedChecker(t)
	var formulas []*cnf.Formula
	texts := map[string][]byte{}
	isCertificate := regexp.MustCompile(`\.jsonl?(\.zst|\.gz)?$`)
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || entry.IsDir() || strings.HasSuffix(name, ".txtar") || strings.HasSuffix(name, ".go"):
			return err
		case isCertificate.MatchString(name):
			texts[name] = unpacked(t, name)
		default:
			if formula, err := certify.ReadFormula(name, certify.ReadOptions{}); err == nil {
				formulas = append(formulas, formula)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	exits := map[int]int{}
	for name, text := range texts {
		if bytes.Contains(text, []byte(`"satcert/1"`)) {
			dimacs, isFound := convertedFor(t, formulas, text)
			answer := checker.compare(t, name, dimacs, text)
			if exits[answer.exit]++; !isFound && !answer.isNotCovered() {
				t.Errorf("%s is covered, but its formula was not found", name)
			}
		}
	}
	t.Logf("by exit code: %v", exits)
	if exits[0] == 0 || exits[1] > 0 {
		t.Errorf("stored certificates are true, but the exit codes are %v", exits)
	}
}

func unpacked(t *testing.T, name string) []byte {
	file, err := certify.Open(name, certify.OpenOptions{})
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := io.ReadAll(file)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// convertedFor returns what `convert --assume` writes for the formula that the certificate is about.
// Some kinds are about a translation that no file gives, and those get a formula with no clause.
func convertedFor(t *testing.T, formulas []*cnf.Formula, text []byte) (dimacs []byte, isFound bool) {
	var assumed []cnf.Literal
	if match := regexp.MustCompile(`"assumptions":"(.*?)"`).FindSubmatch(text); match != nil {
		assumed, _ = certificate.Assumptions(match[1]).Literals() // without them no digest will match
	}
	header, _, _ := bytes.Cut(text, []byte(`"variables"`))
	for _, formula := range formulas {
		formula, err := formula.WithAssumptions(assumed...)
		if err == nil && bytes.Contains(header, []byte(formula.Digest())) {
			var converted bytes.Buffer
			if err := certify.Convert(&converted, formula); err != nil {
				t.Fatal(err)
			}
			return converted.Bytes(), true
		}
	}
	return []byte("p cnf 0 0\n"), false
}
