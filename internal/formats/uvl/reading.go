package uvl

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/cnf"
)

// Conventions settle the two things in which the writers of UVL differ.
type conventions struct {
	tabWidth int
	// hasEscapes lets \" stand for a quote within attributes, as it does in the strings of older files.
	hasEscapes bool
}

// A reading is one attempt at a model. The parsers of the model and of its imports share it.
type reading struct {
	conventions
	importer

	root        *logic.Feature
	constraints []logic.Rule
	failure     *cnf.Defect
	warnings    []*cnf.Defect
	warned      map[string]bool // by the format of the warning

	// These say that other conventions would give another reading.
	metEscape bool
	tabDoubt  *cnf.Defect // one of the warnings, or nil
}

// Parse reads a model and the files that it imports.
func Parse(source logic.Source) (*logic.Model, error) {
	files := map[string]*importedFile{}
	readBy := func(by conventions) *reading {
		r := &reading{conventions: by, warned: map[string]bool{}, importer: importer{source: source, files: files, wasPlaced: map[string]bool{}}}
		var err error
		r.root, err = r.parseFile(source.File, "", "", source.Text, 0)
		r.failure, _ = errors.AsType[*cnf.Defect](err)
		return r
	}
	r := readBy(conventions{tabWidth: usualTabWidth, hasEscapes: true})
	if r.failure != nil && r.metEscape {
		// In today's grammar a backslash is a character like any other, so a name may end in one.
		if other := readBy(conventions{tabWidth: usualTabWidth}); other.failure == nil || other.failure.Line > r.failure.Line {
			r = other
		}
	}
	if r.failure != nil && r.tabDoubt != nil {
		r.blameTabs(readBy)
	}
	for _, warning := range r.warnings {
		source.Warn(warning)
	}
	if r.failure != nil {
		return nil, r.failure
	}
	return logic.FeatureModel(r.root, r.constraints, source.Warn)
}

// blameTabs adds to the failure if tabs of another width would mend it.
func (r *reading) blameTabs(readBy func(conventions) *reading) {
	for _, width := range otherTabWidths {
		if readBy(conventions{tabWidth: width, hasEscapes: r.hasEscapes}).failure == nil {
			r.failure.Cause += fmt.Sprintf("; the cause is a mix of tabs and spaces, which needs a tab width of %d, while UVL's is %d; %s", width, usualTabWidth, indentAlike)
			r.warnings = slices.DeleteFunc(r.warnings, func(warning *cnf.Defect) bool { return warning == r.tabDoubt })
			return
		}
	}
}

// warnOnce speaks only of the first defect of a kind.
func (p *parser) warnOnce(line int, format string, arguments ...any) {
	if !p.warned[format] && p.err == nil {
		p.warned[format] = true
		p.warnings = append(p.warnings, logic.Defect(p.file, line, format, arguments...))
	}
}
