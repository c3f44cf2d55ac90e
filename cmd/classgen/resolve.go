package main

import (
	"go/token"
	"regexp"
	"slices"
	"strings"
	"text/template/parse"

	"gopkg.in/yaml.v3"
)

// fieldTypes gives the Go types of a witness's fields, but for those that typeOf derives.
var fieldTypes = map[string]string{
	"clause":           "cnf.ClauseID",
	"clauses":          "[]cnf.ClauseID",
	"literal":          "cnf.Literal",
	"autarkies":        "[][]cnf.Literal",
	"refutations":      "[][]certificate.Lemma",
	"literals":         "[]cnf.Literal",
	"variables":        "[]cnf.Variable",
	"number":           "int",
	"decimal":          "certificate.Decimal",
	"linear-autarkies": "[]certificate.LinearAutarky",
	"rank":             "certificate.Rank",
	"tree":             "[]certificate.TreeLine",
}

var namePattern = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

type field struct {
	Name, Type string
	IsOptional bool
	line       int
}

// GoType returns the type as package certificate spells it.
func (f field) GoType() string {
	if goType := fieldTypes[f.Type]; goType != "" {
		return strings.ReplaceAll(goType, "certificate.", "")
	}
	return "[]" + camel(strings.TrimSuffix(f.Type, "s")) // see typeOf
}

// A call applies a rule to fields of the witness, or to the class's shape.
type call struct {
	Rule      *rule
	Arguments []string // as declared
	Go        []string // as expressions
	Optional  []string // those expressions that may be nil; if all are, the rule is skipped
}

// FieldNames returns the sorted names by which a reader knows the form: all of them,
// and then, if some are optional, the others.
func (f *form) FieldNames() []string {
	var all, required []string
	for _, field := range f.Fields {
		all = append(all, field.Name)
		if !field.IsOptional {
			required = append(required, field.Name)
		}
	}
	slices.Sort(all)
	slices.Sort(required)
	return slices.Compact([]string{strings.Join(all, ", "), strings.Join(required, ", ")})
}

// resolve checks everything about a class that needs no other class.
func (c *class) resolve(rules ruleSet) error {
	switch line := c.Name.Line; {
	case !namePattern.MatchString(c.Name.Text):
		return c.errorAt(line, "the name %q is not lower-case words joined by hyphens", c.Name)
	case !token.IsIdentifier(c.GoName) || !token.IsExported(c.GoName):
		return c.errorAt(line, "%q is not an exported Go name; set go-name", c.GoName)
	case c.Summary == "":
		return c.errorAt(line, "the class has no summary")
	case c.Shape != nil && (c.Shape.AtMost < 0 || !slices.Contains([]string{"positive", "negative", "any"}, c.Shape.Of.Text)):
		return c.errorAt(c.Shape.Of.Line, "a shape has at-most, from 0, and of: positive, negative or any")
	case len(c.Member) == 0 || len(c.NonMember) == 0 || slices.Contains(c.Forms(), nil):
		return c.errorAt(line, "the class needs a member form and a non-member form, or a shape")
	case c.Enumeration != nil && (c.Enumeration.Delay == "" || len(c.Enumeration.Splits) == 0):
		return c.errorAt(line, "an enumeration needs a delay and its splits")
	case !c.HasProver && (!c.shapeAlone || c.Enumeration != nil):
		return c.errorAt(line, "the folder has no Go file; only a class declared by its shape alone needs no prove.go")
	}
	seen := map[string]bool{}
	for index, f := range c.Forms() {
		f.Class, f.Answer = c, "Yes"
		if index >= len(c.Member) {
			f.Answer = "No"
		}
		if err := f.resolve(rules); err != nil {
			return err
		}
		for _, names := range f.FieldNames() {
			if seen[f.Name.Text] || seen[f.Answer+": "+names] {
				return c.errorAt(f.Name.Line, "the form %q has the name or the fields of an earlier one", f.Name)
			}
			seen[f.Answer+": "+names] = true
		}
		seen[f.Name.Text] = true
	}
	return c.checkRoles()
}

