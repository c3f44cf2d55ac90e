// Package featureide reads FeatureIDE's model.xml.
package featureide

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
)

// An element is the start of one, with its line.
type element struct {
	xml.StartElement
	name string
	line int
}

// A parser reads no further after its first failure.
type parser struct {
	source  logic.Source
	decoder *xml.Decoder
	err     error
	warned  map[string]bool // by the format of the warning

	root        *logic.Feature
	constraints []logic.Rule
}

// Parse reads a model. The decoder knows only XML's own five entities, and opens nothing.
func Parse(source logic.Source) (*logic.Model, error) {
	source.Text = withoutDeclaration(source.Text)
	p := &parser{source: source, warned: map[string]bool{}, decoder: xml.NewDecoder(strings.NewReader(source.Text))}
	p.children(p.document)
	if p.root == nil {
		line, _ := p.decoder.InputPos()
		p.fail(line, "the file has no <struct> with a root feature")
	}
	if p.err != nil {
		return nil, p.err
	}
	return logic.FeatureModel(p.root, p.constraints, source.Warn)
}

// Starts reports whether a text starts as XML does, of any sort.
func Starts(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "<") }

// IsModel reports whether the first element of a text is that of a feature model.
func IsModel(text string) bool {
	decoder := xml.NewDecoder(strings.NewReader(withoutDeclaration(strings.ToValidUTF8(text, "?"))))
	for {
		token, err := decoder.RawToken()
		if start, isStart := token.(xml.StartElement); isStart || err != nil {
			return isModel(start.Name.Local)
		}
	}
}

func isModel(root string) bool { return root == "featureModel" || root == "extendedFeatureModel" }

// withoutDeclaration keeps only the line breaks of "<?xml … ?>". The text is UTF-8 by now,
// whatever that says, and version 1.1 differs in nothing that matters here.
func withoutDeclaration(text string) string {
	declaration, rest, isClosed := strings.Cut(text, "?>")
	if !isClosed || !strings.HasPrefix(strings.TrimSpace(declaration), "<?xml ") {
		return text
	}
	return strings.Repeat("\n", strings.Count(declaration, "\n")) + rest
}

func (p *parser) fail(line int, format string, arguments ...any) {
	if p.err == nil {
		p.err = logic.Defect(p.source.File, line, format, arguments...)
	}
}

// warnOnce speaks only of the first defect of a kind.
func (p *parser) warnOnce(line int, format string, arguments ...any) {
	if !p.warned[format] && p.err == nil {
		p.warned[format] = true
		p.source.Warn(logic.Defect(p.source.File, line, format, arguments...))
	}
}

// children visits the elements within the current one, and returns its own text. A visit must read its element to the end.
func (p *parser) children(visit func(*element)) string {
	var text strings.Builder
	for child := p.nextChild(&text); child != nil; child = p.nextChild(&text) {
		visit(child)
	}
	return text.String()
}

// nextChild adds to the text up to the next element. It returns nil at the end of the current one.
func (p *parser) nextChild(text *strings.Builder) *element {
	for p.err == nil {
		line, _ := p.decoder.InputPos()
		token, err := p.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			return &element{token, token.Name.Local, line}
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			return nil
		}
		if err == io.EOF {
			break
		}
		if err != nil {
			p.failOfSyntax(line, err)
		}
	}
	return nil
}

func (p *parser) failOfSyntax(line int, err error) {
	cause := err.Error()
	if syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
		line, cause = syntax.Line, syntax.Msg
	}
	if entity, isEntity := strings.CutPrefix(cause, "invalid character entity "); isEntity && strings.HasSuffix(entity, ";") {
		p.fail(line, "the entity %s is not expanded, as only XML's own are; write out its text", logic.Quote(entity))
	}
	if strings.HasPrefix(cause, "unquoted") && strings.IndexAny(p.source.Text[p.decoder.InputOffset()-1:], logic.TypographicQuotes) == 0 {
		p.fail(line, `an attribute's value is in typographic quotes; use straight ones, as in name="Lamp"`)
	}
	p.fail(line, "this is not well-formed XML: %.200s", cause)
}

func (p *parser) skip(e *element, depth int) {
	p.limit(e, depth)
	p.children(func(child *element) { p.skip(child, depth+1) })
}

func (p *parser) limit(e *element, depth int) {
	if depth > logic.DeepestNesting {
		p.fail(e.line, "%v", logic.ErrTooDeep)
	}
}

// isRemark reports whether the element is known to constrain nothing.
func (e *element) isRemark() bool {
	return slices.Contains([]string{"description", "graphics", "property", "properties", "attribute", "tags", "calculations", "comments", "featureOrder"}, e.name)
}

// skipRemark warns of the first element that is unknown. Plug-ins add such, but it may be a misspelt one.
func (p *parser) skipRemark(e *element, parent string) {
	if !e.isRemark() {
		p.warnOnce(e.line, "<%.80s> is nothing that FeatureIDE puts within <%s>; such elements are skipped, with all that they hold", e.name, parent)
	}
	p.skip(e, 0)
}

func (p *parser) document(e *element) {
	other := map[string]string{
		"feature_model": "SXFM, the format of SPLOT",
		"feature-model": "FaMa's XML",
		"configuration": "a configuration of FeatureIDE",
		"instance":      "XCSP",
	}[e.name]
	switch {
	case other != "":
		p.fail(e.line, "this is %s (<%s>); of XML formats, only FeatureIDE's model.xml is read", other, e.name)
	case !isModel(e.name):
		p.fail(e.line, "this is XML with the root <%.80s>; of XML formats, only FeatureIDE's model.xml is read, which has <featureModel>", e.name)
	}
	p.children(p.section)
}

func (p *parser) section(e *element) {
	switch e.name {
	case "struct":
		p.children(p.rootFeature)
	case "constraints":
		p.children(p.rule)
	case "imports":
		p.children(func(child *element) { p.fail(child.line, "the model imports another, which is read only in UVL") })
	default:
		p.skipRemark(e, "featureModel")
	}
}
