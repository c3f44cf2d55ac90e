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
	Family       string // the package whose function GoName checks the kind, or starts on its lines
	SharesLine   bool   // with a kind whose name comes earlier
}

const kindDirective = "//satcert:kind "

// readKinds returns the kinds, by name.
func readKinds(source *verifierSource) ([]kind, error) {
	var kinds []kind
	for _, declaration := range declarationsOf[*ast.GenDecl](source.declaring...) {
		k, err := kindIn(declaration)
		if err == nil && k != nil {
			err = k.findChecker(source.declaring, source.checking)
			kinds = append(kinds, *k)
		}
		if err != nil {
			return nil, source.errorAt(declaration, err)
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
func kindIn(group *ast.GenDecl) (*kind, error) {
	if group.Tok != token.TYPE {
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

// findChecker sets the kind's family, and confirms that its lines can be read.
func (k *kind) findChecker(declaring, checking []*ast.File) error {
	for _, file := range checking {
		if hasMethod([]*ast.File{file}, "", k.GoName) {
			k.Family = file.Name.Name
		}
	}
	if k.Family == "" {
		return fmt.Errorf("the kind %s needs its checker, a function %s in a package under proofs/internal", k.Name, k.GoName)
	}
	if k.Line != "" && !hasMethod(declaring, "*Reader", k.Line) {
		return fmt.Errorf("the kind %s needs the method %s of Reader, to read its lines", k.Name, k.Line)
	}
	return nil
}

func hasMethod(files []*ast.File, receiver, name string) bool {
	return slices.ContainsFunc(declarationsOf[*ast.FuncDecl](files...), func(method *ast.FuncDecl) bool {
		return method.Name.Name == name && receiverOf(method) == receiver
	})
}

// receiverOf returns "" for a function that is no method.
func receiverOf(function *ast.FuncDecl) string {
	if function.Recv == nil {
		return ""
	}
	return types.ExprString(function.Recv.List[0].Type)
}

// Families lists the packages that check kinds.
func (d declarations) Families() (names []string) {
	for _, k := range d.Kinds {
		names = append(names, k.Family)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
