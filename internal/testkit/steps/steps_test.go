// Package steps_test holds provers and delays to counts of steps, which are the same
// on every machine. It compiles the tests in testdata against a copy of the code in
// which every loop and function counts itself, so that no prover can forget to.
// Go's coverage counters would do the like, but a program cannot cheaply read its
// own between two models.
package steps_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/satcert/satcert/"
	here   = module + "internal/testkit/steps"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// instrument returns the file's text with counting added, and its lines unmoved.
func instrument(path string) string {
	text, positions := string(must(os.ReadFile(path))), token.NewFileSet()
	file := must(parser.ParseFile(positions, path, text, 0))
	offset := func(at token.Pos) int { return positions.Position(at).Offset }
	added := map[int]string{offset(file.Name.End()): fmt.Sprintf("; import stepCounter %q", here+"/counter")}
	count := func(body *ast.BlockStmt) {
		if body != nil {
			added[offset(body.Lbrace)+1] += "stepCounter.Steps++;"
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.ForStmt:
			count(node.Body)
		case *ast.RangeStmt:
			count(node.Body)
		case *ast.FuncLit:
			count(node.Body)
		case *ast.FuncDecl:
			count(node.Body)
			if file.Name.Name == "tree" && node.Name.Name == "count" {
				added[offset(node.Body.Lbrace)+1] += "stepCounter.OnLeaf();"
			}
		case *ast.CallExpr:
			switch fmt.Sprint(node.Fun) {
			case "copy":
				added[offset(node.Pos())] += "stepCounter.Moved("
				added[offset(node.End())] += ")"
			case "clear":
				added[offset(node.Pos())] += "stepCounter.Moved(len(" + text[offset(node.Lparen)+1:offset(node.Rparen)] + "));"
			}
		}
	}
	for _, at := range slices.Backward(slices.Sorted(maps.Keys(added))) {
		text = text[:at] + added[at] + text[at:]
	}
	return strings.Replace(text, "\t\"slices\"\n", fmt.Sprintf("\t%q\n", here+"/slices"), 1) + "\nvar _ = stepCounter.Steps\n"
}

// writeOverlay instruments the engine and all of ours that it imports. They get a
// counting copy of package slices too, as a call of Contains hides a loop.
func writeOverlay(t *testing.T) string {
	const eachFile = "{{range .GoFiles}}{{$.ImportPath}}\t{{$.Dir}}\t{{.}}\n{{end}}"
	listing := must(exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", eachFile, module+"internal/classifying/engine").Output())
	directory, replaced := t.TempDir(), map[string]string{}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if fields[0] != "slices" && !strings.HasPrefix(fields[0], module) {
			continue
		}
		source := filepath.Join(fields[1], fields[2])
		target := source
		if fields[0] == "slices" {
			target = must(filepath.Abs(filepath.Join("slices", fields[2])))
		}
		replaced[target] = filepath.Join(directory, fmt.Sprint(len(replaced), ".go"))
		if err := os.WriteFile(replaced[target], []byte(instrument(source)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	overlay := filepath.Join(directory, "overlay.json")
	if err := os.WriteFile(overlay, must(json.Marshal(map[string]any{"Replace": replaced})), 0o666); err != nil {
		t.Fatal(err)
	}
	return overlay
}

func TestStepCounts(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the provers again")
	}
	// Reading the inner tests keeps a change to them from meeting a cached result.
	for _, path := range must(filepath.Glob("testdata/*.go")) {
		must(os.ReadFile(path))
	}
	output, err := exec.CommandContext(t.Context(), "go", "test", "-v", "-vet=off", "-overlay", writeOverlay(t), "./testdata").CombinedOutput()
	t.Logf("%s", output)
	if err != nil {
		t.Error(err)
	}
}
