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
	holds := p.expression(0, logic.Nesting{})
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

// expression reads operands, with the operators between them that are of this level or tighter.
func (p *parser) expression(loosest int, within logic.Nesting) *logic.Expression {
	operands := []*logic.Expression{p.operand(within)}
	within.Operators++
	for level := len(operators) - 1; level >= loosest; level-- {
		operator := operators[level].operator
		for p.accept(operators[level].sign) {
			operands = append(operands, p.expression(level+1, within))
			if operator == logic.Equivalent || operator == logic.Implies {
				operands = []*logic.Expression{p.apply(operator, operands...)}
			}
		}
		if len(operands) > 1 {
			operands = []*logic.Expression{p.apply(operator, operands...)}
		}
	}
	return operands[0]
}

func (p *parser) apply(operator logic.Operator, operands ...*logic.Expression) *logic.Expression {
	node := logic.Apply(operator, operands...)
	if node.Depth > logic.DeepestNesting {
		p.fail("%v", logic.ErrTooDeep)
	}
	return node
}

func (p *parser) operand(within logic.Nesting) (node *logic.Expression) {
	if within.IsTooDeep() {
		p.fail("%v", logic.ErrTooDeep)
	}
	within.Brackets++
	switch line := p.line; {
	case p.accept("!"):
		return p.apply(logic.Not, p.operand(within))
	case p.accept("("):
		node = p.expression(0, within)
		p.close("(", ")", line)
	default:
		node = p.atom()
	}
	p.refuseOtherOperators()
	return node
}

const beyond = "the constraint %s, which is beyond the Boolean level"

func (p *parser) atom() *logic.Expression {
	first, node := p.token, &logic.Expression{Line: p.line}
	switch {
	case p.kind == sign && !p.isInNumber():
		p.refuseForeignSign(p.text)
	case p.isInNumber() && strings.Trim(p.text, "0123456789eE.+-") == "":
		p.fail(beyond, "holds a number")
	case p.kind == quotedText:
		p.fail(beyond, "holds a string")
	}
	names := p.reference()
	node.Name = p.qualified(names)
	if p.text == "(" && slices.Contains([]string{"sum", "avg", "len", "floor", "ceil"}, first.text) {
		p.fail(beyond, "computes a number by "+first.text+"()")
	}
	if first.kind != word || len(names) > 1 || p.line != first.line {
		return node
	}
	// A bare name may be the start of one that needs quotes, or a word in place of a sign.
	if p.kind == word || p.kind == quotedName || p.text == "(" {
		p.refuseForeignSign(first.text)
	}
	p.refuseForeignSign(p.text)
	isArithmetic := strings.Contains("+-*/", p.text) && p.isWithinName()
	if isArithmetic || p.open == 0 && (p.kind == word || p.kind == number) {
		p.failAfter("the name", first.text)
	}
	return node
}

// refuseOtherOperators is called after each operand.
func (p *parser) refuseOtherOperators() {
	switch p.text {
	case "==", "!=", "<", "<=", ">", ">=":
		p.fail(beyond, "compares numbers or strings by "+p.text)
	case "+", "-", "*", "/":
		p.fail(beyond, "does arithmetic on numbers by "+logic.Quote(p.text))
	}
	p.refuseForeignSign(p.text)
}
