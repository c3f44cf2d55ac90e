package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A splitRule is declared by a constant of type certificate.SplitRule. The first
// paragraph of its comment is its meaning, and directives may follow.
type splitRule struct {
	Name, GoName string
	Meaning      string // it continues "A split by NAME"
	Outside      bool   // it is allowed outside a class, and in none
	NeedsOwners  bool
	// Field is the field of Step that goes with this rule alone, if there is one.
	Field, FieldInWords string
}

// Checker is the method of trees.Tree that justifies such a split.
func (r splitRule) Checker() string { return "split" + r.GoName }

// readSplitRules returns the rules in the order of their declarations.
func readSplitRules(source *verifierSource) ([]splitRule, error) {
	var rules []splitRule
	for _, constant := range nodesOf[*ast.ValueSpec](source.declaring) {
		if constant.Type == nil || types.ExprString(constant.Type) != "SplitRule" {
			continue
		}
		rule, err := newSplitRule(constant)
		if err == nil && !hasMethod(source.checking, "*Tree", rule.Checker()) {
			err = fmt.Errorf("the split rule %s needs its checker, the method %s of trees.Tree", rule.Name, rule.Checker())
		}
		if err != nil {
			return nil, source.errorAt(constant, err)
		}
		rules = append(rules, rule)
	}
	return rules, nil
}

func newSplitRule(constant *ast.ValueSpec) (splitRule, error) {
	rule := splitRule{GoName: constant.Names[0].Name}
	if len(constant.Values) == 1 {
		if literal, isLiteral := constant.Values[0].(*ast.BasicLit); isLiteral && literal.Kind == token.STRING {
			rule.Name = strings.Trim(literal.Value, `"`)
		}
	}
	if !namePattern.MatchString(rule.Name) || rule.GoName != "By"+camel(rule.Name) {
		return rule, fmt.Errorf(`a split rule is declared as in ByTwoWords SplitRule = "two-words"`)
	}
	paragraph, _, _ := strings.Cut(constant.Doc.Text(), "\n\n")
	meaning, hasMeaning := strings.CutPrefix(strings.Join(strings.Fields(paragraph), " "), rule.GoName+" ")
	if !hasMeaning {
		return rule, fmt.Errorf("the split rule %s needs a comment that starts with %s and says what it means", rule.Name, rule.GoName)
	}
	rule.Meaning = strings.TrimSuffix(meaning, ".")
	for _, line := range constant.Doc.List {
		directive, isDirective := strings.CutPrefix(line.Text, "//satcert:")
		switch words := strings.SplitN(directive, " ", 3); {
		case !isDirective:
		case directive == "outside":
			rule.Outside = true
		case directive == "owners":
			rule.NeedsOwners = true
		case words[0] == "field" && len(words) == 3 && rule.Field == "":
			rule.Field, rule.FieldInWords = words[1], words[2]
		default:
			return rule, fmt.Errorf("unknown directive %q; a split rule can have outside, owners and one field NAME WORDS", directive)
		}
	}
	return rule, nil
}

// checkSplits confirms that each class names only rules that a class can have.
func checkSplits(classes []*class, rules []splitRule) error {
	var allowed []string
	for _, rule := range rules {
		if !rule.Outside {
			allowed = append(allowed, rule.Name)
		}
	}
	for _, c := range classes {
		if c.Enumeration == nil {
			continue
		}
		for _, split := range c.Enumeration.Splits {
			if !slices.Contains(allowed, split.Text) {
				return c.errorAt(split.Line, "unknown split rule %q; a class can have %s", split, strings.Join(allowed, ", "))
			}
		}
	}
	return nil
}
