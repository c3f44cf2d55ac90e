// Package logic holds rules as people write them, and translates them into clauses.
// docs/format/translation.md specifies the translation. Certificates depend on every
// clause of it, so it never changes.
package logic

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// DeepestNesting bounds the depth of an expression and of a tree, and with that the stack, which
// no cap on the heap covers. Functions that recurse keep their frames small, so that 64 MiB suffice.
const DeepestNesting = 100_000

// ErrTooDeep is the refusal past DeepestNesting.
var ErrTooDeep = fmt.Errorf("this is nested more than %d deep, which is the limit", DeepestNesting)

// A Nesting counts what a parser has opened and not yet closed. Negations count as brackets.
type Nesting struct{ Brackets, Operators int32 }

// IsTooDeep reports whether the parser must stop with ErrTooDeep.
func (n Nesting) IsTooDeep() bool { return max(n.Brackets, n.Operators) > DeepestNesting }

// An Operator says what a node of an expression is.
type Operator uint8

// The operators. And and Or take any number of operands, none included.
const (
	Atom Operator = iota
	Not
	And
	Or
	Implies
	Equivalent
	// Threshold is true if at least Bound of its operands are. Only AtLeast makes one.
	Threshold
)

// An Expression is a syntax tree.
type Expression struct {
	Operator Operator
	Operands []*Expression
	Bound    int
	// Name and Line are those of an atom. It has its Variable once it is in a Model.
	Name     string
	Line     int
	Variable cnf.Variable
	// Depth is 0 for an atom.
	Depth int32
}

// Apply returns the operator's node over these operands.
func Apply(operator Operator, operands ...*Expression) *Expression {
	node := &Expression{Operator: operator, Operands: operands}
	for _, operand := range operands {
		node.Depth = max(node.Depth, operand.Depth+1)
	}
	return node
}

// AtLeast is a plain conjunction or disjunction wherever the bound allows.
func AtLeast(bound int, operands ...*Expression) *Expression {
	switch {
	case bound <= 0:
		return Apply(And)
	case bound > len(operands):
		return Apply(Or)
	case bound == 1:
		return Apply(Or, operands...)
	case bound == len(operands):
		return Apply(And, operands...)
	}
	node := Apply(Threshold, operands...)
	node.Bound = bound
	return node
}

// AtMost is the negation of at least one more.
func AtMost(bound int, operands ...*Expression) *Expression {
	return Apply(Not, AtLeast(min(bound, len(operands))+1, operands...))
}
