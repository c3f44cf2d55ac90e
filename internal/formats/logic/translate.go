package logic

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// longestContext is the most literals that are copied into each clause of a conjunction,
// which saves a helper. The bound keeps the size linear.
const longestContext = 8

// A Builder collects the clauses of rules, and the definitions of the helpers that they use.
type Builder struct {
	own, variables int
	rules          []layer.Rule
	clauses        [][]cnf.Literal
	owners         []layer.RuleID
	definitions    [][]cnf.Literal
	gates          map[string]cnf.Literal
}

// NewBuilder starts a formula whose helpers come after this many variables.
func NewBuilder(own int) *Builder {
	return &Builder{own: own, variables: own, gates: map[string]cnf.Literal{}}
}

// StartRule starts the rule to which the next clauses belong.
func (b *Builder) StartRule(rule layer.Rule) {
	rule.HelpersBefore = b.variables - b.own
	b.rules = append(b.rules, rule)
}

// AddClause adds one clause, of all these literals, to the current rule.
func (b *Builder) AddClause(context []cnf.Literal, literals ...cnf.Literal) {
	b.clauses = append(b.clauses, slices.Concat(context, literals))
	b.owners = append(b.owners, layer.RuleID(len(b.rules)))
}

// Formula returns the clauses of the rules and then the definitions. The rest of its layer is as given.
func (b *Builder) Formula(given layer.Layer[cnf.Variable, cnf.ClauseID]) (*cnf.Formula, error) {
	formula, err := cnf.New(b.variables, slices.Concat(b.clauses, b.definitions))
	if err != nil {
		return nil, err
	}
	given.Own, given.Written = b.own, formula.Layer().Written
	given.SetRules(b.rules, slices.Concat(b.owners, make([]layer.RuleID, len(b.definitions))))
	return formula.WithLayer(given), nil
}

// Translate returns the model's formula, with a layer that calls its source so.
func (m *Model) Translate(format, file string) (*cnf.Formula, error) {
	b := NewBuilder(len(m.Names))
	b.rules = make([]layer.Rule, 0, len(m.Rules))
	for _, rule := range m.Rules {
		b.StartRule(rule.Rule)
		if len(rule.choices) > largestPlainChoice {
			b.requireChoice(rule.chooser, rule.choices)
		} else {
			b.require(signed(rule.Holds, true), nil)
		}
	}
	rules := layer.Layer[cnf.Variable, cnf.ClauseID]{Format: format, File: file, Features: m.Features, Names: make(map[cnf.Variable]string, len(m.Names))}
	for index, name := range m.Names {
		rules.Names[cnf.Variable(index+1)] = name
	}
	return b.Formula(rules)
}

// A term says that a node has a value. The node is no negation, and no And or Or of one operand.
type term struct {
	*Expression
	value bool
}

func signed(node *Expression, value bool) term {
	for len(node.Operands) == 1 {
		node, value = node.Operands[0], value != (node.Operator == Not)
	}
	return term{node, value}
}

func (t term) negated() term { return term{t.Expression, !t.value} }

// junction returns And or Or if the term is one once its sign is moved inwards, and otherwise its operator.
func (t term) junction() Operator {
	switch {
	case t.Operator != And && t.Operator != Or && t.Operator != Implies:
		return t.Operator
	case (t.Operator == And) == t.value:
		return And
	}
	return Or
}

// appendParts appends the operands of a junction, and theirs where they are the same junction.
func (t term) appendParts(parts []term) []term {
	for index, operand := range t.Operands {
		isPremise := t.Operator == Implies && index == 0
		part := signed(operand, t.value != isPremise)
		if part.junction() == t.junction() {
			parts = part.appendParts(parts)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}

// require adds clauses which say that the term or a literal of the context holds.
func (b *Builder) require(t term, context []cnf.Literal) {
	switch junction := t.junction(); {
	case junction == And:
		for _, part := range t.appendParts(nil) {
			b.require(part, context)
		}
	case junction == Or:
		b.requireOne(t.appendParts(nil), context)
	case junction == Equivalent:
		b.requireEqual(signed(t.Operands[0], true), signed(t.Operands[1], t.value), context)
	case junction == Threshold && !t.value:
		b.requireAtMost(t.Bound-1, b.operands(t), context)
	case junction == Threshold && len(t.Operands) <= largestWrittenOut:
		b.requireAtMost(len(t.Operands)-t.Bound, negations(b.operands(t)), context)
	default:
		b.AddClause(context, b.literal(t))
	}
}

func (b *Builder) requireOne(parts []term, context []cnf.Literal) {
	isAtom := func(t term) bool { return t.Operator == Atom }
	compound := slices.DeleteFunc(slices.Clone(parts), isAtom)
	if len(compound) != 1 || len(context)+len(parts)-1 > longestContext {
		b.AddClause(context, b.literals(parts)...)
		return
	}
	atoms := slices.DeleteFunc(parts, func(t term) bool { return !isAtom(t) })
	b.require(compound[0], slices.Concat(context, b.literals(atoms)))
}

// requireEqual writes a side out twice only where the context is empty. It is not empty
// within that side, so nothing is written out more than twice.
func (b *Builder) requireEqual(left, right term, context []cnf.Literal) {
	if left.Operator != Atom && right.Operator == Atom {
		left, right = right, left
	}
	l := b.literal(left)
	if left.Operator == Atom && len(context) == 0 {
		b.require(right, []cnf.Literal{-l})
		b.require(right.negated(), []cnf.Literal{l})
		return
	}
	r := b.literal(right)
	b.AddClause(context, -l, r)
	b.AddClause(context, l, -r)
}

// literal returns a literal that the definitions make equal to the term.
func (b *Builder) literal(t term) cnf.Literal {
	var ofNode cnf.Literal
	switch t.junction() {
	case And, Or:
		return b.junctionLiteral(t)
	case Atom:
		ofNode = t.Variable.Literal(true)
	case Equivalent:
		ofNode = -b.parity(b.operands(t)...)
	case Threshold:
		ofNode = b.atLeast(t.Bound, b.operands(t))
	}
	if t.value {
		return ofNode
	}
	return -ofNode
}

func (b *Builder) junctionLiteral(t term) cnf.Literal {
	parts := b.literals(t.appendParts(nil))
	if t.junction() == And {
		return b.and(parts...)
	}
	return b.or(parts...)
}

func (b *Builder) literals(terms []term) (literals []cnf.Literal) {
	for _, t := range terms {
		literals = append(literals, b.literal(t))
	}
	return literals
}

func (b *Builder) operands(t term) (literals []cnf.Literal) {
	for _, operand := range t.Operands {
		literals = append(literals, b.literal(signed(operand, true)))
	}
	return literals
}
