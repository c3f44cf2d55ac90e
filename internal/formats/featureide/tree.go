package featureide

import (
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/layer"
)

func (e *element) isFeature() bool {
	return e.name == "feature" || e.name == "and" || e.name == "or" || e.name == "alt"
}

func (e *element) attribute(name string) string {
	for _, attribute := range e.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (e *element) is(attribute string) bool { return strings.EqualFold(e.attribute(attribute), "true") }

func (p *parser) rootFeature(e *element) {
	switch {
	case !e.isFeature():
		p.skipRemark(e, "struct")
	case p.root != nil:
		p.fail(e.line, "a second root feature; the first is on line %d", p.root.Line)
	default:
		p.root = p.feature(e, 0)
	}
}

func (p *parser) feature(e *element, depth int) *logic.Feature {
	p.limit(e, depth)
	feature := p.childless(e)
	p.children(func(child *element) {
		if !child.isFeature() {
			p.skipRemark(child, e.name)
			return
		}
		sort := groupSort(e, child)
		if len(feature.Groups) == 0 || feature.Groups[len(feature.Groups)-1].Sort != sort {
			feature.Groups = append(feature.Groups, &logic.Group{Sort: sort, File: feature.File, Line: e.line})
		}
		group := feature.Groups[len(feature.Groups)-1]
		group.Members = append(group.Members, p.feature(child, depth+1))
	})
	return feature
}

// childless returns what the element's attributes say.
func (p *parser) childless(e *element) *logic.Feature {
	if e.attribute("name") == "" {
		p.fail(e.line, "the <%s> has no name", e.name)
	}
	p.reviewAttributes(e, "name", "mandatory", "abstract", "hidden")
	for _, flag := range []string{"mandatory", "abstract", "hidden"} {
		switch value := e.attribute(flag); {
		case e.is(flag) && value != "true":
			p.warnOnce(e.line, `%s=%s is read as true, but FeatureIDE reads it as false; write "true" in lower case`, flag, logic.Quote(value))
		case !e.is(flag) && value != "" && !strings.EqualFold(value, "false"):
			p.warnOnce(e.line, `%s=%s is neither "true" nor "false", and is read as false`, flag, logic.Quote(value))
		}
	}
	return &logic.Feature{
		Name: e.attribute("name"), File: p.source.File, Line: e.line,
		Abstract: e.is("abstract"), Hidden: e.is("hidden"), SaysMandatory: e.is("mandatory"),
	}
}

// reviewAttributes warns of one that may be misspelt. Older files place features and rules by
// coordinates, and an attribute in a namespace is some other tool's.
func (p *parser) reviewAttributes(e *element, known ...string) {
	for _, attribute := range e.Attr {
		name := attribute.Name.Local
		if !slices.Contains(known, name) && name != "coordinates" && name != "xmlns" && attribute.Name.Space == "" {
			p.warnOnce(e.line, "%s is no attribute that FeatureIDE gives to <%s>; such attributes are ignored", logic.Quote(name), e.name)
		}
	}
}

// groupSort ignores "mandatory" within <or> and <alt>, as FeatureIDE does, which often writes it there.
func groupSort(parent, child *element) layer.Sort {
	switch {
	case parent.name == "or":
		return layer.Or
	case parent.name == "alt":
		return layer.Alternative
	case child.is("mandatory"):
		return layer.Mandatory
	}
	return ""
}
