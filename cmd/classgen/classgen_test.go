package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := run(root, true); err != nil {
		t.Error(err)
	}
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

const declaration = `name: sample
summary: A class to spoil.
implies: [wider]
member:
  - form: sequence
    witness: {sequence: literals}
    check:
      - eliminate-pure: sequence
      - has-no-clause-left
    says: "{{literals .Sequence}}"
non-member:
  - form: core
    witness: {core: clauses}
    check:
      - restrict-to: core
    says: none
`

func TestDefectsAreNamedByFileAndLine(t *testing.T) {
	rules, err := readRules(filepath.Join(root, "proofs/internal"))
	if err != nil {
		t.Fatal(err)
	}
	for _, defect := range []struct{ name, old, replacement, message string }{
		{"none", "", "", ""},
		{"unknown key", "implies:", "implys:", `sample/class.yaml:3: unknown key "implys"`},
		{"unknown key in a form", "says: none", "sayz: none", `sample/class.yaml:16: unknown key "sayz"`},
		{"broken YAML", "{core: clauses}", "{core: clauses", `sample/class.yaml:`},
		{"unknown rule", "has-no-clause-left", "has-no-clause", `sample/class.yaml:9: unknown rule "has-no-clause"`},
		{"unknown type", "core: clauses", "core: rows", `sample/class.yaml:13: unknown type "rows"`},
		{"type mismatch", "core: clauses", "core: literals", "sample/class.yaml:15: type mismatch: the rule restrict-to takes clauses, and core is literals"},
		{"unused field", "{core: clauses}", "{core: clauses, spare: clause}", `sample/class.yaml:13: unused field "spare"`},
		{"unknown field", "restrict-to: core", "restrict-to: kernel", `sample/class.yaml:15: unknown field "kernel"`},
		{"no shape to take", "restrict-to: core", "has-shape: shape", `sample/class.yaml:15: unknown field "shape"`},
		{"wrong arity", "has-no-clause-left", "has-no-clause-left: sequence", "sample/class.yaml:9: the rule has-no-clause-left takes 0 arguments, not 1"},
		{"no check", "    check:\n      - restrict-to: core\n", "", "a form needs a name in lower case, a check"},
		{"optional field that is none", "says: none", "says: none\n    optional: [crust]", `"crust" is not a field that holds a list`},
		{"repeated form", "form: core", "form: sequence", `sample/class.yaml:12: the form "sequence" has the name or the fields of an earlier one`},
		{"broken sentence", ".Sequence}}", ".Sequence", "sample/class.yaml:10: "},
		{"unknown class", "[wider]", "[widest]", `sample/class.yaml:3: unknown class "widest"`},
		{"cycle", "[wider]", "[narrower]", "class.yaml:3: a cycle of implications: narrower → sample → narrower"},
		{"repeated class", "name: sample", "name: wider", "declares the class wider too"},
		{"count with no field", "implies: [wider]", "counts-models: true", "sample/class.yaml:5: a class that counts models needs"},
		{"unknown class consulted", "implies: [wider]", "consults: [widest]", `sample/class.yaml:3: unknown class "widest"`},
		{"consults itself", "implies: [wider]", "consults: [sample]", "sample/class.yaml:3: classes consult each other in a cycle"},
		{"solves with no model", "implies: [wider]", "solves: true", "sample/class.yaml:5: a class that solves needs"},
		{"no shape to notice", "implies: [wider]", "enumeration: {delay: x, splits: [closed], noticed-by: shape}", "sample/class.yaml:3: a class is noticed by"},
		{"unknown split", "implies: [wider]", "enumeration: {delay: x, splits: [search]}", `sample/class.yaml:3: unknown split rule "search"`},
	} {
		t.Run(defect.name, func(t *testing.T) {
			directory := t.TempDir()
			writeFile(t, directory+"/sample/class.yaml", strings.Replace(declaration, defect.old, defect.replacement, 1))
			writeFile(t, directory+"/sample/prove.go", "package sample\n")
			writeFile(t, directory+"/sample/testdata/definition.go", "package definition\n")
			writeFile(t, directory+"/wider/class.yaml", "name: wider\nsummary: Wide.\nshape: {at-most: 9, of: any}\n")
			writeFile(t, directory+"/narrower/class.yaml", "name: narrower\nsummary: Narrow.\nimplies: [sample]\nshape: {at-most: 0, of: any}\n")
			classes, err := readClasses(directory, rules)
			if err == nil {
				err = (&declarations{Classes: classes}).readFormat(filepath.Join(root, "proofs"))
			}
			if (err == nil) != (defect.message == "") || err != nil && !strings.Contains(filepath.ToSlash(err.Error()), defect.message) {
				t.Errorf("got %v, expected %q", err, defect.message)
			}
		})
	}
}

// The example of docs/adding-a-class.md is added to a copy of the project.
func TestAShapeAloneMakesAWorkingClass(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	page, err := os.ReadFile(filepath.Join(root, "docs/adding-a-class.md"))
	if err != nil {
		t.Fatal(err)
	}
	project := t.TempDir()
	for _, folder := range []string{"certify", "classes", "cmd", "internal", "proofs", "schemas"} {
		if err := os.CopyFS(filepath.Join(project, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(project, name), string(text))
	}
	writeFile(t, project+"/classes/threecnf/class.yaml", string(regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1]))
	writeFile(t, project+"/narrow.cnf", "p cnf 4 1\n1 2 3 0\n")
	writeFile(t, project+"/wide.cnf", "p cnf 4 1\n1 2 3 4 0\n")
	if err := run(project, true); err == nil {
		t.Error("the check finds nothing out of date")
	}
	if err := run(project, false); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "go", "run", "./cmd/satcert", "classify", "narrow.cnf", "wide.cnf", "--class", "3cnf")
	command.Dir = project
	output, err := command.CombinedOutput()
	if err != nil || !regexp.MustCompile(`(?s)3cnf +yes.*3cnf +no +clause 1 has more than 3 literals; assigning this backdoor puts it in the class: variable \d`).Match(output) {
		t.Errorf("%v\n%s", err, output)
	}
}
