// Package configuration reads the files in which other tools save a choice of features.
// docs/reference/audit.md says what each format means.
package configuration

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/featureide"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Configuration is what one file says of the variables of a feature model.
type Configuration struct {
	// Choices are the values that the file states, each variable once.
	Choices []cnf.Literal
	// Rest switches off each concrete feature to which the file gives no value.
	Rest []cnf.Literal
	// IsComplete says that the format means Rest. Otherwise those features are left open.
	IsComplete bool

	// UnknownSelected and UnknownOthers are the names that the model lacks.
	UnknownSelected, UnknownOthers []Mention
	// Inexact are Kconfig's options with a value for which the model has no variable.
	Inexact []Mention
}

// A Mention is a name at its place in the file.
type Mention struct {
	Name string
	Line int
}

// A Reader reads any number of configurations of one model.
type Reader struct {
	formula *cnf.Formula
	// Names finds the model's variables.
	Names    *names.Index
	concrete []cnf.Variable
}

// NewReader indexes the model's names.
func NewReader(formula *cnf.Formula) (*Reader, error) {
	if len(formula.Layer().Names) == 0 {
		return nil, errors.New(`a configuration gives names, and the formula has none; in DIMACS a comment such as "c 1 Lamp" names a variable`)
	}
	projection, err := formula.Projection()
	if err != nil {
		return nil, err
	}
	reader, tree := &Reader{formula: formula, Names: names.NewIndex(formula)}, formula.Layer().Features
	for _, variable := range rules.Features(formula) {
		_, isProjected := slices.BinarySearch(projection, variable)
		isAbstract := tree != nil && tree[variable-1].Abstract
		if formula.Name(variable) != "" && !isAbstract && (isProjected || projection == nil) {
			reader.concrete = append(reader.concrete, variable)
		}
	}
	return reader, nil
}

// Read tells the format by the content, or else by the ending of the file's name.
func (r *Reader) Read(input io.Reader, file string) (*Configuration, error) {
	text, err := formulas.PlainText(input, file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	p := &parser{Reader: r, file: file, chosen: map[cnf.Variable]choice{}}
	text = strings.ReplaceAll(text, "\u00a0", " ")
	switch {
	case strings.TrimSpace(text) == "":
		err = p.defect(1, "the file is empty; if it is a list that selects nothing, give it a comment line that starts with #")
	case featureide.Starts(text):
		err = p.readXML(text)
	case kconfigSign().MatchString(text) && !csvName().MatchString(file):
		err = p.readKconfig(text)
	case csvName().MatchString(file) || csvSign().MatchString(text):
		err = p.readCSV(text)
	default:
		err = p.readList(text)
	}
	for _, variable := range r.concrete {
		if _, isChosen := p.chosen[variable]; !isChosen {
			p.Rest = append(p.Rest, variable.Literal(false))
		}
	}
	return &p.Configuration, err
}

// A parser fills in one configuration.
type parser struct {
	*Reader
	Configuration
	file   string
	chosen map[cnf.Variable]choice
}

type choice struct {
	literal cnf.Literal
	line    int
}

func (p *parser) defect(line int, format string, arguments ...any) error {
	return &cnf.Defect{File: p.file, Line: line, Cause: fmt.Sprintf(format, arguments...)}
}

func (p *parser) has(name string) bool { return p.Names.Named(name) != nil }

// choose gives a value to the variable of that name, or notes that there is none.
func (p *parser) choose(at Mention, isSelected bool) error {
	literals := p.Names.Named(at.Name)
	switch {
	case len(literals) > 1:
		return p.defect(at.Line, "several variables of the formula are named %.200q", at.Name)
	case literals == nil && isSelected:
		p.UnknownSelected = append(p.UnknownSelected, at)
		return nil
	case literals == nil:
		p.UnknownOthers = append(p.UnknownOthers, at)
		return nil
	}
	l := literals[0]
	if !isSelected {
		l = -l
	}
	earlier, isRepeated := p.chosen[l.Variable()]
	if !isRepeated {
		p.chosen[l.Variable()] = choice{l, at.Line}
		p.Choices = append(p.Choices, l)
	} else if earlier.literal != l {
		return p.defect(at.Line, "%.200q has the opposite value on line %d", at.Name, earlier.line)
	}
	return nil
}
