package featureide

import (
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/layer"
)

// A connective is an element of a rule.
type connective struct {
	operands int // 0 for any number from 1
	sign     string
	// binding orders the signs as UVL does, the tightest last. It is 0 for a sign that comes before its operands.
	binding  int
	operator logic.Operator
}

func connectiveOf(name string) (c connective, isKnown bool) {
	switch name {
	case "eq":
		return connective{2, " <=> ", 1, logic.Equivalent}, true
	case "imp":
		return connective{2, " => ", 2, logic.Implies}, true
	case "disj":
		return connective{0, " | ", 3, logic.Or}, true
	case "conj":
		return connective{0, " & ", 4, logic.And}, true
	case "not":
		return connective{1, "!", 0, logic.Not}, true
	case "atmost1":
		return connective{0, name, 0, logic.Threshold}, true
	}
	return connective{}, name == "var"
}

// A formula is an element of a rule, with what it means.
type formula struct {
	connective
	parts []formula
	holds *logic.Expression
}

func (p *parser) rule(e element) {
	if e.name != "rule" {
		p.skipRemark(e, "constraints")
		return
	}
	parts := p.formulas(e, 0)
	if len(parts) != 1 {
		p.fail(e.line, "a <rule> holds one formula, and this has %d", len(parts))
	}
	if p.err != nil {
		return
	}
	var text strings.Builder
	parts[0].write(&text)
	rule := layer.Rule{Sort: layer.Constraint, Text: text.String(), File: p.source.File, Line: e.line}
	p.constraints = append(p.constraints, logic.Rule{Rule: rule, Holds: parts[0].holds})
}

func (p *parser) formulas(e element, depth int) (parts []formula) {
	p.limit(e, depth)
	p.children(func(child element) {
		if c, isKnown := connectiveOf(child.name); isKnown {
			parts = append(parts, p.formula(child, c, depth))
		} else if child.isRemark() {
			p.skip(child, 0)
		} else {
			p.fail(child.line, "<%.80s> is no part of a rule, which is made of var, not, conj, disj, imp, eq and atmost1", child.name)
		}
	})
	return parts
}

func (p *parser) formula(e element, c connective, depth int) formula {
	if c.operator == logic.Atom {
		name := p.children(func(child element) { p.skipRemark(child, e.name) })
		return formula{holds: &logic.Expression{Name: name, Line: e.line}}
	}
	f := formula{connective: c, parts: p.formulas(e, depth+1)}
	if len(f.parts) == 0 || c.operands != 0 && len(f.parts) != c.operands {
		p.fail(e.line, "<%s> cannot have %s", e.name, words.Count(len(f.parts), "operand"))
	}
	var operands []*logic.Expression
	for _, part := range f.parts {
		operands = append(operands, part.holds)
	}
	if c.operator == logic.Threshold {
		f.holds = logic.AtMost(1, operands...)
	} else {
		f.holds = logic.Apply(c.operator, operands...)
	}
	return f
}

// write words the formula in UVL's signs, as the file has no text for it.
func (f formula) write(text *strings.Builder) {
	switch {
	case f.operator == logic.Atom:
		writeName(text, strings.Join(strings.Fields(f.holds.Name), " "))
	case f.operator == logic.Not:
		text.WriteString(f.sign)
		f.parts[0].writeWithin(text, f.parts[0].binding != 0)
	case f.operator == logic.Threshold:
		text.WriteString(f.sign)
		formula{connective: connective{sign: ", ", operator: logic.And}, parts: f.parts}.writeWithin(text, true)
	default:
		for index, part := range f.parts {
			if index > 0 {
				text.WriteString(f.sign)
			}
			isLooser := part.binding < f.binding || part.binding == f.binding && f.operands == 2
			part.writeWithin(text, part.binding != 0 && isLooser)
		}
	}
}

func (f formula) writeWithin(text *strings.Builder, parentheses bool) {
	if parentheses {
		text.WriteByte('(')
		defer text.WriteByte(')')
	}
	f.write(text)
}

func writeName(text *strings.Builder, name string) {
	if strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		name = `"` + name + `"`
	}
	text.WriteString(name)
}
