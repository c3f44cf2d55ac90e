package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
)

// A rule is an exported method of check.View.
type rule struct {
	Name, GoName string
	Parameters   []field
	Reason       string
}

type ruleSet map[string]*rule

// parsePackage parses the files of a package that are written by hand.
func parsePackage(positions *token.FileSet, directory string) ([]*ast.File, error) {
	paths, _ := filepath.Glob(filepath.Join(directory, "*.go"))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no Go files; give the root of the module", directory)
	}
	var files []*ast.File
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") || strings.HasSuffix(path, "_generated.go") {
			continue
		}
		file, err := parser.ParseFile(positions, path, nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

func readRules(directory string) (ruleSet, error) {
	positions := token.NewFileSet()
	files, err := parsePackage(positions, directory)
	rules := ruleSet{}
	for _, file := range files {
		for _, declaration := range file.Decls {
			method, isFunction := declaration.(*ast.FuncDecl)
			if !isFunction || method.Recv == nil || !method.Name.IsExported() || types.ExprString(method.Recv.List[0].Type) != "*View" {
				continue
			}
			r, err := newRule(method)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", positions.Position(method.Pos()), err)
			}
			rules[r.Name] = r
		}
	}
	return rules, err
}

var capital = regexp.MustCompile(`\B[A-Z]`)

func hyphenated(goName string) string {
	return strings.ToLower(capital.ReplaceAllString(goName, "-$0"))
}

func newRule(method *ast.FuncDecl) (*rule, error) {
	name := method.Name.Name
	reason, hasReason := strings.CutPrefix(oneLine(method.Doc), name+" ")
	if !hasReason {
		return nil, fmt.Errorf("the rule %s needs a comment that starts with its name and says why it is sound", name)
	}
	r := &rule{Name: hyphenated(name), GoName: name, Reason: strings.ToUpper(reason[:1]) + reason[1:]}
	declared := map[string]string{"certificate.Shape": "shape"}
	for kind, goType := range fieldTypes {
		declared[goType] = kind
	}
	for _, group := range method.Type.Params.List {
		kind := declared[types.ExprString(group.Type)]
		if kind == "" {
			return nil, fmt.Errorf("the rule %s takes a %s, which no field of a witness can be", name, types.ExprString(group.Type))
		}
		for _, parameter := range group.Names {
			r.Parameters = append(r.Parameters, field{Name: parameter.Name, Type: kind})
		}
	}
	return r, nil
}

func oneLine(comment *ast.CommentGroup) string {
	return strings.Join(strings.Fields(comment.Text()), " ")
}
