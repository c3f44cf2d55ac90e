package main

import (
	"fmt"
	"go/ast"
	"go/types"
)

// A system is an autarky system. It is declared by the field of
// certificate.Reduction that holds its proof.
type system struct{ Name, GoName string }

// Remover is the method of witnesses.View that applies the system's autarkies.
func (s system) Remover() string { return "removeBy" + s.GoName }

// Leanness is the method of witnesses.View that confirms that none is left.
func (s system) Leanness() string { return "isLeanFor" + s.GoName }

// readSystems returns the systems in the order of their fields.
func readSystems(source *verifierSource) ([]system, error) {
	var systems []system
	for _, declared := range nodesOf[*ast.TypeSpec](source.declaring) {
		structure, isStruct := declared.Type.(*ast.StructType)
		if !isStruct || declared.Name.Name != "Reduction" {
			continue
		}
		for _, member := range structure.Fields.List {
			if _, isProof := member.Type.(*ast.StarExpr); !isProof {
				continue
			}
			s, err := newSystem(member, source.checking)
			if err != nil {
				return nil, source.errorAt(member, err)
			}
			systems = append(systems, s)
		}
	}
	return systems, nil
}

func newSystem(member *ast.Field, checking []*ast.File) (system, error) {
	if len(member.Names) != 1 {
		return system{}, fmt.Errorf("each autarky system has a field of its own")
	}
	s := system{hyphenated(member.Names[0].Name), member.Names[0].Name}
	goType, tag := "*"+s.GoName+"Reduction", "`json:\""+s.Name+",omitzero\"`"
	if types.ExprString(member.Type) != goType || member.Tag == nil || member.Tag.Value != tag {
		return s, fmt.Errorf("the autarky system %s is declared as %s %s %s", s.Name, s.GoName, goType, tag)
	}
	for _, method := range []string{s.Remover(), s.Leanness()} {
		if !hasMethod(checking, "*View", method) {
			return s, fmt.Errorf("the autarky system %s needs the method %s of witnesses.View", s.Name, method)
		}
	}
	return s, nil
}
