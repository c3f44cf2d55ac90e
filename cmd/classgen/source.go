package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"path/filepath"
)

// A verifierSource is the text that declares the format, and the text that checks it.
type verifierSource struct {
	positions           *token.FileSet
	declaring, checking []*ast.File
}

func readVerifier(proofs string) (source *verifierSource, err error) {
	source = &verifierSource{positions: token.NewFileSet()}
	if source.declaring, err = parsePackage(source.positions, filepath.Join(proofs, "certificate")); err != nil {
		return nil, err
	}
	source.checking, err = parsePackage(source.positions, filepath.Join(proofs, "internal", "*"))
	return source, err
}

func (s *verifierSource) errorAt(node ast.Node, err error) error {
	return fmt.Errorf("%s: %w", s.positions.Position(node.Pos()), err)
}

// declarationsOf returns those of one sort at the top level of the files.
func declarationsOf[T ast.Decl](files ...*ast.File) (found []T) {
	for _, file := range files {
		for _, declaration := range file.Decls {
			if wanted, isWanted := declaration.(T); isWanted {
				found = append(found, wanted)
			}
		}
	}
	return found
}

// nodesOf returns the specifications of one sort at the top level of the files.
func nodesOf[T ast.Spec](files []*ast.File) (found []T) {
	for _, group := range declarationsOf[*ast.GenDecl](files...) {
		for _, specification := range group.Specs {
			if wanted, isWanted := specification.(T); isWanted {
				found = append(found, wanted)
			}
		}
	}
	return found
}
