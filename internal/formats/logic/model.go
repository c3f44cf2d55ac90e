package logic

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// LongestName bounds a name in bytes.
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
	Hidden   bool
	// SaysMandatory is FeatureIDE's attribute. In a group it counts only for a sole member, and adds no rule.
	SaysMandatory bool
	Groups        []*Group
}

// size counts the feature and all below it.
func (f *Feature) size() int {
	size := 1
	for _, group := range f.Groups {
		for _, member := range group.Members {
			size += member.size()
		}
	}
	return size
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
	byKey     map[string]cnf.Variable // the features whose names are not their own NameKey
	warn      func(*cnf.Defect)
}

// FeatureModel numbers the features in preorder, and gives the tree's rules and then the constraints.
func FeatureModel(root *Feature, constraints []Rule, warn func(*cnf.Defect)) (*Model, error) {
	b := &modelBuilder{variables: map[string]cnf.Variable{}, byKey: map[string]cnf.Variable{}, warn: warn}
	// A large model would take twice the memory if these grew by copying.
	size := root.size()
	b.Features, b.Rules = make([]layer.Feature[cnf.Variable], 0, size), make([]Rule, 0, size+len(constraints))
	if err := b.addTree(root, &layer.Feature[cnf.Variable]{Mandatory: true}); err != nil {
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

// addTree is given what the parent says of the feature.
func (b *modelBuilder) addTree(feature *Feature, entry *layer.Feature[cnf.Variable]) error {
	variable, err := b.addFeature(feature, *entry)
	if err != nil {
		return err
	}
	for _, group := range feature.Groups {
		ofMembers, atoms := b.addGroup(group, variable)
		for index, member := range group.Members {
			atoms[index].Variable = cnf.Variable(len(b.Names) + 1)
			if err := b.addTree(member, ofMembers); err != nil {
				return err
			}
			if member.SaysMandatory && len(group.Members) == 1 {
				b.Features[atoms[index].Variable-1].Mandatory = true
			}
		}
	}
	return nil
}

func (b *modelBuilder) addFeature(feature *Feature, entry layer.Feature[cnf.Variable]) (cnf.Variable, error) {
	name, file, line := feature.Name, feature.File, feature.Line
	if earlier, isTaken := b.variables[name]; isTaken {
		return 0, Defect(file, line, "a second feature is named %s; the first is on line %d", Quote(name), b.Features[earlier-1].Line)
	}
	if len(name) > LongestName {
		return 0, Defect(file, line, "%v", NameTooLong(name))
	}
	entry.Abstract, entry.Hidden, entry.File, entry.Line = feature.Abstract, feature.Hidden, file, line
	b.Names, b.Features = append(b.Names, name), append(b.Features, entry)
	variable := cnf.Variable(len(b.Names))
	key := NameKey(name)
	if twin := b.spelt(key); twin != 0 {
		b.warn(Defect(file, line, "%s differs from the feature of line %d only in how its accents are stored; they count as two features", Quote(name), b.Features[twin-1].Line))
	} else if key != name {
		b.byKey[key] = variable
	}
	b.variables[name] = variable

	if entry.Parent == 0 {
		b.addRule(layer.Root, file, line, atom(variable), oneLine(name)+" is the root")
		return variable, nil
	}
	child, parent := oneLine(name), b.asParent(entry.Parent)
	b.addRule(layer.Parent, file, line, Apply(Implies, atom(variable), atom(entry.Parent)), child+" requires its parent "+parent)
	if entry.Mandatory {
		b.addRule(layer.Mandatory, file, line, Apply(Implies, atom(entry.Parent), atom(variable)), parent+" requires its mandatory child "+child)
	}
	return variable, nil
}

// asParent drops the middle of a long name. It is in the text of each child's rules, and
// those must stay in proportion to the file.
func (b *modelBuilder) asParent(variable cnf.Variable) string {
	const longest, kept = 256, 32
	name := b.Names[variable-1]
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:kept]+"…"+name[len(name)-kept:], "")
	}
	return oneLine(name)
}

// addGroup adds the group's own rule, if it has one. It returns what the parent says of each
// member, and the members' atoms in that rule, which have no variables yet.
func (b *modelBuilder) addGroup(group *Group, parent cnf.Variable) (entry *layer.Feature[cnf.Variable], members []*Expression) {
	entry = &layer.Feature[cnf.Variable]{Parent: parent, Mandatory: group.Sort == layer.Mandatory}
	var names []string
	for _, member := range group.Members {
		members, names = append(members, atom(0)), append(names, member.Name)
	}
	if least, most, amount := group.bounds(); least > 0 || most < len(members) {
		holds := Apply(And, Apply(Implies, atom(parent), AtLeast(least, members...)), AtMost(most, members...))
		text := fmt.Sprintf("%s requires %s of %s", b.asParent(parent), amount, strings.Join(names, ", "))
		b.addRule(group.Sort, group.File, group.Line, holds, oneLine(text))
		entry.Group = layer.RuleID(len(b.Rules))
		if rule := &b.Rules[entry.Group-1]; least == 1 && most == 1 {
			rule.chooser, rule.choices = parent, members
		}
	}
	return entry, members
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
		node.Variable = b.find(node.Name)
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

// find prefers the feature that is spelt just so. XML that has been laid out anew has other blanks in its text.
func (b *modelBuilder) find(name string) cnf.Variable {
	if variable := b.variables[name]; variable != 0 {
		return variable
	}
	tidied := strings.Join(strings.Fields(name), " ")
	return cmp.Or(b.variables[tidied], b.spelt(NameKey(name)), b.spelt(NameKey(tidied)))
}

// spelt returns the first feature with this NameKey, or 0.
func (b *modelBuilder) spelt(key string) cnf.Variable { return cmp.Or(b.byKey[key], b.variables[key]) }

func (b *modelBuilder) whyUnknown(name string) string {
	if dot := strings.LastIndex(name, "."); dot > 0 && b.find(name[:dot]) != 0 {
		return fmt.Sprintf("the constraint uses %s, which is no feature; the value of an attribute is beyond the Boolean level", Quote(name))
	}
	cause := fmt.Sprintf("the constraint uses %s, which is no feature of the tree", Quote(name))
	for _, known := range b.Names {
		if strings.EqualFold(NameKey(known), NameKey(name)) {
			return cause + "; case matters, and there is " + Quote(known)
		}
	}
	return cause
}
