package uvl

import (
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/layer"
)

// operators go from the loosest to the tightest. Each groups from the left, "=>" too.
var operators = [...]struct {
	sign     string
	operator logic.Operator
}{{"<=>", logic.Equivalent}, {"=>", logic.Implies}, {"|", logic.Or}, {"&", logic.And}}

func (p *parser) constraint() {
	start := p.scanner
	holds := p.expression(0, 0)
	if p.err != nil {
		return
	}
	// The text is the tokens as written, without comments and line breaks.
	var text strings.Builder
	for again := start; again.kind != endOfFile && len(again.rest)+len(again.text) > len(p.rest)+len(p.text); again.next() {
		if again.isSpaced && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(again.text)
	}
	rule := layer.Rule{Sort: layer.Constraint, Text: text.String(), File: p.file, Line: start.line}
	p.constraints = append(p.constraints, logic.Rule{Rule: rule, Holds: holds})
}

func (p *parser) expression(level, depth int) *logic.Expression {
	if level == len(operators) {
		return p.operand(depth)
	}
	sign, operator := operators[level].sign, operators[level].operator
	operands := []*logic.Expression{p.expression(level+1, depth)}
	for p.accept(sign) {
		operands = append(operands, p.expression(level+1, depth))
		if operator == logic.Equivalent || operator == logic.Implies {
			operands = []*logic.Expression{p.apply(operator, operands...)}
		}
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return p.apply(operator, operands...)
}

func (p *parser) apply(operator logic.Operator, operands ...*logic.Expression) *logic.Expression {
	node := logic.Apply(operator, operands...)
	if node.Depth > logic.DeepestNesting {
		p.fail("%v", logic.ErrTooDeep)
	}
	return node
}

func (p *parser) operand(depth int) *logic.Expression {
	const beyond = "the constraint %s, which is beyond the Boolean level"
	node := &logic.Expression{Line: p.line}
	switch {
	case depth > logic.DeepestNesting:
		p.fail("%v", logic.ErrTooDeep)
	case p.accept("!"):
		return p.apply(logic.Not, p.operand(depth+1))
	case p.accept("("):
		line := node.Line
		node = p.expression(0, depth+1)
		p.close("(", ")", line)
	case p.isInNumber():
		p.fail(beyond, "holds a number")
	case p.kind == quotedText:
		p.fail(beyond, "holds a string")
	default:
		first := p.text
		node.Name = p.qualified(p.reference())
		if p.text == "(" && slices.Contains([]string{"sum", "avg", "len", "floor", "ceil"}, first) {
			p.fail(beyond, "computes a number by "+first+"()")
		}
	}
	switch p.text {
	case "==", "!=", "<", "<=", ">", ">=":
		p.fail(beyond, "compares numbers or strings by "+p.text)
	case "+", "-", "*", "/":
		p.fail(beyond, "does arithmetic on numbers by "+logic.Quote(p.text))
	}
	return node
}
