package configuration

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/satcert/satcert/internal/running/lazy"
)

// The text is UTF-8 by now, whatever its declaration says.
var xmlDeclaration = lazy.Regexp(`^\s*<\?xml\s[^>]*>`)

// readXML reads FeatureIDE's <configuration>. A feature that is absent or undefined is left open.
func (p *parser) readXML(text string) error {
	declaration := xmlDeclaration().FindString(text)
	decoder := xml.NewDecoder(strings.NewReader(strings.Repeat("\n", strings.Count(declaration, "\n")) + text[len(declaration):]))
	for hasRoot := false; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
			return p.defect(syntax.Line, "this is not well-formed XML: %s", syntax.Msg)
		}
		element, isElement := token.(xml.StartElement)
		switch {
		case err == io.EOF && hasRoot:
			return nil
		case err != nil, isElement && !hasRoot && element.Name.Local != "configuration" && element.Name.Local != "extendedConfiguration":
			return p.defect(line, "this XML is no configuration of FeatureIDE, which starts with <configuration>")
		case isElement && !hasRoot:
			hasRoot = true
		case isElement && element.Name.Local != "attribute": // no rule speaks of an attribute
			if err := p.readFeature(element, line); err != nil {
				return err
			}
		}
	}
}

// readFeature refuses what FeatureIDE would pass over, since a misspelt choice would then go unchecked.
func (p *parser) readFeature(element xml.StartElement, line int) error {
	if element.Name.Local != "feature" {
		return p.defect(line, "a configuration holds only <feature> elements, and this is <%.60s>", element.Name.Local)
	}
	at, isSelected, isUnselected := Mention{Line: line}, false, false
	for _, attribute := range element.Attr {
		switch key, value := attribute.Name.Local, attribute.Value; {
		case key == "name":
			at.Name = value
		case key != "manual" && key != "automatic":
			return p.defect(line, "unknown attribute %.60q; a <feature> has name, manual and automatic", key)
		case value == "selected":
			isSelected = true
		case value == "unselected":
			isUnselected = true
		case value != "undefined":
			return p.defect(line, "%s is selected, unselected or undefined, and not %.60q", key, value)
		}
	}
	switch {
	case at.Name == "":
		return p.defect(line, "the <feature> has no name")
	case isSelected && isUnselected:
		return p.defect(line, "%.200q is both selected and unselected", at.Name)
	case isSelected || isUnselected || !p.has(at.Name):
		return p.choose(at, isSelected)
	}
	return nil
}

var listedName = lazy.Regexp(`"[^"]*"?|\S+`)

// readList reads FeatureIDE's list of names. FeatureIDE writes every concrete feature that is
// selected and no abstract one, so a concrete feature that is absent is switched off.
func (p *parser) readList(text string) error {
	p.IsComplete = true
	for index, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		items := listedName().FindAllString(line, -1)
		if p.has(line) {
			items = []string{line} // a name with spaces, typed without its quotes
		} else if strings.HasPrefix(line, "#") {
			continue
		}
		for _, item := range items {
			name, isQuoted := strings.CutPrefix(item, `"`)
			if isQuoted && !strings.HasSuffix(name, `"`) {
				return p.defect(index+1, "a quotation mark is not closed")
			} else if isQuoted {
				item = strings.TrimSuffix(name, `"`)
			}
			if err := p.choose(Mention{item, index + 1}, true); err != nil {
				return err
			}
		}
	}
	return nil
}
