package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"iter"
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

// nodesOf yields the specifications of one sort at the top level of the files.
func nodesOf[T ast.Spec](files []*ast.File) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, file := range files {
			for _, declaration := range file.Decls {
				group, isGroup := declaration.(*ast.GenDecl)
				if !isGroup {
					continue
				}
				for _, specification := range group.Specs {
					if found, isWanted := specification.(T); isWanted && !yield(found) {
						return
					}
				}
			}
		}
	}
}
