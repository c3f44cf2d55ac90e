package proofs_test

import (
	"bytes"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/satcert/satcert/"

func list(t *testing.T, arguments ...string) []string {
	output, err := exec.Command("go", append([]string{"list"}, arguments...)...).Output()
	if err != nil || len(output) == 0 {
		t.Fatalf("go list %v: %v", arguments, err)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

func TestVerifierImportsNoProver(t *testing.T) {
	const outsideStandardLibrary = "{{if not .Standard}}{{.ImportPath}}{{end}}"
	for _, path := range list(t, "-deps", "-f", outsideStandardLibrary, "./...") {
		if !strings.HasPrefix(path, module+"proofs") && !strings.HasPrefix(path, "github.com/go-json-experiment/json") {
			t.Errorf("proofs depends on %s", path)
		}
	}
	for _, path := range list(t, "-deps", "-f", outsideStandardLibrary, module+"cmd/satcert-verify") {
		if strings.HasPrefix(path, module+"classes") || strings.HasPrefix(path, module+"certify") {
			t.Errorf("satcert-verify depends on %s", path)
		}
	}
}

type checkedPackage struct {
	positions *token.FileSet
	files     []*ast.File
	info      types.Info
}

// typeCheck visits each package that the pattern names, without its tests.
func typeCheck(t *testing.T, pattern string, visit func(checkedPackage)) {
	exports := map[string]string{}
	for _, line := range list(t, "-deps", "-export", "-f", "{{.ImportPath}}\t{{.Export}}", "./...") {
		path, export, _ := strings.Cut(line, "\t")
		exports[path] = export
	}
	positions := token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(positions, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	for _, line := range list(t, "-f", "{{range .GoFiles}}{{$.Dir}}/{{.}}\t{{end}}", pattern) {
		var files []*ast.File
		for path := range strings.SplitSeq(strings.TrimSpace(line), "\t") {
			file, err := parser.ParseFile(positions, path, nil, 0)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
		info := types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		}
		if _, err := config.Check(files[0].Name.Name, positions, files, &info); err != nil {
			t.Fatal(err)
		}
		visit(checkedPackage{positions, files, info})
	}
}

func TestVerifierUsesNoFloatingPoint(t *testing.T) {
	typeCheck(t, "./...", func(p checkedPackage) {
		for expression, value := range p.info.Types {
			basic, isBasic := value.Type.Underlying().(*types.Basic)
			if isBasic && basic.Info()&(types.IsFloat|types.IsComplex) != 0 || strings.HasSuffix(value.Type.String(), "big.Float") {
				t.Errorf("%s: %s is a %s", p.positions.Position(expression.Pos()), types.ExprString(expression), value.Type)
			}
		}
	})
}

// The page rounds to the nearest hundred or thousand, so a figure may be 5% off before it must be changed.
func TestTrustPageGivesTheSizes(t *testing.T) {
	page, err := os.ReadFile("../docs/trust.md")
	if err != nil {
		t.Fatal(err)
	}
	for subject, pattern := range map[string][]string{
		"`proofs/`":                       {module + "proofs/..."},
		"`internal/verdicts`":             {module + "internal/verdicts"},
		"All that `satcert-verify` links": {"-deps", module + "cmd/satcert-verify"},
	} {
		const ourFiles = `{{if and .Module .Module.Main}}{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{end}}`
		lines := 0
		for _, path := range list(t, append([]string{"-f", ourFiles}, pattern...)...) {
			text, _ := os.ReadFile(path)
			lines += bytes.Count(text, []byte("\n"))
		}
		row := regexp.MustCompile(`(?m)^\| ` + regexp.QuoteMeta(subject) + ` \| ([0-9,]+) \|`).FindSubmatch(page)
		if row == nil {
			t.Fatalf("docs/trust.md has no row for %s, which has %d lines", subject, lines)
		}
		stated, _ := strconv.Atoi(strings.ReplaceAll(string(row[1]), ",", ""))
		if 20*max(stated-lines, lines-stated) > lines {
			t.Errorf("docs/trust.md gives %d lines for %s, and there are %d", stated, subject, lines)
		}
	}
}

func TestTrustPageNamesWhatTheVerifierLinks(t *testing.T) {
	page, err := os.ReadFile("../docs/trust.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range list(t, "-deps", module+"cmd/satcert-verify") {
		folder, isOurs := strings.CutPrefix(path, module)
		if group := filepath.ToSlash(filepath.Dir(folder)); group == "internal/formats" || group == "internal/messages" || group == "internal/reports" {
			folder = group
		}
		if isOurs && !strings.Contains(string(page), "`"+strings.TrimPrefix(folder, "proofs/internal/")+"`") {
			t.Errorf("docs/trust.md does not name %s, which satcert-verify links", folder)
		}
	}
}
