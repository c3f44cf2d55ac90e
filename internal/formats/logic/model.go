package logic

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// LongestName bounds a name in bytes. A parent's name is in the text of each child's rule.
const LongestName = 4096

// NameTooLong is the refusal past LongestName.
func NameTooLong(name string) error {
	return fmt.Errorf("the name %s is longer than %d bytes, which is the limit", Quote(name), LongestName)
}

// A Model is a file's variables and rules, before they are translated.
type Model struct {
	// Names has variable v at v-1, and so has Features unless there is no tree.
	Names    []string
	Features []layer.Feature[cnf.Variable]
	Rules    []Rule
}

// A Rule is a rule of the layer with its meaning.
type Rule struct {
	layer.Rule
	Holds *Expression
	// chooser and choices are the parent and the members of a group that asks for exactly one.
	chooser cnf.Variable
	choices []*Expression
}

// A Feature is a node of a feature tree as a parser finds it.
type Feature struct {
	Name     string
	File     string
	Line     int
	Abstract bool
	// SaysMandatory is FeatureIDE's attribute. In a group it counts only for a sole member, and adds no rule.
	SaysMandatory bool
	Groups        []*Group
}

// A Group is children of one feature.
type Group struct {
	// Sort is layer.Mandatory, Or, Alternative or Cardinality, and is empty for optional features.
	Sort layer.Sort
	// Least and Most are the bounds of a cardinality.
	Least, Most int
	File        string
	Line        int
	Members     []*Feature
}

type modelBuilder struct {
	Model
	variables map[string]cnf.Variable
}

// FeatureModel numbers the features in preorder, and gives the tree's rules and then the constraints.
func FeatureModel(root *Feature, constraints []Rule) (*Model, error) {
	b := &modelBuilder{variables: map[string]cnf.Variable{}}
	if err := b.addFeature(root, layer.Feature[cnf.Variable]{Mandatory: true}); err != nil {
		return nil, err
	}
	for _, constraint := range constraints {
		if unknown := b.resolve(constraint.Holds); unknown != nil {
			return nil, Defect(constraint.File, unknown.Line, "%s", b.whyUnknown(unknown.Name))
		}
	}
	b.Rules = append(b.Rules, constraints...)
	return &b.Model, nil
}

func (b *modelBuilder) addRule(sort layer.Sort, file string, line int, holds *Expression, text string) {
	b.Rules = append(b.Rules, Rule{Rule: layer.Rule{Sort: sort, Text: text, File: file, Line: line}, Holds: holds})
}

func atom(variable cnf.Variable) *Expression { return &Expression{Variable: variable} }

// addFeature is given what the parent says of the feature.
func (b *modelBuilder) addFeature(feature *Feature, entry layer.Feature[cnf.Variable]) error {
	name, file, line := feature.Name, feature.File, feature.Line
	if earlier, isTaken := b.variables[name]; isTaken {
		return Defect(file, line, "a second feature is named %s; the first is on line %d", Quote(name), b.Features[earlier-1].Line)
	}
	if len(name) > LongestName {
		return Defect(file, line, "%v", NameTooLong(name))
	}
	entry.Abstract, entry.File, entry.Line = feature.Abstract, file, line
	b.Names, b.Features = append(b.Names, name), append(b.Features, entry)
	variable := cnf.Variable(len(b.Names))
	b.variables[name] = variable

	if entry.Parent == 0 {
		b.addRule(layer.Root, file, line, atom(variable), oneLine(name)+" is the root")
	} else {
		child, parent := oneLine(name), oneLine(b.Names[entry.Parent-1])
		b.addRule(layer.Parent, file, line, Apply(Implies, atom(variable), atom(entry.Parent)), child+" requires its parent "+parent)
		if entry.Mandatory {
			b.addRule(layer.Mandatory, file, line, Apply(Implies, atom(entry.Parent), atom(variable)), parent+" requires its mandatory child "+child)
		}
	}
	for _, group := range feature.Groups {
		if err := b.addGroup(group, variable); err != nil {
			return err
		}
	}
	return nil
}

func (b *modelBuilder) addGroup(group *Group, parent cnf.Variable) error {
	entry := layer.Feature[cnf.Variable]{Parent: parent, Mandatory: group.Sort == layer.Mandatory}
	members := make([]*Expression, len(group.Members))
	var names []string
	for index, member := range group.Members {
		members[index], names = atom(0), append(names, member.Name)
	}
	if least, most, amount := group.bounds(); least > 0 || most < len(members) {
		holds := Apply(And, Apply(Implies, atom(parent), AtLeast(least, members...)), AtMost(most, members...))
		text := fmt.Sprintf("%s requires %s of %s", b.Names[parent-1], amount, strings.Join(names, ", "))
		b.addRule(group.Sort, group.File, group.Line, holds, oneLine(text))
		entry.Group = layer.RuleID(len(b.Rules))
		if rule := &b.Rules[entry.Group-1]; least == 1 && most == 1 {
			rule.chooser, rule.choices = parent, members
		}
	}
	for index, member := range group.Members {
		members[index].Variable = cnf.Variable(len(b.Names) + 1)
		if err := b.addFeature(member, entry); err != nil {
			return err
		}
		if member.SaysMandatory && len(group.Members) == 1 {
			b.Features[members[index].Variable-1].Mandatory = true
		}
	}
	return nil
}

// bounds says how many members the group asks for together, in numbers and in words.
func (g *Group) bounds() (least, most int, amount string) {
	switch all := len(g.Members); {
	case g.Sort == layer.Or:
		return 1, all, "at least one"
	case g.Sort == layer.Alternative:
		return 1, 1, "exactly one"
	case g.Sort != layer.Cardinality:
		return 0, all, ""
	case g.Least == g.Most:
		amount = fmt.Sprint("exactly ", g.Least)
	case g.Most >= all:
		amount = fmt.Sprint("at least ", g.Least)
	case g.Least == 0:
		amount = fmt.Sprint("at most ", g.Most)
	default:
		amount = fmt.Sprint(g.Least, " to ", g.Most)
	}
	return g.Least, g.Most, amount
}

// oneLine is for the names of XML files, which may hold line breaks.
func oneLine(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\n", " "), "\r", " ")
}

// resolve gives each atom its variable, and returns the first that has none.
func (b *modelBuilder) resolve(node *Expression) (unknown *Expression) {
	if node.Operator == Atom {
		// XML that has been laid out anew has other blanks in its text.
		node.Variable = cmp.Or(b.variables[node.Name], b.variables[strings.Join(strings.Fields(node.Name), " ")])
		if node.Variable == 0 {
			return node
		}
	}
	for _, operand := range node.Operands {
		if unknown := b.resolve(operand); unknown != nil {
			return unknown
		}
	}
	return nil
}

func (b *modelBuilder) whyUnknown(name string) string {
	if dot := strings.LastIndex(name, "."); dot > 0 && b.variables[name[:dot]] != 0 {
		return fmt.Sprintf("the constraint uses %s, which is no feature; the value of an attribute is beyond the Boolean level", Quote(name))
	}
	cause := fmt.Sprintf("the constraint uses %s, which is no feature of the tree", Quote(name))
	for _, known := range b.Names {
		if strings.EqualFold(known, name) {
			return cause + "; case matters, and there is " + Quote(known)
		}
	}
	return cause
}
