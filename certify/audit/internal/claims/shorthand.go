package claims

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// plainKey returns a key, or a class's name, as the schema spells it.
func plainKey(key string) string { return strings.ReplaceAll(strings.ToLower(key), "_", "-") }

// spellOut turns the short forms that people write into the one that the schema has.
func (f *File) spellOut(node *yaml.Node, path []string) (*yaml.Node, error) {
	key := ""
	if len(path) > 2 {
		key = path[2]
	}
	isText := node.Kind == yaml.ScalarNode && node.Tag != "!!null"
	switch {
	case key == "assume" && f.isTagged(node):
		return nil, f.defect(node.Line, `YAML takes a leading ! for a tag; negate with "-", or put the literal in quotes`)
	case len(path) == 0 && node.Kind == yaml.SequenceNode:
		return mapping(text("claims", node), node), nil
	case len(path) == 0 && isEntry(node):
		return mapping(text("claims", node), list(node)), nil
	case len(path) != 3:
	case (key == "assume" || key == "configurations") && isText:
		return list(node), nil
	case key == "classes" && isText:
		return f.memberships(list(node)), nil
	case key == "classes" && node.Kind == yaml.SequenceNode:
		return f.memberships(node), nil
	}
	return node, nil
}

// isTagged looks at the text too, as the parser drops a lone "!" without a trace.
func (f *File) isTagged(node *yaml.Node) bool {
	if node.Style&yaml.TaggedStyle != 0 {
		return true
	}
	if node.Line > len(f.lines) || !strings.Contains(f.lines[node.Line-1], "! ") {
		return false
	}
	rest := f.lines[node.Line-1]
	for range node.Column - 1 {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	}
	return strings.HasPrefix(rest, "!")
}

func isEntry(node *yaml.Node) bool {
	hasFormula := false
	for index := 0; node.Kind == yaml.MappingNode && index < len(node.Content); index += 2 {
		switch plainKey(node.Content[index].Value) {
		case "claims":
			return false
		case "formula":
			hasFormula = true
		}
	}
	return hasFormula
}

// memberships turns [horn, not matched, {affine: no}] into a verdict for each class. A
// list of anything else is left for the schema to refuse.
func (f *File) memberships(classes *yaml.Node) *yaml.Node {
	verdicts := mapping()
	for _, item := range classes.Content {
		switch {
		case item.Kind == yaml.MappingNode:
			verdicts.Content = append(verdicts.Content, item.Content...)
		case item.Kind == yaml.ScalarNode && item.Tag == "!!str" && !f.isTagged(item):
			class, negated := strings.CutPrefix(plainKey(item.Value), "not ")
			verdicts.Content = append(verdicts.Content, text(class, item), text(strconv.FormatBool(!negated), item))
		default:
			return classes
		}
	}
	return verdicts
}

func text(value string, at *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value, Line: at.Line}
}

func list(item *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.SequenceNode, Content: []*yaml.Node{item}, Line: item.Line}
}

func mapping(keysAndValues ...*yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.MappingNode, Content: keysAndValues}
}
