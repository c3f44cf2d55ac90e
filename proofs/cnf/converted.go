package cnf

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/layer"
)

// A convertedComment is a line that starts with layer.Keyword.
type convertedComment struct {
	line          int
	text          string // after the keyword
	clausesBefore int    // how many have ended before the line
}

// A restorer builds the layer that the comments of convert describe.
type restorer struct {
	layer.Layer[Variable, ClauseID]
	variables int // of the file, with the helpers

	// These are as the first comment states them.
	helpers, ruleCount int
	digest             string

	file   string // that the comments now speak of
	rules  []layer.Rule
	sizes  []int // of the rules, in clauses
	owners []layer.RuleID
	owner  layer.RuleID // of the clauses that follow
}

// restore replaces the layer of a plain file by the one in its comments. If they do not fit
// its clauses, it returns the line to blame. The layer then stays plain, with marks on the helpers.
func restore(l *layer.Layer[Variable, ClauseID], comments []convertedComment, digest string, clauses iter.Seq2[ClauseID, []Literal]) (unfitLine int) {
	r := restorer{Layer: *l, variables: l.Own}
	for _, comment := range comments {
		r.ownUpTo(comment.clausesBefore)
		if !r.read(comment.text) && unfitLine == 0 {
			unfitLine = comment.line
		}
	}
	if unfitLine == 0 {
		r.ownUpTo(l.Clauses)
		r.SetRules(r.rules, r.owners)
	}
	if unfitLine != 0 || r.digest != digest || !r.isWhole() || !definesHelpers(&r.Layer, r.helpers, clauses) {
		for variable := r.Own + 1; variable <= min(r.Own+r.helpers, r.variables); variable++ {
			l.Marked[Variable(variable)] = true
		}
		return cmp.Or(unfitLine, comments[0].line)
	}
	if r.isOneClauseEach() {
		r.SetPlainRules(r.rules)
	}
	*l = r.Layer
	return 0
}

// isWhole notices comments that are lost, or that some tool has moved away from their clauses.
func (r *restorer) isWhole() bool {
	for index, size := range r.sizes {
		if len(r.ClausesOf(layer.RuleID(index+1))) != size {
			return false
		}
	}
	lacksRule := func(feature layer.Feature[Variable]) bool { return int(feature.Group) > len(r.rules) }
	hasTree := len(r.Features) == r.Own && !slices.ContainsFunc(r.Features, lacksRule)
	return r.Own+r.helpers == r.variables && len(r.rules) == r.ruleCount && (hasTree || r.Features == nil)
}

// isOneClauseEach reports whether the source was plain DIMACS, in which rule i is clause i.
func (r *restorer) isOneClauseEach() bool {
	for index, rule := range r.rules {
		if rule.Sort != layer.Clause || index >= len(r.owners) || int(r.owners[index]) != index+1 {
			return false
		}
	}
	return r.Traits() == layer.Traits{} && len(r.rules) == len(r.owners)
}

func (r *restorer) ownUpTo(clauses int) {
	for len(r.owners) < clauses {
		r.owners = append(r.owners, r.owner)
	}
}

func (r *restorer) has(variable Variable) bool {
	return variable > 0 && int(variable) <= min(r.Own, r.variables)
}

func scans(text, form string, fields ...any) bool {
	_, err := fmt.Sscanf(text, form, fields...)
	return err == nil
}

// areUpTo bounds the numbers of a comment, so that no sum of them overflows.
func areUpTo(limit int, numbers ...int) bool {
	return slices.Min(numbers) >= 0 && slices.Max(numbers) <= limit
}

// read reports whether the comment is sound.
func (r *restorer) read(text string) bool {
	switch word, _, _ := strings.Cut(text, " "); word {
	case "source":
		return r.readSource(text)
	case "file":
		return scans(text, layer.FileForm, &r.file)
	case "name":
		return r.readName(text)
	case "alias":
		return r.readAlias(text)
	case "helper":
		return r.readHelper(text)
	case "feature":
		return r.readFeature(text)
	case "rule":
		return r.readRule(text)
	case "of":
		return scans(text, layer.OwnerForm, &r.owner) && areUpTo(len(r.rules), int(r.owner))
	}
	return false
}

func (r *restorer) readSource(text string) bool {
	isSound := scans(text, layer.SourceForm, &r.Format, &r.File, &r.Own, &r.helpers, &r.ruleCount, &r.digest)
	r.file, r.IsConverted = r.File, true
	// The plain comments are for other tools, and a feature may have a name that means more there.
	clear(r.Marked)
	clear(r.Aliases)
	if !areUpTo(largestVariable, r.Own, r.helpers) {
		r.Own, r.helpers = r.variables, 0
		return false
	}
	return isSound
}

func (r *restorer) readName(text string) bool {
	var variable Variable
	var name string
	if !scans(text, layer.NameForm, &variable, &name) || !r.has(variable) || name == "" {
		return false
	}
	r.Names[variable] = name
	return true
}

func (r *restorer) readAlias(text string) bool {
	var literal int32
	var alias string
	if !scans(text, layer.AliasForm, &literal, &alias) {
		return false
	}
	// Two literals are enough to make an alias ambiguous.
	if earlier := r.Aliases[alias]; len(earlier) < 2 && !slices.Contains(earlier, literal) && alias != r.Names[Variable(literal)] {
		r.Aliases[alias] = append(earlier, literal)
	}
	return true
}

func (r *restorer) readHelper(text string) bool {
	var variable Variable
	if !scans(text, layer.HelperForm, &variable) || !r.has(variable) {
		return false
	}
	r.Marked[variable] = true
	return true
}

// readFeature wants the features in preorder, with one root.
func (r *restorer) readFeature(text string) bool {
	var variable Variable
	f := layer.Feature[Variable]{File: r.file, Hidden: strings.Contains(text, layer.HiddenField)}
	isSound := scans(text, layer.FeatureForm, &variable, &f.Line, &f.Parent, &f.Group, &f.Mandatory, &f.Abstract)
	r.Features = append(r.Features, f)
	isInOrder := int(variable) == len(r.Features) && f.Parent < variable && f.Parent >= min(variable-1, 1)
	return isSound && isInOrder && areUpTo(math.MaxInt32, f.Line, int(f.Group))
}

func (r *restorer) readRule(text string) bool {
	rule, size := layer.Rule{File: r.file}, 0
	isSound := scans(text, layer.RuleForm, &r.owner, &rule.Sort, &rule.Line, &rule.Number, &rule.HelpersBefore, &size, &rule.Text)
	r.rules = append(r.rules, rule)
	r.sizes = append(r.sizes, size)
	return isSound && int(r.owner) == len(r.rules) && areUpTo(math.MaxInt32, rule.Line, rule.Number, rule.HelpersBefore)
}