func (f *form) resolve(rules ruleSet) error {
	c := f.Class
	if !namePattern.MatchString(f.Name.Text) || len(f.Check) == 0 || f.Says.Text == "" {
		return c.errorAt(max(f.Name.Line, f.Says.Line, f.Witness.Line), "a form needs a name in lower case, a check and what it says")
	}
	sentence := parse.New("says")
	sentence.Mode = parse.SkipFuncCheck
	if _, err := sentence.Parse(f.Says.Text, "", "", map[string]*parse.Tree{}); err != nil {
		return c.errorAt(f.Says.Line, "%v", err)
	}
	if err := f.resolveFields(rules.types()); err != nil {
		return err
	}
	used := map[string]bool{}
	for _, node := range f.Check {
		resolved, err := f.resolveCall(node, rules)
		if err != nil {
			return err
		}
		f.Calls = append(f.Calls, resolved)
		for _, argument := range resolved.Arguments {
			// A rule that may be skipped is no check of a field that is always there.
			used[argument] = used[argument] || resolved.Optional == nil || f.field(argument).IsOptional
		}
	}
	for _, field := range f.Fields {
		if !used[field.Name] {
			return c.errorAt(field.line, "unused field %q: no rule checks it", field.Name)
		}
	}
	if c.CountsModels && f.Answer == "Yes" && f.field("models").Type != "decimal" {
		return c.errorAt(f.Name.Line, "a class that counts models needs the field \"models: decimal\" in each member form")
	}
	return nil
}

func (f *form) resolveFields(types []string) error {
	if f.Witness.Kind != yaml.MappingNode && !f.Witness.IsZero() {
		return f.Class.errorAt(f.Witness.Line, "a witness maps names of fields to types")
	}
	for pair := range slices.Chunk(f.Witness.Content, 2) {
		name, kind := pair[0], pair[1]
		if !namePattern.MatchString(name.Value) || !token.IsIdentifier(camel(name.Value)) || name.Value == "shape" || f.field(name.Value).Name != "" {
			return f.Class.errorAt(name.Line, "%q cannot name a field here", name.Value)
		}
		if !slices.Contains(types, kind.Value) {
			return f.Class.errorAt(kind.Line, "unknown type %q; the types are %s", kind.Value, strings.Join(types, ", "))
		}
		f.Fields = append(f.Fields, field{Name: name.Value, Type: kind.Value, line: name.Line})
	}
	for _, name := range f.Optional {
		at := slices.IndexFunc(f.Fields, func(candidate field) bool { return candidate.Name == name.Text })
		if at < 0 || !strings.HasPrefix(f.Fields[at].GoType(), "[]") {
			return f.Class.errorAt(name.Line, "%q is not a field that holds a list, so it cannot be optional", name)
		}
		f.Fields[at].IsOptional = true
	}
	return nil
}

func (f *form) field(name string) field {
	for _, candidate := range f.Fields {
		if candidate.Name == name {
			return candidate
		}
	}
	return field{}
}

// resolveCall reads "rule", "rule: argument" or "rule: [arguments]".
func (f *form) resolveCall(node yaml.Node, rules ruleSet) (call, error) {
	c, name := f.Class, node.Value
	var arguments []*yaml.Node
	if node.Kind == yaml.MappingNode && len(node.Content) == 2 {
		name, arguments = node.Content[0].Value, node.Content[1:]
		if arguments[0].Kind == yaml.SequenceNode {
			arguments = arguments[0].Content
		}
	}
	resolved := call{Rule: rules[name]}
	if resolved.Rule == nil {
		return call{}, c.errorAt(node.Line, "unknown rule %q; docs/rules.md lists the rules", name)
	}
	parameters := resolved.Rule.Parameters
	if len(arguments) != len(parameters) {
		return call{}, c.errorAt(node.Line, "the rule %s takes %d arguments, not %d", name, len(parameters), len(arguments))
	}
	for index, argument := range arguments {
		kind, expression := f.field(argument.Value).Type, "witness."+camel(argument.Value)
		if argument.Value == "shape" && c.Shape != nil {
			kind, expression = "shape", "shapeOf"+c.GoName
		}
		if kind == "" {
			return call{}, c.errorAt(argument.Line, "unknown field %q", argument.Value)
		}
		if expected := parameters[index].Type; kind != expected {
			return call{}, c.errorAt(argument.Line, "type mismatch: the rule %s takes %s, and %s is %s", name, expected, argument.Value, kind)
		}
		if f.field(argument.Value).IsOptional {
			resolved.Optional = append(resolved.Optional, expression)
		}
		resolved.Arguments, resolved.Go = append(resolved.Arguments, argument.Value), append(resolved.Go, expression)
	}
	return resolved, nil
}
