// Package randommodel makes seeded random feature models and Boolean formulas, writes them
// in each input format, and evaluates them directly. It shares no code with the readers.
package randommodel

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A Product has bit i set if feature i is selected. Feature i is variable i+1 of the file.
type Product uint64

// Has reports whether the product has the feature.
func (p Product) Has(feature int) bool { return p>>feature&1 == 1 }

// A Model is a tree of features, numbered from 0 in preorder, with constraints.
type Model struct {
	Features    []Feature
	Constraints []*Expression
}

// A Feature has the parent -1 if it is the root.
type Feature struct {
	Name     string
	Parent   int
	Abstract bool
	Groups   []Group
}

// A Group is children of one feature.
type Group struct {
	// Kind is mandatory, optional, or, alternative or cardinality.
	Kind string
	// Least and Most are how many members a selected parent has.
	Least, Most int
	Members     []int
}

// An Expression is a feature if its Operator is empty. The others are UVL's: ! & | => <=>.
type Expression struct {
	Operator string
	Feature  int
	Operands []*Expression
}

// Options says what New makes.
type Options struct {
	Features, Constraints int
	// Depth is the most operators above a feature in a constraint.
	Depth int
	// ForXML keeps to what FeatureIDE can say: no cardinality, and no other group beside an or-group or alternative.
	ForXML bool
}

// New returns a random model. Feature i is named Fi.
func New(random *rand.Rand, options Options) *Model {
	m := &Model{}
	m.grow(random, -1, options.Features-1, options.ForXML)
	for range options.Constraints {
		m.Constraints = append(m.Constraints, NewExpression(random, options.Features, options.Depth))
	}
	return m
}

// grow adds a feature with so many below it.
func (m *Model) grow(random *rand.Rand, parent, below int, forXML bool) {
	self := len(m.Features)
	m.Features = append(m.Features, Feature{Name: fmt.Sprint("F", self), Parent: parent, Abstract: random.IntN(5) == 0})
	kinds := []string{"optional", "optional", "mandatory", "or", "alternative", "cardinality"}
	if forXML {
		kinds = kinds[:5]
	}
	for below > 0 {
		group, share := Group{Kind: kinds[random.IntN(len(kinds))]}, 1+random.IntN(below)
		if forXML {
			kinds = kinds[:3]
		}
		if forXML && (group.Kind == "or" || group.Kind == "alternative") {
			share = below
		}
		for below -= share; share > 0; {
			size := 1 + random.IntN(share)*random.IntN(2)
			group.Members = append(group.Members, len(m.Features))
			m.grow(random, self, size-1, forXML)
			share -= size
		}
		group.setBounds(random)
		m.Features[self].Groups = append(m.Features[self].Groups, group)
	}
}

func (g *Group) setBounds(random *rand.Rand) {
	g.Most = len(g.Members)
	switch g.Kind {
	case "mandatory":
		g.Least = g.Most
	case "or":
		g.Least = 1
	case "alternative":
		g.Least, g.Most = 1, 1
	case "cardinality":
		g.Least = random.IntN(len(g.Members) + 1)
		g.Most = g.Least + random.IntN(len(g.Members)-g.Least+2)
	}
}

// NewExpression returns a random constraint over so many features.
func NewExpression(random *rand.Rand, features, depth int) *Expression {
	e := &Expression{Feature: random.IntN(features)}
	if depth == 0 {
		return e
	}
	e.Operator = []string{"!", "&", "|", "|", "=>", "=>", "<=>"}[random.IntN(7)]
	operands := 2
	switch e.Operator {
	case "!":
		operands = 1
	case "&", "|":
		operands += random.IntN(2)
	}
	for range operands {
		e.Operands = append(e.Operands, NewExpression(random, features, random.IntN(depth)))
	}
	return e
}

// Holds evaluates the expression.
func (e *Expression) Holds(product Product) bool {
	holding := 0
	for _, operand := range e.Operands {
		if operand.Holds(product) {
			holding++
		}
	}
	switch e.Operator {
	case "!":
		return holding == 0
	case "&":
		return holding == len(e.Operands)
	case "|":
		return holding > 0
	case "=>":
		return holding == 2 || !e.Operands[0].Holds(product)
	case "<=>":
		return holding != 1
	}
	return product.Has(e.Feature)
}

// Rules returns the model's rules as tests, in the order in which the layer numbers them.
func (m *Model) Rules() []func(Product) bool {
	rules := m.appendTree([]func(Product) bool{func(p Product) bool { return p.Has(0) }}, 0)
	for _, constraint := range m.Constraints {
		rules = append(rules, constraint.Holds)
	}
	return rules
}

func (m *Model) appendTree(rules []func(Product) bool, parent int) []func(Product) bool {
	for _, group := range m.Features[parent].Groups {
		if group.Kind != "mandatory" && (group.Least > 0 || group.Most < len(group.Members)) {
			rules = append(rules, func(p Product) bool {
				selected := 0
				for _, member := range group.Members {
					selected += int(p >> member & 1)
				}
				return selected <= group.Most && (selected >= group.Least || !p.Has(parent))
			})
		}
		for _, child := range group.Members {
			rules = append(rules, func(p Product) bool { return p.Has(parent) || !p.Has(child) })
			if group.Kind == "mandatory" {
				rules = append(rules, func(p Product) bool { return p.Has(child) || !p.Has(parent) })
			}
			rules = m.appendTree(rules, child)
		}
	}
	return rules
}

// Products tries every set of features, and returns those that keep all rules, in increasing order.
func (m *Model) Products() (products []Product) {
	rules := m.Rules()
	for product := range Product(1) << len(m.Features) {
		if !slices.ContainsFunc(rules, func(holds func(Product) bool) bool { return !holds(product) }) {
			products = append(products, product)
		}
	}
	return products
}
