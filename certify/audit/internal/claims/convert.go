package claims

import (
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"gopkg.in/yaml.v3"
)

// deepest is more levels than the schema has. It also ends an alias inside itself.
const deepest = 8

// A converter writes YAML as JSON for the schema, and notes each value's line.
type converter struct {
	*File
	json []byte
	// nodesLeft and the bound on json keep aliases from multiplying a small file.
	nodesLeft int
}

func (c *converter) enter(node *yaml.Node, depth int) (*yaml.Node, error) {
	c.nodesLeft--
	if c.nodesLeft < 0 || len(c.json) > 4*largestFile {
		return nil, c.defect(node.Line, "the aliases expand to too much text")
	} else if depth > deepest {
		return nil, c.defect(node.Line, "the values are nested more than %d deep", deepest)
	} else if node.Kind == yaml.AliasNode {
		return node.Alias, nil
	}
	return node, nil
}

func (c *converter) convert(node *yaml.Node, path []string, line int) error {
	node, err := c.enter(node, len(path))
	if err != nil {
		return err
	}
	node, err = c.spellOut(node, path)
	if err != nil {
		return err
	}
	c.places[pathKey(path)] = (place{line, len(c.places)})
	switch node.Kind {
	case yaml.MappingNode:
		c.json = append(c.json, '{')
		err = c.members(node, path, map[string]bool{}, 0)
		c.close('}')
	case yaml.SequenceNode:
		c.json = append(c.json, '[')
		for index, item := range node.Content {
			if err := c.convert(item, append(path, strconv.Itoa(index)), item.Line); err != nil {
				return err
			}
			c.json = append(c.json, ',')
		}
		c.close(']')
	default:
		c.scalar(node, path)
	}
	return err
}

func (c *converter) close(bracket byte) {
	if last := len(c.json) - 1; c.json[last] == ',' {
		c.json = c.json[:last]
	}
	c.json = append(c.json, bracket)
}

// members writes a mapping's own keys, and then those that "<<" merges into it.
func (c *converter) members(node *yaml.Node, path []string, written map[string]bool, merges int) error {
	var merged []*yaml.Node
	isOwn := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		key, err := c.enter(pair[0], 0)
		if err != nil {
			return err
		}
		name := plainKey(key.Value)
		switch value := pair[1]; {
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case key.Kind != yaml.ScalarNode || len(key.Value) > 200:
			return c.defect(key.Line, "a key must be a name")
		case isOwn[name]:
			return c.defect(key.Line, "the key %.60q is given twice; put a second claim of that kind in an entry of its own", key.Value)
		case !written[name]:
			written[name] = true
			c.quote(name)
			c.json = append(c.json, ':')
			if err := c.convert(value, append(path, name), key.Line); err != nil {
				return err
			}
			c.json = append(c.json, ',')
		}
		isOwn[name] = true
	}
	for _, source := range merged {
		source, err := c.enter(source, merges)
		if err != nil {
			return err
		} else if source.Kind != yaml.MappingNode {
			return c.defect(source.Line, "only keys with values can be merged")
		} else if err := c.members(source, path, written, merges+1); err != nil {
			return err
		}
	}
	return nil
}

// scalar goes by what the place calls for and not by what the text looks like, so
// a count keeps all its digits, and a file may be called 12 or no.
func (c *converter) scalar(node *yaml.Node, path []string) {
	wantsBoolean := len(path) > 2 && slices.Contains([]string{"classes", "all-models", "samples", "no-projection"}, path[2])
	switch word := strings.ToLower(strings.TrimSpace(node.Value)); {
	case node.Tag == "!!null":
		c.json = append(c.json, "null"...)
	case wantsBoolean && (word == "true" || word == "yes"):
		c.json = append(c.json, "true"...)
	case wantsBoolean && (word == "false" || word == "no"):
		c.json = append(c.json, "false"...)
	case len(path) == 3 && path[2] == "status":
		c.quote(strings.TrimSuffix(word, "isfiable"))
	case len(path) == 3 && path[2] == "proof-format":
		c.quote(word)
	default:
		c.quote(node.Value)
	}
}

func (c *converter) quote(text string) {
	c.json, _ = jsontext.AppendQuote(c.json, text) // the parser gives only valid UTF-8
}
