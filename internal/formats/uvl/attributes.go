package uvl

import (
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
)

// list reads items with commas between, in brackets.
func (p *parser) list(opening, closing string, readItem func()) {
	line := p.line
	p.expect(opening)
	for p.text != closing && p.kind != endOfFile {
		readItem()
		if !p.accept(",") {
			break
		}
	}
	p.close(opening, closing, line)
}

func (p *parser) close(opening, closing string, line int) {
	switch {
	case p.accept(closing):
	case p.line == line && p.kind != endOfFile:
		p.expected(logic.Quote(closing))
	default:
		p.failAt(line, "the %s here is not closed where it should be, by line %d", logic.Quote(opening), p.line)
	}
}

// attributes keeps the constraints, and whether the feature is abstract or hidden. The rest constrains nothing.
func (p *parser) attributes(feature *logic.Feature, depth int) {
	p.list("{", "}", func() {
		if depth > 0 && (p.text == "constraint" || p.text == "constraints") {
			p.warnOnce(p.line, "this constraint is inside another attribute; it is applied, but FeatureIDE ignores it, so move it to the section \"constraints\"")
		}
		switch {
		case p.accept("constraint"):
			p.constraint()
		case p.accept("constraints"):
			p.list("[", "]", p.constraint)
		default:
			p.attribute(feature, depth)
		}
	})
}

func (p *parser) attribute(feature *logic.Feature, depth int) {
	line := p.line
	key := p.name()
	if key == "abstract" && depth == 0 {
		feature.Abstract = !strings.EqualFold(p.text, "false")
	}
	if key == "hidden" && depth == 0 {
		feature.Hidden = !strings.EqualFold(p.text, "false")
	}
	// A word on a later line is more likely the next feature, after a brace that is not closed.
	if p.text != "," && p.text != "}" && (p.kind != word || p.line == line || p.text == "true" || p.text == "false") {
		p.value(feature, depth+1)
	}
}

func (p *parser) value(feature *logic.Feature, depth int) {
	switch {
	case depth > logic.DeepestNesting:
		p.fail("%v", logic.ErrTooDeep)
	case p.text == "{":
		p.attributes(feature, depth)
	case p.text == "[":
		p.list("[", "]", func() { p.value(feature, depth+1) })
	case p.kind == quotedName || p.kind == quotedText || p.kind == word:
		p.next()
	case p.isInNumber():
		for p.isInNumber() {
			p.next()
		}
	default:
		p.expected("a value: true, false, a number, a string in single quotes, or a list")
	}
}

func (p *parser) isInNumber() bool {
	return p.kind == number || p.text == "." || p.text == "-" || p.text == "+"
}
