package layer

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Keyword starts each comment that carries a part of the layer. docs/format/translation.md
// specifies them.
const Keyword = "c satcert/1 "

// The forms of what follows the keyword, for both fmt.Fprintf and fmt.Sscanf.
const (
	SourceForm  = "source %s %q variables %d helpers %d rules %d digest %s"
	FileForm    = "file %q"
	NameForm    = "name %d %q"
	AliasForm   = "alias %d %q"
	HelperForm  = "helper %d"
	FeatureForm = "feature %d line %d parent %d group %d mandatory %t abstract %t"
	RuleForm    = "rule %d %s line %d number %d helpers %d clauses %d %q"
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
	variables int // of the file, with the helpers
	helpers   int
	digest    string
	file      string
	rules     []Rule
	sizes     []int // of the rules, in clauses
	ruleCount int
	owners    []RuleID
	owner     RuleID
}

// Restore replaces the layer of a plain file by the one in its comments. If they do not fit
// its clauses, it returns the line to blame. The layer then stays plain, with marks on the helpers.
func Restore[Variable, ClauseID, Literal ~int32](l *Layer[Variable, ClauseID], comments []Comment, digest string, clauses iter.Seq2[ClauseID, []Literal]) (unfitLine int) {
	r := restorer[Variable, ClauseID]{Layer: *l, variables: l.Own}
	for _, comment := range comments {
		r.ownUpTo(comment.ClausesBefore)
		if !r.read(comment.Text) && unfitLine == 0 {
			unfitLine = comment.Line
		}
	}
	if unfitLine == 0 {
		r.ownUpTo(l.Clauses)
		r.SetRules(r.rules, r.owners)
	}
	if unfitLine != 0 || r.digest != digest || !r.isWhole() || !definesHelpers(&r.Layer, r.helpers, clauses) {
		for variable := max(r.Own, 0) + 1; variable <= min(r.Own+r.helpers, l.Own); variable++ {
			l.Marked[Variable(variable)] = true
		}
		return cmp.Or(unfitLine, comments[0].Line)
	}
	if r.isOneClauseEach() {
		r.Layer.owners = nil
	}
	*l = r.Layer
	return 0
}

// isWhole notices comments that are lost, or that some tool has moved away from their clauses.
func (r *restorer[Variable, ClauseID]) isWhole() bool {
	for index, size := range r.sizes {
		if len(r.ClausesOf(RuleID(index+1))) != size {
			return false
		}
	}
	lacksRule := func(feature Feature[Variable]) bool { return int(feature.Group) > len(r.rules) }
	hasTree := len(r.Features) == r.Own && !slices.ContainsFunc(r.Features, lacksRule)
	return r.Own >= 0 && r.helpers >= 0 && r.Own+r.helpers == r.variables && len(r.rules) == r.ruleCount && (hasTree || r.Features == nil)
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

func (r *restorer[Variable, ClauseID]) has(variable Variable) bool {
	return variable > 0 && int(variable) <= min(r.Own, r.variables)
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
		isSound := scan(SourceForm, &r.Format, &r.File, &r.Own, &r.helpers, &r.ruleCount, &r.digest)
		r.file, r.IsConverted = r.File, true
		// The plain comments are for other tools, and a feature may have a name that means more there.
		clear(r.Marked)
		clear(r.Aliases)
		return isSound
	case "file":
		return scan(FileForm, &r.file)
	case "name":
		var name string
		isSound := scan(NameForm, &variable, &name) && r.has(variable) && name != ""
		if isSound {
			r.Names[variable] = name
		}
		return isSound
	case "alias":
		var literal int32
		var alias string
		isSound := scan(AliasForm, &literal, &alias)
		if isSound {
			r.addAlias(alias, literal)
		}
		return isSound
	case "helper":
		isSound := scan(HelperForm, &variable) && r.has(variable)
		if isSound {
			r.Marked[variable] = true
		}
		return isSound
	case "feature":
		f := Feature[Variable]{File: r.file}
		isSound := scan(FeatureForm, &variable, &f.Line, &f.Parent, &f.Group, &f.Mandatory, &f.Abstract)
		r.Features = append(r.Features, f)
		return isSound && int(variable) == len(r.Features) && f.Group >= 0 && f.Parent < variable && f.Parent >= min(variable-1, 1)
	case "rule":
		rule, size := Rule{File: r.file}, 0
		isSound := scan(RuleForm, &r.owner, &rule.Sort, &rule.Line, &rule.Number, &rule.HelpersBefore, &size, &rule.Text)
		r.rules, r.sizes = append(r.rules, rule), append(r.sizes, size)
		return isSound && int(r.owner) == len(r.rules)
	case "of":
		return scan(OwnerForm, &r.owner) && r.owner >= 0 && int(r.owner) <= len(r.rules)
	}
	return false
}
