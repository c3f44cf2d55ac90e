package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// A located value remembers its line, for errors.
type located struct {
	Text string
	Line int
}

func (l *located) UnmarshalYAML(node *yaml.Node) error {
	l.Line = node.Line
	return node.Decode(&l.Text)
}

func (l located) String() string { return l.Text }

// A class is one class.yaml. docs/adding-a-class.md describes its keys.
type class struct {
	Name             located      `yaml:"name"`
	GoName           string       `yaml:"go-name"`
	Summary          string       `yaml:"summary"`
	Theme            located      `yaml:"theme"`
	Implies          []located    `yaml:"implies"`
	Consults         []located    `yaml:"consults"`
	Solves           bool         `yaml:"solves"`
	IsSatisfiability bool         `yaml:"is-satisfiability"`
	Shape            *shape       `yaml:"shape"`
	Enumeration      *enumeration `yaml:"enumeration"`
	NoDelay          string       `yaml:"no-delay"`
	CountsModels     bool         `yaml:"counts-models"`
	Models           *fixedCount  `yaml:"models"`
	NeedsSearch      bool         `yaml:"needs-search"`
	OnRequest        bool         `yaml:"on-request"`
	Incomplete       bool         `yaml:"incomplete"`
	SeesTautologies  bool         `yaml:"sees-tautologies"`
	Member           []*form      `yaml:"member"`
	NonMember        []*form      `yaml:"non-member"`

	Folder        string   `yaml:"-"`
	HasProver     bool     `yaml:"-"`
	HasDefinition bool     `yaml:"-"`
	Closure       []*class `yaml:"-"` // the classes that it implies, directly or not
	file          string
	shapeAlone    bool
}

type shape struct {
	AtMost int     `yaml:"at-most"`
	Of     located `yaml:"of"`
}

// Go returns the shape as an expression.
func (s shape) Go() string {
	return fmt.Sprintf("certificate.Shape{Positive: %t, Negative: %t, AtMost: %d}", s.Of.Text != "negative", s.Of.Text != "positive", s.AtMost)
}

type fixedCount struct {
	Exactly uint32 `yaml:"exactly"`
	Defines bool   `yaml:"defines"`
}

type enumeration struct {
	Rank           int       `yaml:"rank"`
	Delay          string    `yaml:"delay"`
	ProjectedDelay string    `yaml:"projected-delay"`
	Splits         []located `yaml:"splits"`
	NoticedBy      located   `yaml:"noticed-by"`
}

// A form is one kind of witness for one side of a class.
type form struct {
	Name     located     `yaml:"form"`
	Witness  yaml.Node   `yaml:"witness"`
	Optional []located   `yaml:"optional"`
	Check    []yaml.Node `yaml:"check"`
	Says     located     `yaml:"says"`

	Class  *class  `yaml:"-"`
	Answer string  `yaml:"-"` // the name of a certificate.Answer
	Fields []field `yaml:"-"`
	Calls  []call  `yaml:"-"`
}

// Forms returns the forms for yes and then those for no.
func (c *class) Forms() []*form { return slices.Concat(c.Member, c.NonMember) }

// IsPlain reports whether classify tests the class without being asked to.
func (c *class) IsPlain() bool { return !c.NeedsSearch && !c.OnRequest }

// GoName returns the name of the form's witness type.
func (f *form) GoName() string { return f.Class.GoName + camel(f.Name.Text) }

func (c *class) errorAt(line int, format string, arguments ...any) error {
	return fmt.Errorf("%s:%d: %s", c.file, max(line, 1), fmt.Sprintf(format, arguments...))
}

// shapeMember and shapeNonMember stand in for the sides that a class defined by
// its shape leaves out.
const (
	shapeMember = `
- form: fits
  check: [has-shape: shape]
  says: every clause has the shape of the class`
	shapeNonMember = `
- form: backdoor
  witness: {clause: clause, backdoor: variables}
  check: [breaks-shape: [clause, shape], is-backdoor: [backdoor, shape]]
  says: "{{clause .Clause}} has %[1]s; assigning this backdoor puts it in the class: {{variables .Backdoor}}"
- form: clause
  witness: {clause: clause}
  check: [breaks-shape: [clause, shape]]
  says: "{{clause .Clause}} has %[1]s"`
)

func (s shape) excess() string {
	kind := strings.TrimPrefix(s.Of.Text+" literal", "any ")
	if s.AtMost != 1 {
		kind += "s"
	}
	return fmt.Sprintf("more than %d %s", s.AtMost, kind)
}

func readClasses(directory string, rules ruleSet) ([]*class, error) {
	paths, _ := filepath.Glob(filepath.Join(directory, "*", "class.yaml"))
	var classes []*class
	for _, path := range paths {
		c, err := readClass(path)
		if err != nil {
			return nil, err
		}
		if err := c.resolve(rules); err != nil {
			return nil, err
		}
		classes = append(classes, c)
	}
	return link(classes)
}

var (
	yamlPlace      = regexp.MustCompile(`(?s)^yaml:.*?line (\d+): ([^\n]*).*`)
	yamlUnknownKey = regexp.MustCompile(`field (\S+) not found in type \S+`)
)

func readClass(path string) (*class, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	provers, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*.go"))
	c := &class{file: path, Folder: filepath.Base(filepath.Dir(path)), HasProver: len(provers) > 0}
	_, missing := os.Stat(filepath.Join(filepath.Dir(path), "testdata", "definition.go"))
	c.HasDefinition = missing == nil
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(c); err != nil {
		message := yamlUnknownKey.ReplaceAllString(err.Error(), `unknown key "$1"`)
		if !yamlPlace.MatchString(message) {
			return nil, c.errorAt(1, "%s", message)
		}
		return nil, fmt.Errorf("%s:%s", path, yamlPlace.ReplaceAllString(message, "$1: $2"))
	}
	if c.GoName == "" {
		c.GoName = camel(c.Name.Text)
	}
	c.shapeAlone = c.Shape != nil && c.Member == nil && c.NonMember == nil
	if c.Shape != nil && c.Member == nil {
		err = yaml.Unmarshal([]byte(shapeMember), &c.Member)
	}
	if c.Shape != nil && c.NonMember == nil && err == nil {
		err = yaml.Unmarshal(fmt.Appendf(nil, shapeNonMember, c.Shape.excess()), &c.NonMember)
	}
	return c, err
}

// camel turns "pure-literal" into "PureLiteral".
func camel(name string) string {
	var result strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '-' }) {
		result.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return result.String()
}
