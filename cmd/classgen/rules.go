package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A rule is an exported method of base.View or witnesses.View that returns only an error.
type rule struct {
	Name, GoName string
	Parameters   []field
	Reason       string
	// Proves is the status that it proves of the clauses that it is given, if any.
	Proves string
	// KeepsStatus is set if a status that a later rule proves holds before this one too.
	KeepsStatus bool
}

type ruleSet map[string]*rule

// parsePackage parses the hand-written files of a package, or of those that a pattern names.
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
	files, err := parsePackage(positions, filepath.Join(directory, "*"))
	rules := ruleSet{}
	for _, method := range declarationsOf[*ast.FuncDecl](files...) {
		if !isRule(method) {
			continue
		}
		r, err := newRule(method)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", positions.Position(method.Pos()), err)
		}
		rules[r.Name] = r
	}
	return rules, err
}

func isRule(method *ast.FuncDecl) bool {
	results := method.Type.Results
	return method.Name.IsExported() && receiverOf(method) == "*View" &&
		results.NumFields() == 1 && types.ExprString(results.List[0].Type) == "error"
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
	for _, group := range method.Type.Params.List {
		kind := typeOf(types.ExprString(group.Type))
		if kind == "" {
			return nil, fmt.Errorf("the rule %s takes a %s, which no field of a witness can be", name, types.ExprString(group.Type))
		}
		for _, parameter := range group.Names {
			r.Parameters = append(r.Parameters, field{Name: parameter.Name, Type: kind})
		}
	}
	return r, r.readDirectives(method.Doc)
}

func (r *rule) readDirectives(comment *ast.CommentGroup) error {
	for _, line := range comment.List {
		switch directive, isDirective := strings.CutPrefix(line.Text, "//satcert:"); {
		case !isDirective:
		case directive == "keeps-status":
			r.KeepsStatus = true
		case directive == "proves satisfiable", directive == "proves unsatisfiable":
			r.Proves = strings.TrimPrefix(directive, "proves ")
		default:
			return fmt.Errorf("unknown directive %q; a rule can have keeps-status, proves satisfiable or proves unsatisfiable", directive)
		}
	}
	return nil
}

// typeOf returns the name of a Go type in a class.yaml, or "". A list of any other type of
// package certificate needs no entry in fieldTypes: []certificate.TwoWord is two-words.
func typeOf(goType string) string {
	if goType == "certificate.Shape" {
		return "shape"
	}
	for kind, declared := range fieldTypes {
		if declared == goType {
			return kind
		}
	}
	if element, isList := strings.CutPrefix(goType, "[]certificate."); isList {
		return hyphenated(element) + "s"
	}
	return ""
}

// types returns, in order, the types that a witness's field can have.
func (rules ruleSet) types() []string {
	kinds := slices.Collect(maps.Keys(fieldTypes))
	for _, r := range rules {
		for _, parameter := range r.Parameters {
			if parameter.Type != "shape" {
				kinds = append(kinds, parameter.Type)
			}
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

func oneLine(comment *ast.CommentGroup) string {
	return strings.Join(strings.Fields(comment.Text()), " ")
}
