package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

const (
	// wholeTree is the most features of a tree that shows whole at first. Of a larger one, only the root is open.
	wholeTree = 60
	// deepestRow keeps within the nesting that browsers take. Deeper features are listed flat at that depth.
	deepestRow = 100
)

// A featureRow is a node of the feature tree.
type featureRow struct {
	Name, Note string
	Marks      []mark
	IsOpen     bool
	Children   []featureRow
}

// A mark says what was found of a feature, and may lead to the reason.
type mark struct {
	Text, Anchor string
	Style        style
}

func (n narrator) addFeatureTree(report *lints.Report) {
	tree := n.formula.Layer().Features
	if tree == nil {
		return
	}
	marks := make([][]mark, len(tree)+1)
	add := func(feature cnf.Variable, m mark) { marks[feature] = append(marks[feature], m) }
	// By feature: how many are dead below it, and the feature under which its row goes, at what depth.
	deadBelow, holders, depths := make([]int, len(tree)+1), make([]cnf.Variable, len(tree)+1), make([]int, len(tree)+1)
	for _, finding := range report.Dead {
		add(finding.Feature, mark{"dead", featureAnchor(finding.Feature), bad})
		deadBelow[tree[finding.Feature-1].Parent]++
	}
	for _, feature := range report.Core {
		add(feature, mark{Text: "core", Style: positive})
	}
	for _, finding := range report.FalseOptional {
		add(finding.Feature, mark{"false-optional", featureAnchor(finding.Feature), doubtful})
	}
	for _, feature := range report.Undecided.Dead {
		add(feature, mark{Text: "perhaps dead", Style: faint})
	}
	for index, feature := range tree {
		holders[index+1], depths[index+1] = feature.Parent, depths[feature.Parent]+1
		if depths[index+1] > deepestRow {
			holders[index+1] = holders[feature.Parent]
		}
	}
	// Children come after their parents, so going backwards finishes each row before it is used.
	rows := make([][]featureRow, len(tree)+1)
	for variable := cnf.Variable(len(tree)); variable >= 1; variable-- {
		deadBelow[tree[variable-1].Parent] += deadBelow[variable]
		row := featureRow{Name: rules.Name(n.formula, variable), Note: n.relationOf(variable), Marks: marks[variable], Children: rows[variable]}
		slices.Reverse(row.Children)
		row.IsOpen = len(tree) <= wholeTree || variable == 1
		if deadBelow[variable] > 0 {
			row.Marks = append(row.Marks, mark{Text: fmt.Sprint(deadBelow[variable], " dead below"), Style: faint})
		}
		rows[holders[variable]] = append(rows[holders[variable]], row)
	}
	n.Sections = append(n.Sections, section{Title: "The feature tree", Features: rows[0]})
}

// relationOf words what the file declares of a feature.
func (n narrator) relationOf(variable cnf.Variable) string {
	feature, relation := n.formula.Layer().Features[variable-1], "optional"
	switch {
	case feature.Parent == 0:
		relation = "root"
	case feature.Mandatory:
		relation = "declared mandatory"
	case feature.Group != 0:
		relation = string(n.formula.Layer().Rule(feature.Group).Sort)
	}
	if relation == string(layer.Or) || relation == string(layer.Cardinality) {
		relation += " group"
	}
	return words.Printable(relation) + ", " + n.placeInWords(results.Place{File: feature.File, Line: feature.Line})
}
