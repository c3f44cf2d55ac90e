package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// apidiff knows a type of another package by its name alone. So it calls a type that
// has moved behind an alias a break, and misses a field that such a type loses later.
// Within one package it compares types by their contents. So the module is rewritten
// as one package, in which each type has a hidden name, and each promised name is an
// exported declaration.

// The parts of a name in that package. Go counts them as letters, the first in upper case.
const (
	promised = "Ꭾ"
	hidden   = "ʰ"
	slash    = "ノ"
	dot      = "ㆍ"
)

var readable = strings.NewReplacer(promised, "", hidden, "", slash, "/", dot, ".")

// isPromised follows docs/upgrading.md. The folder is relative to the module.
func isPromised(folder string) bool {
	parts := strings.Split(folder, "/")
	return parts[0] != "cmd" && !slices.Contains(parts, "internal") && !strings.HasPrefix(folder, "classes/")
}

// flatten returns the promised names of the module in a directory, as one package.
func flatten(directory string) (*types.Package, error) {
	listed, err := packages.Load(&packages.Config{Dir: directory, Mode: packages.NeedName | packages.NeedModule}, "./...")
	if err != nil {
		return nil, err
	}
	f := new(flattener)
	var paths []string
	for _, each := range listed {
		if each.Module == nil {
			continue
		}
		f.prefix = each.Module.Path + "/"
		if each.Name != "main" && isPromised(strings.TrimPrefix(each.PkgPath, f.prefix)) {
			paths = append(paths, each.PkgPath)
		}
	}
	if len(paths) == 0 {
		return nil, errors.New("there is no module with a public package here")
	}
	// With every import asked for, the types come from the source, which is quicker than compiling a release.
	const fromSource = packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps
	loaded, err := packages.Load(&packages.Config{Dir: directory, Mode: fromSource}, paths...)
	if err != nil {
		return nil, err
	}
	for _, each := range loaded {
		if len(each.Errors) > 0 {
			return nil, each.Errors[0]
		}
		f.writeNames(each.Types)
	}
	for index := 0; index < len(f.ours); index++ { // writing types adds to the list
		f.writeTypes(f.ours[index])
	}
	return f.check()
}

// check type-checks what has been written.
func (f *flattener) check() (*types.Package, error) {
	source := "package api\n"
	for index, other := range f.others {
		source += fmt.Sprintf("import other%d %q\n", index, other.Path())
	}
	// TypeString puts a full stop after each qualifier.
	source += strings.ReplaceAll(f.source.String(), dot+".", dot)
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "api.go", source, 0)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: f, IgnoreFuncBodies: true}
	return config.Check("api", positions, []*ast.File{file}, nil)
}

// Import makes a flattener the importer of the packages outside the module.
func (f *flattener) Import(path string) (*types.Package, error) {
	index := slices.IndexFunc(f.others, func(other *types.Package) bool { return other.Path() == path })
	f.others[index].MarkComplete() // it has all that the module mentions
	return f.others[index], nil
}
