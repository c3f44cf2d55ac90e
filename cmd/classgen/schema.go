package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// A schema is the part of JSON Schema draft-07 that certificates need.
type schema struct {
	Dialect     string             `json:"$schema,omitzero"`
	Title       string             `json:"title,omitzero"`
	Description string             `json:"description,omitzero"`
	Reference   string             `json:"$ref,omitzero"`
	Type        string             `json:"type,omitzero"`
	Enum        []string           `json:"enum,omitzero"`
	Pattern     string             `json:"pattern,omitzero"`
	Minimum     int                `json:"minimum,omitzero"`
	Constant    *int               `json:"const,omitzero"`
	Not         *schema            `json:"not,omitzero"`
	Items       *schema            `json:"items,omitzero"`
	Properties  map[string]*schema `json:"properties,omitzero"`
	Required    []string           `json:"required,omitzero"`
	Additional  *bool              `json:"additionalProperties,omitzero"`
	AnyOf       []*schema          `json:"anyOf,omitzero"`
	Definitions map[string]*schema `json:"definitions,omitzero"`
}

// A typeTable holds the declared types of the packages cnf and certificate.
type typeTable struct {
	types     map[string]ast.Expr
	comments  map[string]string
	constants map[string][]string
	witnesses []string
	kinds     map[string]string  // by the name of the Go type
	reached   map[string]*schema // the definitions of the schema being built
}

func buildSchemas(proofs string, witnesses []byte, all declarations) (output, error) {
	table, err := readTypes(proofs, witnesses)
	if err != nil {
		return nil, err
	}
	roots := map[string][]string{}
	for _, k := range inSchemaOrder(all.Kinds) {
		table.kinds[k.GoName] = k.Name
		roots[k.Name], roots["certificate"] = []string{k.GoName}, append(roots["certificate"], k.GoName)
		if k.Line != "" && !k.SharesLine {
			roots[hyphenated(k.Line)], roots["certificate"] = []string{k.Line}, slices.Insert(roots["certificate"], 0, k.Line)
		}
		table.constants["Kind"] = append(table.constants["Kind"], k.Name)
	}
	for _, s := range all.Systems {
		table.constants["AutarkySystem"] = append(table.constants["AutarkySystem"], s.Name)
	}
	for _, c := range all.Classes {
		if roots[c.Name.Text] != nil {
			return nil, c.errorAt(c.Name.Line, "the name %s is taken by a schema", c.Name)
		}
		for _, f := range c.Forms() {
			roots[c.Name.Text], table.witnesses = append(roots[c.Name.Text], f.GoName()), append(table.witnesses, f.GoName())
		}
	}
	files := output{}
	for name, alternatives := range roots {
		table.reached = map[string]*schema{}
		root := table.anyOf(alternatives)
		root.Dialect, root.Title, root.Definitions = "http://json-schema.org/draft-07/schema#", "satcert "+name, table.reached
		text, err := json.Marshal(root, json.Deterministic(true), jsontext.WithIndent("  "))
		if err != nil {
			return nil, err
		}
		files["schemas/"+name+".schema.json"] = append(text, '\n')
	}
	return files, nil
}

func readTypes(proofs string, witnesses []byte) (*typeTable, error) {
	positions := token.NewFileSet()
	generated, err := parser.ParseFile(positions, witnessesFile, witnesses, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	files, err := parsePackage(positions, filepath.Join(proofs, "certificate"))
	table := &typeTable{types: map[string]ast.Expr{}, comments: map[string]string{}, constants: map[string][]string{}, kinds: map[string]string{}}
	for _, group := range declarationsOf[*ast.GenDecl](append(files, generated)...) {
		table.add(group)
	}
	return table, err
}

func (t *typeTable) add(group *ast.GenDecl) {
	for _, specification := range group.Specs {
		switch s := specification.(type) {
		case *ast.TypeSpec:
			t.types[s.Name.Name], t.comments[s.Name.Name] = s.Type, oneLine(group.Doc)
		case *ast.ValueSpec:
			if group.Tok != token.CONST || len(s.Values) != 1 {
				continue
			}
			if literal, isLiteral := s.Values[0].(*ast.BasicLit); isLiteral && literal.Kind == token.STRING {
				name := s.Names[0].Name
				if s.Type != nil {
					name = fmt.Sprint(s.Type)
				}
				value, _ := strconv.Unquote(literal.Value)
				t.constants[name] = append(t.constants[name], value)
			}
		}
	}
}

func (t *typeTable) anyOf(names []string) *schema {
	choice := &schema{}
	for _, name := range names {
		choice.AnyOf = append(choice.AnyOf, t.refer(name))
	}
	return choice
}

func (t *typeTable) refer(name string) *schema {
	if t.reached[name] == nil {
		t.reached[name] = &schema{} // a witness can hold a tree that holds a witness
		t.reached[name] = t.define(name)
	}
	return &schema{Reference: "#/definitions/" + name}
}

func (t *typeTable) define(name string) *schema {
	switch name {
	case "Literal":
		return &schema{Type: "integer", Not: &schema{Constant: new(0)}}
	case "Variable", "ClauseID":
		return &schema{Type: "integer", Minimum: 1}
	case "Decimal":
		return &schema{Type: "string", Pattern: "^(0|[1-9][0-9]*)$"}
	case "Rational":
		return &schema{Type: "string", Pattern: "^(0|-?[1-9][0-9]*(/[1-9][0-9]*)?)$"}
	case "ModelText":
		return &schema{Type: "array", Items: t.refer("Literal")}
	case "Witness":
		return t.anyOf(t.witnesses)
	}
	defined := t.describe(t.types[name])
	defined.Description, defined.Enum = t.comments[name], t.constants[name]
	if kind := t.kinds[name]; kind != "" {
		defined.Properties["kind"] = &schema{Enum: []string{kind}}
		defined.Properties["format"] = &schema{Enum: t.constants["Format"]}
	}
	return defined
}

func (t *typeTable) describe(expression ast.Expr) *schema {
	switch e := expression.(type) {
	case *ast.StarExpr:
		return t.describe(e.X)
	case *ast.SelectorExpr:
		return t.refer(e.Sel.Name)
	case *ast.ArrayType:
		return &schema{Type: "array", Items: t.describe(e.Elt)}
	case *ast.StructType:
		object := &schema{Type: "object", Properties: map[string]*schema{}, Additional: new(false)}
		t.addFields(object, e)
		return object
	}
	name := fmt.Sprint(expression)
	if basic := map[string]string{"string": "string", "int": "integer", "int32": "integer", "bool": "boolean"}[name]; basic != "" {
		return &schema{Type: basic}
	}
	return t.refer(name)
}

func (t *typeTable) addFields(object *schema, structure *ast.StructType) {
	for _, member := range structure.Fields.List {
		if member.Names == nil {
			t.addFields(object, t.structureOf(member.Type))
			continue
		}
		name, _, optional := strings.Cut(reflect.StructTag(strings.Trim(member.Tag.Value, "`")).Get("json"), ",")
		object.Properties[name] = t.describe(member.Type)
		if !optional {
			object.Required = append(object.Required, name)
		}
	}
}

// structureOf follows the names of types to the struct behind them.
func (t *typeTable) structureOf(expression ast.Expr) *ast.StructType {
	if structure, isStruct := expression.(*ast.StructType); isStruct {
		return structure
	}
	return t.structureOf(t.types[fmt.Sprint(expression)])
}
