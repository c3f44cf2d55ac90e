package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A kind is a kind of certificate. It is declared by a struct in package
// certificate whose comment ends in "//satcert:kind NAME", and then, if lines
// follow the struct, in the name of their type.
type kind struct {
	Name, GoName string
	Line         string // empty if the certificate is a single object
	SharesLine   bool   // with a kind whose name comes earlier
}

const kindDirective = "//satcert:kind "

// Checker is the method of check.View that checks the kind, or starts on its lines.
func (k kind) Checker() string { return strings.ToLower(k.GoName[:1]) + k.GoName[1:] }

// readKinds returns the kinds, by name.
func readKinds(source *verifierSource) ([]kind, error) {
	var kinds []kind
	for _, file := range source.declaring {
		for _, declaration := range file.Decls {
			k, err := kindIn(declaration)
			if err == nil && k != nil {
				err = k.isComplete(source.declaring, source.checking)
				kinds = append(kinds, *k)
			}
			if err != nil {
				return nil, source.errorAt(declaration, err)
			}
		}
	}
	slices.SortFunc(kinds, func(a, b kind) int { return strings.Compare(a.Name, b.Name) })
	for index, k := range kinds {
		kinds[index].SharesLine = slices.ContainsFunc(kinds[:index], func(earlier kind) bool { return earlier.Line == k.Line })
	}
	return kinds, nil
}

// inSchemaOrder keeps the order in which the first release's schemas list the kinds,
// for those who store the schemas. Later kinds follow by name, and need no entry.
func inSchemaOrder(kinds []kind) []kind {
	released := []string{"classification", "enumeration", "solution", "quantified", "reduction", "core", "falsification"}
	place := func(k kind) int { return slices.Index(append(released, k.Name), k.Name) }
	return slices.SortedStableFunc(slices.Values(kinds), func(a, b kind) int { return place(a) - place(b) })
}

// kindIn returns nil for the declaration of anything else.
func kindIn(declaration ast.Decl) (*kind, error) {
	group, isGroup := declaration.(*ast.GenDecl)
	if !isGroup || group.Tok != token.TYPE {
		return nil, nil
	}
	declared := group.Specs[0].(*ast.TypeSpec)
	var words []string
	if group.Doc != nil {
		if rest, found := strings.CutPrefix(group.Doc.List[len(group.Doc.List)-1].Text, kindDirective); found {
			words = strings.Fields(rest)
		}
	}
	switch isDocument := embedsHeader(declared); {
	case words == nil && !isDocument:
		return nil, nil
	case len(words) < 1 || len(words) > 2 || !isDocument:
		return nil, fmt.Errorf("a kind is a struct that embeds Header, and whose comment ends in %sNAME [LINE-TYPE]", kindDirective)
	}
	return &kind{Name: words[0], GoName: declared.Name.Name, Line: strings.Join(words[1:], "")}, nil
}

func embedsHeader(declared *ast.TypeSpec) bool {
	structure, isStruct := declared.Type.(*ast.StructType)
	return isStruct && slices.ContainsFunc(structure.Fields.List, func(member *ast.Field) bool {
		return member.Names == nil && types.ExprString(member.Type) == "Header"
	})
}

func (k kind) isComplete(declaring, checking []*ast.File) error {
	if !hasMethod(checking, "*View", k.Checker()) {
		return fmt.Errorf("the kind %s needs its checker, the method %s of check.View", k.Name, k.Checker())
	}
	if k.Line != "" && !hasMethod(declaring, "*Reader", k.Line) {
		return fmt.Errorf("the kind %s needs the method %s of Reader, to read its lines", k.Name, k.Line)
	}
	return nil
}

func hasMethod(files []*ast.File, receiver, name string) bool {
	for _, file := range files {
		for _, declaration := range file.Decls {
			method, isFunction := declaration.(*ast.FuncDecl)
			if isFunction && method.Recv != nil && method.Name.Name == name && types.ExprString(method.Recv.List[0].Type) == receiver {
				return true
			}
		}
	}
	return false
}
