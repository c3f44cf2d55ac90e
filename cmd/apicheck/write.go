package main

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// A flattener writes declarations, and notes the packages that they mention.
type flattener struct {
	prefix       string // of the paths of the module's packages
	source       strings.Builder
	ours, others []*types.Package
}

func (f *flattener) line(format string, arguments ...any) {
	fmt.Fprintf(&f.source, format+"\n", arguments...)
}

func (f *flattener) folder(p *types.Package) string {
	return strings.NewReplacer("/", slash, "-", "_", ".", "_").Replace(strings.TrimPrefix(p.Path(), f.prefix)) + dot
}

func (f *flattener) qualifier(p *types.Package) string {
	if strings.HasPrefix(p.Path(), f.prefix) {
		if !slices.Contains(f.ours, p) {
			f.ours = append(f.ours, p)
		}
		return hidden + f.folder(p)
	}
	if !slices.Contains(f.others, p) {
		f.others = append(f.others, p)
	}
	return fmt.Sprint("other", slices.Index(f.others, p))
}

func (f *flattener) text(t types.Type) string { return types.TypeString(t, f.qualifier) }

func (f *flattener) signature(function *types.Func) string {
	// The compiler names the results of some functions itself, as in #rv1.
	return strings.ReplaceAll(strings.TrimPrefix(f.text(function.Type()), "func"), "#", "_")
}

// typeParameters returns "[T any]" and "[T]", or nothing for a type that has none.
func (f *flattener) typeParameters(t types.Type) (declared, used string) {
	generic, canBeGeneric := t.(interface{ TypeParams() *types.TypeParamList })
	if !canBeGeneric || generic.TypeParams().Len() == 0 {
		return "", ""
	}
	for parameter := range generic.TypeParams().TypeParams() {
		declared += parameter.Obj().Name() + " " + f.text(parameter.Constraint()) + ","
		used += parameter.Obj().Name() + ","
	}
	return "[" + declared + "]", "[" + used + "]"
}

// writeNames declares what a promised package exports.
func (f *flattener) writeNames(p *types.Package) {
	for _, name := range p.Scope().Names() {
		object, flat := p.Scope().Lookup(name), promised+f.folder(p)+name
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.TypeName:
			declared, used := f.typeParameters(object.Type())
			f.line("type %s%s = %s%s%s", flat, declared, f.qualifier(p), name, used)
		case *types.Func:
			f.line("func %s%s {}", flat, f.signature(object))
		case *types.Var:
			f.line("var %s %s", flat, f.text(object.Type()))
		case *types.Const:
			kind := f.text(object.Type())
			if strings.HasPrefix(kind, "untyped ") {
				kind = ""
			}
			f.line("const %s %s = %s", flat, kind, object.Val().ExactString())
		}
	}
}

// writeTypes declares a package's types under their hidden names.
func (f *flattener) writeTypes(p *types.Package) {
	for _, name := range p.Scope().Names() {
		object, isType := p.Scope().Lookup(name).(*types.TypeName)
		if !isType {
			continue
		}
		flat := f.qualifier(p) + name
		declared, _ := f.typeParameters(object.Type())
		switch t := object.Type().(type) {
		case *types.Alias:
			f.line("type %s%s = %s", flat, declared, f.text(t.Rhs()))
		case *types.Named:
			f.line("type %s%s %s", flat, declared, f.contents(t))
			f.writeMethods(flat, t)
		}
	}
}

// contents keeps the name of an embedded field, which a hidden type would take away.
func (f *flattener) contents(t *types.Named) string {
	structure, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		return f.text(t.Underlying())
	}
	text := "struct {\n"
	for field := range structure.Fields() {
		if field.Embedded() {
			text += f.text(field.Type()) + "\n" + field.Name() + dot + "embedded"
		} else {
			text += field.Name()
		}
		text += " " + f.text(field.Type()) + "\n"
	}
	return text + "}"
}

func (f *flattener) writeMethods(flat string, t *types.Named) {
	for method := range t.Methods() {
		receiver := flat
		if _, isPointer := method.Signature().Recv().Type().(*types.Pointer); isPointer {
			receiver = "*" + flat
		}
		var parameters []string
		for parameter := range method.Signature().RecvTypeParams().TypeParams() {
			parameters = append(parameters, parameter.Obj().Name())
		}
		if parameters != nil {
			receiver += "[" + strings.Join(parameters, ",") + "]"
		}
		f.line("func (%s) %s%s {}", receiver, method.Name(), f.signature(method))
	}
}
