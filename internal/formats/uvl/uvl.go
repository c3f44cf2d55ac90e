// Package uvl reads the Universal Variability Language at its Boolean level.
package uvl

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/layer"
)

// A parser reads one file.
type parser struct {
	scanner
	*reading
	// path is within the model's folder, and prefix starts the names of the file's features.
	path, prefix string
	namespace    string // as its logic.NameKey
	imports      []*importLine
	byAlias      map[string]*importLine // by logic.NameKey
}

// parseFile returns the file's tree, whose root will be at this depth.
func (r *reading) parseFile(file, path, prefix, text string, depth int) (root *logic.Feature, err error) {
	p := &parser{reading: r, path: path, prefix: prefix, byAlias: map[string]*importLine{}}
	p.scanner = scanner{token: token{kind: endOfLine, line: 1}, file: file, rest: text, restLine: 1, hasEscapes: r.hasEscapes}
	p.startLine()
	for p.kind != endOfFile {
		indent := p.indent
		switch {
		case root == nil && p.accept("namespace"):
			p.readNamespace()
		case root == nil && p.accept("include"):
			p.section(indent, p.skipLanguageLevel)
		case root == nil && p.accept("imports"):
			p.section(indent, p.readImport)
		case root == nil && p.accept("features"):
			root = p.tree(indent, depth)
		case root != nil && p.accept("constraints"):
			p.section(indent, p.constraint)
		case root == nil:
			p.expected(`UVL's "namespace", "include", "imports" or "features"`)
		default:
			p.expected(`"constraints" or a line that is indented further`)
		}
	}
	if root == nil {
		p.fail(`the file has no "features"`)
	}
	p.warnOfIdleImports()
	r.metEscape = r.metEscape || p.scanner.metEscape
	return root, p.err
}

func (p *parser) section(indent indentation, readLine func()) {
	p.endLine()
	for p.isIndentedBeyond(indent) {
		readLine()
		p.endLine()
	}
}

// readNamespace takes any text, as tools write a file's name there and it constrains nothing.
func (p *parser) readNamespace() {
	var text strings.Builder
	for ; p.kind != endOfLine && p.kind != endOfFile; p.next() {
		text.WriteString(strings.Trim(p.text, `"`))
	}
	p.namespace = logic.NameKey(text.String())
	p.endLine()
}

// skipLanguageLevel lets a file include any level. What it then uses of one is refused in its place.
func (p *parser) skipLanguageLevel() {
	if !slices.Contains([]string{"Boolean", "Arithmetic", "Type"}, p.text) {
		p.expected(`the language level "Boolean", "Arithmetic" or "Type"`)
	}
	for p.kind == word || p.text == "." || p.text == "-" || p.text == "*" {
		p.next()
	}
}

// reference reads names with dots between.
func (p *parser) reference() (names []string) {
	for {
		names = append(names, p.name())
		if !p.accept(".") {
			return names
		}
	}
}

func (p *parser) name() string {
	name := p.text
	switch {
	case p.kind == number:
		p.fail("the name %s starts with a digit, so it needs double quotes", logic.Quote(name))
	case p.kind == quotedName && len(name) > len(`""`) && !strings.Contains(name, "\n"):
		name = name[1 : len(name)-1]
	case p.kind == quotedText:
		p.fail("expected a name, found the string %s; a name takes double quotes", logic.Quote(name))
	case p.kind != word:
		p.expected("a name")
	}
	p.next()
	return name
}

func (p *parser) tree(indent indentation, depth int) *logic.Feature {
	p.endLine()
	if !p.isIndentedBeyond(indent) {
		p.expected(`the root feature, indented further than "features"`)
	}
	root := p.feature(depth)
	if p.isIndentedBeyond(indent) {
		p.fail("%s is beside the root; a model has one root, and its groups are indented further", logic.Quote(p.text))
	}
	return root
}

func (p *parser) feature(depth int) *logic.Feature {
	indent, line := p.indent, p.line
	if depth > logic.DeepestNesting {
		p.fail("%v", logic.ErrTooDeep)
	}
	if _, isGroup := groupSort(p.text); isGroup {
		p.fail("expected a feature, found the group %s; a group is indented under a feature, and a feature of that name needs double quotes", logic.Quote(p.text))
	}
	feature := p.place(p.typedReference(), line, depth)
	if p.text == "cardinality" {
		p.fail("%s has a feature cardinality, which is beyond the Boolean level", logic.Quote(feature.Name))
	}
	if p.text == "{" {
		p.attributes(feature, 0)
	}
	if p.kind == word || p.kind == number || p.kind == sign {
		p.failAfter("the feature", feature.Name)
	}
	p.endLine()
	p.block(indent, func() { feature.Groups = append(feature.Groups, p.group(depth)) })
	return feature
}

func (p *parser) typedReference() []string {
	first, line := p.text, p.line
	names := p.reference()
	isType := slices.Contains([]string{"Boolean", "Integer", "Real", "String"}, first)
	if isType && len(names) == 1 && (p.kind == word || p.kind == quotedName) {
		names = p.reference()
		if first != "Boolean" {
			p.warnOnce(line, "%s has the type %s; such a feature counts as selected or not, whatever its value", logic.Quote(strings.Join(names, ".")), first)
		}
	}
	if strings.Contains(names[len(names)-1], ".") {
		p.warnOnce(line, "the name %s holds a dot, which UVL does not allow; such a name is read as it stands", logic.Quote(names[len(names)-1]))
	}
	return names
}

func groupSort(text string) (sort layer.Sort, isGroup bool) {
	switch text {
	case "optional":
		return "", true
	case "mandatory", "or", "alternative":
		return layer.Sort(text), true
	}
	return layer.Cardinality, text == "["
}

func (p *parser) group(depth int) *logic.Group {
	indent := p.indent
	sort, isGroup := groupSort(p.text)
	if !isGroup {
		p.expected(`a group: "mandatory", "optional", "or", "alternative" or a cardinality such as [1..2]`)
	}
	group := &logic.Group{Sort: sort, File: p.file, Line: p.line}
	p.next()
	if sort == layer.Cardinality {
		group.Least, group.Most = p.bounds()
	}
	p.endLine()
	p.block(indent, func() { group.Members = append(group.Members, p.feature(depth+1)) })
	if group.Members == nil {
		p.failAt(group.Line, "the group has no feature indented under it")
	}
	if group.Least > min(group.Most, len(group.Members)) {
		p.warnOnce(group.Line, "no choice of this group's features meets its bounds, so its parent can never be selected")
	}
	return group
}

// bounds reads what follows the "[" of a cardinality.
func (p *parser) bounds() (least, most int) {
	least = p.bound()
	switch {
	case !p.accept(".."):
		most = least
	case p.accept("*"):
		most = math.MaxInt32
	default:
		most = p.bound()
	}
	p.expect("]")
	return least, most
}

func (p *parser) bound() int {
	bound, err := strconv.ParseUint(p.text, 10, 31)
	if err != nil {
		p.expected("a bound from 0 to 2147483647")
	}
	p.next()
	return int(bound)
}

// Starts reports whether a text starts with the keyword of a section.
func Starts(text string) bool {
	s := scanner{token: token{kind: endOfLine}, rest: strings.ReplaceAll(text, "\r", "\n")}
	s.startLine()
	if s.accept("namespace") {
		return s.kind == word || s.kind == quotedName || s.kind == number
	}
	return (s.accept("include") || s.accept("imports") || s.accept("features")) && s.kind == endOfLine
}
