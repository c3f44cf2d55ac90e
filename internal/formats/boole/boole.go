// Package boole reads Boolean formulas in limboole's syntax.
package boole

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// A parser stands at one token, which is empty at the end of the file and after a failure.
type parser struct {
	source logic.Source
	err    error

	token      string
	start, end int // of the token in the text
	before     int // where the token before it ends
	line       int

	model     logic.Model
	variables map[string]cnf.Variable // by logic.NameKey
}

// A place is where a phrase starts.
type place struct{ start, line int }

// A phrase is a subformula with its place in the text, without any parentheses around it.
type phrase struct {
	holds *logic.Expression
	place
	end       int
	conjuncts []*phrase // nil unless it is a conjunction
}

// operators go from the loosest to the tightest.
var operators = [...]struct {
	signs    []string
	operator logic.Operator
}{{[]string{"<->"}, logic.Equivalent}, {[]string{"->", "<-"}, logic.Implies}, {[]string{"|", "/"}, logic.Or}, {[]string{"&"}, logic.And}}

// Parse reads a formula. Its variables are numbered as they first come, and each conjunct at its top is a rule.
func Parse(source logic.Source) (*logic.Model, error) {
	p := &parser{source: source, line: 1, variables: map[string]cnf.Variable{}}
	p.next()
	whole := p.formula(0, logic.Nesting{})
	if p.token != "" {
		p.expected("one of & | -> <- <->")
	}
	if p.err != nil {
		return nil, p.err
	}
	if whole.conjuncts == nil {
		whole.conjuncts = []*phrase{whole}
	}
	for _, conjunct := range whole.conjuncts {
		rule := layer.Rule{Sort: layer.Constraint, Text: oneLine(source.Text[conjunct.start:conjunct.end]), File: source.File, Line: conjunct.line}
		p.model.Rules = append(p.model.Rules, logic.Rule{Rule: rule, Holds: conjunct.holds})
	}
	return &p.model, nil
}

// Starts reports whether a text starts as only a formula does: with a negation, a parenthesis, or a name and a sign.
func Starts(text string) bool {
	p := &parser{source: logic.Source{Text: strings.ReplaceAll(text, "\r", "\n")}}
	p.next()
	p.accept("-") // it also starts a clause of DIMACS
	if !p.isAtName() {
		return p.accept("!", "~", "(")
	}
	p.next()
	return p.accept("&", "|", "->", "<-", "<->")
}

// oneLine drops comments and line breaks.
func oneLine(text string) string {
	var words []string
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "%")
		words = append(words, strings.Fields(code)...)
	}
	return strings.Join(words, " ")
}

func (p *parser) fail(format string, arguments ...any) {
	if p.err == nil {
		p.err = logic.Defect(p.source.File, p.line, format, arguments...)
	}
	p.token, p.end = "", len(p.source.Text)
}

func (p *parser) expected(what string) {
	if p.token == "" {
		p.fail("expected %s, found the end of the file", what)
	}
	p.fail("expected %s, found %s", what, logic.Quote(p.token))
}

func isInName(character rune) bool {
	return unicode.In(character, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune("-_.[]$@", character)
}

func (p *parser) isAtName() bool {
	first, _ := utf8.DecodeRuneInString(p.token)
	return first != '-' && isInName(first)
}

func (p *parser) next() {
	rest := strings.TrimLeftFunc(p.source.Text[p.end:], unicode.IsSpace)
	for strings.HasPrefix(rest, "%") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	}
	p.before, p.start = p.end, len(p.source.Text)-len(rest)
	p.token = rest[:tokenLength(rest)]
	p.end = p.start + len(p.token)
	if p.token != "" {
		p.line += strings.Count(p.source.Text[p.before:p.start], "\n")
	}
}

func tokenLength(text string) int {
	for _, arrow := range []string{"<->", "->", "<-"} {
		if strings.HasPrefix(text, arrow) {
			return len(arrow)
		}
	}
	first, size := utf8.DecodeRuneInString(text)
	if first == '-' || !isInName(first) {
		return size
	}
	// No name ends in "-", so that of "a->b" starts the arrow.
	name := text[:len(text)-len(strings.TrimLeftFunc(text, isInName))]
	return len(strings.TrimRight(name, "-"))
}

func (p *parser) accept(signs ...string) bool {
	for _, sign := range signs {
		if p.token == sign {
			p.next()
			return true
		}
	}
	return false
}

// join returns the phrase that starts at the place and ends before the current token.
func (p *parser) join(start place, operator logic.Operator, operands ...*phrase) *phrase {
	var nodes []*logic.Expression
	for _, operand := range operands {
		nodes = append(nodes, operand.holds)
	}
	joined := &phrase{holds: logic.Apply(operator, nodes...), place: start, end: p.before}
	if joined.holds.Depth > logic.DeepestNesting {
		p.fail("%v", logic.ErrTooDeep)
	}
	if operator == logic.And {
		joined.conjuncts = operands
	}
	return joined
}

// joinByArrow is given the two sides in the order of the text.
func (p *parser) joinByArrow(start place, arrow string, sides []*phrase) *phrase {
	if arrow == "<->" {
		return p.join(start, logic.Equivalent, sides...)
	}
	if p.token == "->" || p.token == "<-" {
		p.fail("a second %s in a row needs parentheses, to say which comes first", p.token)
	}
	if arrow == "<-" {
		slices.Reverse(sides)
	}
	return p.join(start, logic.Implies, sides...)
}

// formula reads operands, with the operators between them that are of this level or tighter.
func (p *parser) formula(loosest int, within logic.Nesting) *phrase {
	start := place{p.start, p.line}
	operands := []*phrase{p.operand(within)}
	within.Operators++
	for level := len(operators) - 1; level >= loosest; level-- {
		operator := operators[level].operator
		for sign := p.token; p.accept(operators[level].signs...); sign = p.token {
			operands = append(operands, p.formula(level+1, within))
			if operator == logic.Equivalent || operator == logic.Implies {
				operands = []*phrase{p.joinByArrow(start, sign, operands)}
			}
		}
		if len(operands) > 1 {
			operands = []*phrase{p.join(start, operator, operands...)}
		}
	}
	return operands[0]
}

func (p *parser) operand(within logic.Nesting) *phrase {
	start := place{p.start, p.line}
	if within.IsTooDeep() {
		p.fail("%v", logic.ErrTooDeep)
	}
	within.Brackets++
	switch {
	case p.accept("!", "~", "-"):
		return p.join(start, logic.Not, p.operand(within))
	case p.accept("("):
		inner := p.formula(0, within)
		if !p.accept(")") {
			p.expected(`")" or one of & | -> <- <->`)
		}
		return inner
	}
	return p.atom()
}

func (p *parser) atom() *phrase {
	result := &phrase{holds: &logic.Expression{Name: p.token, Line: p.line}, place: place{p.start, p.line}, end: p.end}
	switch {
	case p.token == "#" || p.token == "?":
		p.fail("%s starts a quantifier, and quantified formulas are read only as QDIMACS", p.token)
	case len(p.token) > logic.LongestName:
		p.fail("%v", logic.NameTooLong(p.token))
	case p.isAtName():
		result.holds.Variable = p.variable(p.token)
		p.next()
	default:
		p.expected(`a variable, "!" or "("`)
	}
	return result
}

// variable keeps the first spelling of a name.
func (p *parser) variable(name string) cnf.Variable {
	key := logic.NameKey(name)
	if p.variables[key] == 0 {
		p.model.Names = append(p.model.Names, name)
		p.variables[key] = cnf.Variable(len(p.model.Names))
	}
	return p.variables[key]
}
