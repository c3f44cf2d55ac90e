package proofs_test

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	checkFolder = "internal/check"
	// These two choose among all kinds and all witnesses, so a walk stops at them.
	kindSwitch, witnessSwitch = "checkerFor", "checkWitness"
)

// A callGraph over-estimates what each declaration of the checker can run.
type callGraph struct {
	uses   map[types.Object][]types.Object
	files  map[types.Object]string // of functions and variables; a type alone runs nothing
	byName map[string]types.Object
}

func newCallGraph(p checkedPackage) callGraph {
	g := callGraph{map[types.Object][]types.Object{}, map[types.Object]string{}, map[string]types.Object{}}
	var inInterfaces []string
	for _, object := range p.info.Defs {
		if method, is := object.(*types.Func); is && method.Signature().Recv() != nil && types.IsInterface(method.Signature().Recv().Type()) {
			inInterfaces = append(inInterfaces, method.Name())
		}
	}
	declare := func(name *ast.Ident, body ast.Node) {
		object := p.info.Defs[name]
		g.files[object], g.byName[name.Name] = filepath.Base(p.positions.Position(name.Pos()).Filename), object
		g.uses[object] = usedIn(p, body)
	}
	for _, file := range p.files {
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.ValueSpec:
				for _, name := range node.Names {
					declare(name, node)
				}
			case *ast.FuncDecl:
				declare(node.Name, node)
				// Whoever names a type may call its methods through an interface, or from outside the package.
				if node.Recv != nil {
					receiver := usedIn(p, node.Recv)[0]
					if slices.Contains(inInterfaces, node.Name.Name) || node.Name.IsExported() && receiver.Name() != "View" {
						g.uses[receiver] = append(g.uses[receiver], p.info.Defs[node.Name])
					}
				}
				return false
			}
			return true
		})
	}
	return g
}

func usedIn(p checkedPackage, body ast.Node) (used []types.Object) {
	for node := range ast.Preorder(body) {
		if name, is := node.(*ast.Ident); is && p.info.Uses[name] != nil {
			object := p.info.Uses[name]
			if function, is := object.(*types.Func); is {
				object = function.Origin()
			}
			used = append(used, object)
		}
	}
	return used
}

// reach returns the files of what the roots can run, and whether that includes checking a witness.
func (g callGraph) reach(roots ...types.Object) (files map[string]bool, hasWitness bool) {
	files, seen := map[string]bool{}, map[types.Object]bool{}
	for pending := slices.Clone(roots); len(pending) > 0; pending = pending[1:] {
		object := pending[0]
		isSwitch := object == g.byName[kindSwitch] || object == g.byName[witnessSwitch]
		if !seen[object] && (!isSwitch || slices.Contains(roots, object)) {
			pending = append(pending, g.uses[object]...)
			files[g.files[object]] = true
		}
		seen[object] = true
	}
	delete(files, "")
	return files, seen[g.byName[witnessSwitch]]
}

// kindRoots returns what each case of the switch on kinds names, by kind.
func kindRoots(p checkedPackage) map[string][]types.Object {
	roots := map[string][]types.Object{}
	for _, file := range p.files {
		if filepath.Base(p.positions.Position(file.Pos()).Filename) != "kinds_generated.go" {
			continue
		}
		for node := range ast.Preorder(file) {
			if clause, is := node.(*ast.CaseClause); is {
				kind := p.info.Types[clause.Body[0].(*ast.ReturnStmt).Results[0]].Value
				roots[strings.Trim(kind.ExactString(), `"`)] = usedIn(p, clause)
			}
		}
	}
	return roots
}

var notCode = regexp.MustCompile(`^\s*(//|$)`)

func linesOfCode(t *testing.T, paths ...string) (count int) {
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if !notCode.MatchString(line) && !strings.HasSuffix(path, "_test.go") {
				count++
			}
		}
	}
	return count
}

// expectRow finds the row that starts with these cells and ends in a size. The size may
// be off by a tenth, so that a small change to the verifier needs none to the page.
func expectRow(t *testing.T, page, cells string, lines int) {
	if match := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(cells) + `.* ([\d,]+) \|$`).FindStringSubmatch(page); match != nil {
		stated, _ := strconv.Atoi(strings.ReplaceAll(match[1], ",", ""))
		if math.Abs(float64(stated-lines)) <= float64(lines)/10 {
			return
		}
	}
	t.Errorf("docs/trust.md should have the row\n%s %d |", cells, (lines+5)/10*10)
}

func TestTrustPageSaysWhatToRead(t *testing.T) {
	text, err := os.ReadFile("../docs/trust.md")
	if err != nil {
		t.Fatal(err)
	}
	page := string(text)
	for _, path := range list(t, "-deps", module+"cmd/satcert-verify") {
		if folder, isOurs := strings.CutPrefix(path, module); isOurs && !strings.Contains(page, "`"+folder+"`") {
			t.Errorf("docs/trust.md does not name %s, which satcert-verify links", folder)
		}
	}
	for _, folder := range []string{"proofs", "proofs/cnf", "proofs/certificate", "proofs/" + checkFolder} {
		paths, _ := filepath.Glob(filepath.Join("..", folder, "*.go"))
		expectRow(t, page, "| `"+folder+"` |", linesOfCode(t, paths...))
	}
	typeCheck(t, "./"+checkFolder, func(p checkedPackage) {
		graph := newCallGraph(p)
		unread := map[string]bool{}
		for _, file := range p.files {
			unread[filepath.Base(p.positions.Position(file.Pos()).Filename)] = true
		}
		shared, _ := graph.reach(graph.byName["Start"], graph.byName["NewMeter"])
		shared[graph.files[graph.byName[kindSwitch]]] = true
		expectFiles := func(title string, files, known map[string]bool) {
			var names, paths []string
			for _, file := range slices.Sorted(maps.Keys(files)) {
				if delete(unread, file); !known[file] {
					names, paths = append(names, strings.TrimSuffix(file, ".go")), append(paths, filepath.Join(checkFolder, file))
				}
			}
			expectRow(t, page, fmt.Sprintf("| %s | %s |", title, strings.Join(names, ", ")), linesOfCode(t, paths...))
		}
		expectFiles("Every kind", shared, nil)
		roots := kindRoots(p)
		for _, kind := range slices.Sorted(maps.Keys(roots)) {
			files, hasWitness := graph.reach(roots[kind]...)
			title := "`" + kind + "`"
			if hasWitness {
				title += " †"
			}
			expectFiles(title, files, shared)
		}
		rules, _ := graph.reach(graph.byName[witnessSwitch])
		expectFiles("† Witnesses of all classes", rules, shared)
		if len(unread) > 0 {
			t.Errorf("no kind reaches %v", slices.Sorted(maps.Keys(unread)))
		}
	})
}
