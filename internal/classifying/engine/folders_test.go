package engine

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/certificate"
)

const module = "github.com/satcert/satcert/"

var project = os.DirFS("../../..")

// exceptions are the files and folders that may name a class, with the class, or "" for any.
var exceptions = map[string]certificate.ClassName{
	// The format gives the kind core this class's witness.
	"proofs/internal/cores/core.go":     certificate.ClassMinimallyUnsatisfiable,
	"internal/solving/cores/minimal.go": certificate.ClassMinimallyUnsatisfiable,
	// It gives the kind saturation this one's.
	"proofs/internal/cores/saturation.go": certificate.ClassSaturatedMU,
	// The classes inside minimally-unsatisfiable share the reading of its witness.
	"internal/classifying/minimality/": certificate.ClassMinimallyUnsatisfiable,
	// The status of a solution is the same word.
	"proofs/certificate/": certificate.ClassSatisfiable,
	// --expect takes sat for that class, and a status is a verdict on it.
	"internal/verdicts/": certificate.ClassSatisfiable,
	// mus and lint ask the questions of two classes about rules, so a verdict on clauses must not pass for theirs.
	"internal/verdicts/minimality.go": "",
	// These ask about classes, and make formulas for them, as a user does.
	"cmd/benchmark/":       "",
	"cmd/internal/family/": "",
	"examples/":            "",
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := fs.ReadFile(project, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// namesOfClasses maps each way to name a class in Go to the class: its constant, its
// witness types, its name as a string and the path of its folder.
func namesOfClasses(t *testing.T) map[string]certificate.ClassName {
	names := map[string]certificate.ClassName{}
	generated := readFile(t, "proofs/certificate/witnesses_generated.go")
	for _, found := range regexp.MustCompile(`(Class\w+) +ClassName = "(.*)"`).FindAllStringSubmatch(generated, -1) {
		class := certificate.ClassName(found[2])
		names["."+found[1]], names[found[2]] = class, class
	}
	for _, found := range regexp.MustCompile(`func \((\w+)\) Shows.* return (\w+),`).FindAllStringSubmatch(generated, -1) {
		names["."+found[1]] = names["."+found[2]]
	}
	declarations, _ := fs.Glob(project, "classes/*/class.yaml")
	for _, file := range declarations {
		name := regexp.MustCompile(`(?m)^name: *(\S+)`).FindStringSubmatch(readFile(t, file))[1]
		names[module+path.Dir(file)] = certificate.ClassName(name)
	}
	return names
}

func mayName(file string, named certificate.ClassName, names map[string]certificate.ClassName) bool {
	for prefix, class := range exceptions {
		if strings.HasPrefix(file, prefix) && (class == "" || class == named) {
			return true
		}
	}
	own, err := Find(names[module+path.Dir(file)])
	return err == nil && (own.Name == named || slices.Contains(own.consults, named))
}

func TestOnlyItsFolderAndThoseThatConsultItNameAClass(t *testing.T) {
	names, positions, mentions := namesOfClasses(t), token.NewFileSet(), 0
	err := fs.WalkDir(project, ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".go" || strings.HasSuffix(file, "_test.go") || strings.HasSuffix(file, "_generated.go") {
			return err
		}
		syntax, err := parser.ParseFile(positions, file, readFile(t, file), 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(syntax) {
			var word string
			switch node := node.(type) {
			case *ast.SelectorExpr:
				word = "." + node.Sel.Name
			case *ast.BasicLit:
				word, _ = strconv.Unquote(node.Value)
			}
			if class := names[word]; class != "" {
				if mentions++; !mayName(file, class, names) {
					t.Errorf("%s names the class %s", positions.Position(node.Pos()), class)
				}
			}
		}
		return nil
	})
	if err != nil || mentions < len(registry) {
		t.Errorf("found %d mentions of classes: %v", mentions, err)
	}
}

func TestNoDefinitionIsLinkedIntoTheProduct(t *testing.T) {
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", module+"cmd/satcert", module+"certify/...", module+"classes/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for imported := range strings.FieldsSeq(string(output)) {
		if strings.HasSuffix(imported, "/testdata") || strings.Contains(imported, "/testkit") {
			t.Errorf("the product depends on %s", imported)
		}
	}
}
