package names

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A Mark is something that a file says of some variables, by which they can be left out together.
type Mark string

// The marks.
const (
	Abstract Mark = "abstract"
	// Hidden is borne by the features that are marked so, and by all below them.
	Hidden Mark = "hidden"
	// Unnamed is borne by the variables that have no name, in a file in which others have one.
	Unnamed Mark = "unnamed"
)

// ParseMarks reads lists of marks with commas between.
func ParseMarks(lists ...string) (marks []Mark, err error) {
	for _, list := range lists {
		for word := range strings.SplitSeq(list, ",") {
			mark := Mark(strings.ToLower(strings.TrimSpace(word)))
			if mark != Abstract && mark != Hidden && mark != Unnamed {
				return nil, fmt.Errorf("%q is no mark; the marks are %s, %s and %s", word, Abstract, Hidden, Unnamed)
			}
			marks = append(marks, mark)
		}
	}
	return marks, nil
}

// Bearers returns the variables that have any of the marks.
func Bearers(formula *cnf.Formula, marks ...Mark) map[cnf.Variable]bool {
	bearers := map[cnf.Variable]bool{}
	for _, mark := range marks {
		mark.addBearers(formula, bearers)
	}
	return bearers
}

func (m Mark) addBearers(formula *cnf.Formula, bearers map[cnf.Variable]bool) {
	layer := formula.Layer()
	if m == Unnamed && versions.HasNames(formula) {
		for variable := cnf.Variable(1); int(variable) <= layer.Own; variable++ {
			if formula.Name(variable) == "" {
				bearers[variable] = true
			}
		}
	}
	isHidden := make([]bool, len(layer.Features)+1)
	for index, feature := range layer.Features { // each comes after its parent
		variable := cnf.Variable(index + 1)
		isHidden[variable] = feature.Hidden || isHidden[feature.Parent]
		if m == Abstract && feature.Abstract || m == Hidden && isHidden[variable] {
			bearers[variable] = true
		}
	}
}

// marked returns the variables that the marks leave out. If products are compared, that includes those whose
// namesakes the other version marks. A feature that one version left out alone would count as switched off there.
func (s Selection) marked(formula *cnf.Formula) map[cnf.Variable]bool {
	marked := Bearers(formula, s.HideMarked...)
	if s.Other == nil || s.IgnoreProjection || s.HideMarked == nil {
		return marked
	}
	isMarkedThere := map[string]bool{}
	for variable := range Bearers(s.Other, s.HideMarked...) {
		isMarkedThere[normal(s.Other.Name(variable))] = true
	}
	for variable, name := range formula.Layer().Names {
		if isMarkedThere[normal(name)] {
			marked[variable] = true
		}
	}
	return marked
}
