package layer

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Keyword starts each comment that carries a part of the layer. docs/format/translation.md
// specifies them.
const Keyword = "c satcert/1 "

// The forms of what follows the keyword, for both fmt.Fprintf and fmt.Sscanf.
const (
	SourceForm  = "source %s %q variables %d helpers %d digest %s"
	FileForm    = "file %q"
	NameForm    = "name %d %q"
	AliasForm   = "alias %d %q"
	HelperForm  = "helper %d"
	FeatureForm = "feature %d line %d parent %d group %d mandatory %t abstract %t"
	RuleForm    = "rule %d %s line %d number %d helpers %d %q"
	OwnerForm   = "of %d"
)

// A Comment is a line that starts with the keyword.
type Comment struct {
	Line int
	// Text follows the keyword.
	Text string
	// ClausesBefore is how many clauses have ended before the line.
	ClausesBefore int
}

type restorer[Variable, ClauseID ~int32] struct {
	Layer[Variable, ClauseID]
	helpers int
	digest  string
	file    string
	rules   []Rule
	owners  []RuleID
	owner   RuleID
}

// ErrEdited says that the comments were written for other clauses.
var ErrEdited = errors.New("the clauses are not those that convert wrote, so its comments on rules are ignored, and each clause is a rule")

// Restore replaces the layer of a plain file by the one in its comments. A failure comes
// with its line. After ErrEdited, the layer is plain and has the names and the helpers' marks.
func (l *Layer[Variable, ClauseID]) Restore(comments []Comment, digest string) (line int, err error) {
	r := restorer[Variable, ClauseID]{Layer: *l}
	for _, comment := range comments {
		r.ownUpTo(comment.ClausesBefore)
		if !r.read(comment.Text) {
			return comment.Line, errors.New("this comment of convert's is damaged or out of order; convert the source again, or remove those comments")
		}
	}
	r.ownUpTo(l.Clauses)
	if r.digest != digest {
		for variable := max(r.Own, 0) + 1; variable <= min(r.Own+r.helpers, l.Own); variable++ {
			l.Marked[Variable(variable)] = true
		}
		return comments[0].Line, ErrEdited
	}
	lacksRule := func(feature Feature[Variable]) bool { return int(feature.Group) > len(r.rules) }
	if r.Own < 0 || r.helpers < 0 || r.Own+r.helpers != l.Own || r.Features != nil && len(r.Features) != r.Own || slices.ContainsFunc(r.Features, lacksRule) {
		return comments[0].Line, errors.New("some of convert's comments are missing; convert the source again, or remove those comments")
	}
	r.SetRules(r.rules, r.owners)
	if r.isOneClauseEach() {
		r.Layer.owners = nil
	}
	*l = r.Layer
	return 0, nil
}

func (r *restorer[Variable, ClauseID]) isOneClauseEach() bool {
	for index, rule := range r.rules {
		if rule.Sort != Clause || index >= len(r.owners) || int(r.owners[index]) != index+1 {
			return false
		}
	}
	return r.Format == "dimacs" && len(r.rules) == len(r.owners)
}

func (r *restorer[Variable, ClauseID]) ownUpTo(clauses int) {
	for len(r.owners) < clauses {
		r.owners = append(r.owners, r.owner)
	}
}

// read reports whether the comment is sound.
func (r *restorer[Variable, ClauseID]) read(text string) bool {
	scan := func(form string, fields ...any) bool {
		_, err := fmt.Sscanf(text, form, fields...)
		return err == nil
	}
	var variable Variable
	switch word, _, _ := strings.Cut(text, " "); word {
	case "source":
		isSound := scan(SourceForm, &r.Format, &r.File, &r.Own, &r.helpers, &r.digest)
		r.file, r.IsConverted = r.File, true
		// The plain comments are for other tools, and a feature may have a name that means more there.
		clear(r.Marked)
		clear(r.Aliases)
		return isSound
	case "file":
		return scan(FileForm, &r.file)
	case "name":
		var name string
		isSound := scan(NameForm, &variable, &name)
		r.Names[variable] = name
		return isSound && variable > 0 && int(variable) <= r.Own
	case "alias":
		var literal int32
		var alias string
		isSound := scan(AliasForm, &literal, &alias)
		r.addAlias(alias, literal)
		return isSound
	case "helper":
		isSound := scan(HelperForm, &variable)
		r.Marked[variable] = true
		return isSound && variable > 0 && int(variable) <= r.Own
	case "feature":
		f := Feature[Variable]{File: r.file}
		isSound := scan(FeatureForm, &variable, &f.Line, &f.Parent, &f.Group, &f.Mandatory, &f.Abstract)
		r.Features = append(r.Features, f)
		return isSound && int(variable) == len(r.Features) && f.Group >= 0 && f.Parent < variable && f.Parent >= min(variable-1, 1)
	case "rule":
		rule := Rule{File: r.file}
		isSound := scan(RuleForm, &r.owner, &rule.Sort, &rule.Line, &rule.Number, &rule.HelpersBefore, &rule.Text)
		r.rules = append(r.rules, rule)
		return isSound && int(r.owner) == len(r.rules)
	case "of":
		return scan(OwnerForm, &r.owner) && r.owner >= 0 && int(r.owner) <= len(r.rules)
	}
	return false
}
