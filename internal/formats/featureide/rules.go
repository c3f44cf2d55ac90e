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

// connectives go by the name of their element.
var connectives = map[string]*connective{
	"eq":      {2, " <=> ", 1, logic.Equivalent},
	"imp":     {2, " => ", 2, logic.Implies},
	"disj":    {0, " | ", 3, logic.Or},
	"conj":    {0, " & ", 4, logic.And},
	"not":     {1, "!", 0, logic.Not},
	"atmost1": {0, "atmost1", 0, logic.Threshold},
	"var":     {operator: logic.Atom},
}

// A formula is an element of a rule, with what it means.
type formula struct {
	*connective
	parts []*formula
	holds *logic.Expression
}

func (p *parser) rule(e *element) {
	if e.name != "rule" {
		p.skipRemark(e, "constraints")
		return
	}
	p.reviewAttributes(e)
	parts := p.formulas(e, 0)
	if len(parts) == 0 {
		p.warnOnce(e.line, "the <rule> holds no formula; such rules are skipped, as in FeatureIDE")
	} else if len(parts) > 1 {
		p.fail(e.line, "a <rule> holds one formula, and this has %d", len(parts))
	}
	if p.err != nil || len(parts) == 0 {
		return
	}
	var text strings.Builder
	parts[0].write(&text)
	rule := layer.Rule{Sort: layer.Constraint, Text: text.String(), File: p.source.File, Line: e.line}
	p.constraints = append(p.constraints, logic.Rule{Rule: rule, Holds: parts[0].holds})
}

func (p *parser) formulas(e *element, depth int) (parts []*formula) {
	p.limit(e, depth)
	p.children(func(child *element) {
		switch c := connectives[child.name]; {
		case c == nil:
			p.skipInRule(child)
		case c.operator == logic.Atom:
			parts = append(parts, p.variable(child))
		default:
			parts = append(parts, p.connect(child, p.formulas(child, depth+1)))
		}
	})
	return parts
}

func (p *parser) skipInRule(e *element) {
	if !e.isRemark() {
		p.fail(e.line, "<%.80s> is no part of a rule, which is made of var, not, conj, disj, imp, eq and atmost1", e.name)
	}
	p.skip(e, 0)
}

func (p *parser) variable(e *element) *formula {
	name := p.children(func(child *element) { p.skipRemark(child, e.name) })
	return &formula{connective: connectives[e.name], holds: &logic.Expression{Name: name, Line: e.line}}
}

func (p *parser) connect(e *element, parts []*formula) *formula {
	c := connectives[e.name]
	f := &formula{connective: c, parts: parts}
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
func (f *formula) write(text *strings.Builder) {
	switch {
	case f.operator == logic.Atom:
		writeName(text, strings.Join(strings.Fields(f.holds.Name), " "))
	case f.operator == logic.Not:
		text.WriteString(f.sign)
		f.parts[0].writeWithin(text, f.parts[0].binding != 0)
	case f.operator == logic.Threshold:
		text.WriteString(f.sign)
		list := &formula{connective: &connective{sign: ", ", operator: logic.And}, parts: f.parts}
		list.writeWithin(text, true)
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

func (f *formula) writeWithin(text *strings.Builder, parentheses bool) {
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
