package names

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// Variables reads a list of numbers, names and patterns with commas between. A "*" stands
// for any text, unless the item is some variable's name.
func (x *Index) Variables(list string) ([]cnf.Variable, error) { return x.listed(list, nil) }

func (x *Index) listed(list string, other *Index) (variables []cnf.Variable, err error) {
	for item, err := range x.items(list) {
		var found []cnf.Variable
		if err == nil {
			found, err = x.variablesAlongside(other, item)
		}
		if err != nil {
			return nil, err
		}
		variables = append(variables, found...)
	}
	return variables, nil
}

// variablesAlongside reads an item that is also about another version, unless that is nil. It
// may be a feature that only the other has, but must not be one feature here and another there.
func (x *Index) variablesAlongside(other *Index, item string) ([]cnf.Variable, error) {
	own, err := x.variablesOf(item)
	if other == nil {
		return own, err
	}
	isOwn := func(variable cnf.Variable) bool {
		_, isFound := slices.BinarySearch(own, variable)
		return isFound
	}
	theirs, _ := other.variablesOf(item)
	for _, variable := range theirs {
		name := other.formula.Name(variable)
		namesakes := x.variables[normal(name)]
		if name != "" && namesakes != nil && !slices.ContainsFunc(namesakes, isOwn) {
			return nil, fmt.Errorf("%q is %s only in the other version; give names", strings.TrimSpace(item), words.Printable(name))
		}
	}
	if theirs != nil && x.readings(item) == nil {
		return own, nil
	}
	return own, err
}

func (x *Index) variablesOf(item string) (variables []cnf.Variable, err error) {
	if strings.Contains(item, "*") && x.readings(item) == nil {
		return x.matching(normal(item))
	}
	// No sign is meant here, so a name that starts with one is not in doubt.
	readings := slices.DeleteFunc(x.readings(item), func(l cnf.Literal) bool { return l < 0 })
	if len(readings) == 1 {
		return []cnf.Variable{readings[0].Variable()}, nil
	}
	_, err = x.Literal(item)
	if err == nil {
		err = fmt.Errorf("%q is negated; give variables without a sign", strings.TrimSpace(item))
	}
	return nil, err
}

// matching takes the number of a variable that has no name.
func (x *Index) matching(pattern string) (variables []cnf.Variable, err error) {
	pieces := strings.Split(pattern, "*")
	for variable := cnf.Variable(1); int(variable) <= x.formula.Layer().Own; variable++ {
		if fits(cmp.Or(normal(x.formula.Name(variable)), strconv.Itoa(int(variable))), pieces) {
			variables = append(variables, variable)
		}
	}
	if variables == nil {
		return nil, fmt.Errorf("no variable matches the pattern %q", pattern)
	}
	return variables, nil
}

// fits reports whether the text is two pieces or more in order, with anything between them.
func fits(text string, pieces []string) bool {
	last := len(pieces) - 1
	text, isFound := strings.CutPrefix(text, pieces[0])
	for index := 1; index < last && isFound; index++ {
		_, text, isFound = strings.Cut(text, pieces[index])
	}
	return isFound && strings.HasSuffix(text, pieces[last])
}

// A Selection is the variables that a user wants to see.
type Selection struct {
	// Show and Hide are lists for Index.Variables.
	Show, Hide  []string
	HideHelpers bool
	HideMarked  []Mark
	// IgnoreProjection starts from all variables, not those of the file's projection, if Show is empty.
	IgnoreProjection bool
	// Other, unless nil, is another version of the formula, to which the selection applies too.
	Other *cnf.Formula
}

// Apply returns the formula with the selection as its projection.
func (s Selection) Apply(formula *cnf.Formula) (*cnf.Formula, error) {
	result := *formula.Layer()
	marked := s.marked(formula)
	if len(s.Show) == 0 && len(s.Hide) == 0 && len(marked) == 0 && (!s.HideHelpers || len(result.Marked) == 0) {
		return formula, nil
	}
	index := NewIndex(formula)
	var other *Index
	if s.Other != nil {
		other = NewIndex(s.Other)
	}
	shown, showError := index.set(s.Show, other)
	hidden, hideError := index.set(s.Hide, other)
	if err := cmp.Or(showError, hideError); err != nil {
		return nil, err
	}
	showsAll := len(s.Show) == 0
	if showsAll && !s.IgnoreProjection {
		projection, err := formula.Projection()
		if err != nil {
			return nil, err
		}
		for _, variable := range projection {
			shown[variable] = true
		}
		showsAll = projection == nil
	}
	result.Shown = []cnf.Variable{}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		isHidden := hidden[variable] || marked[variable] || s.HideHelpers && result.Marked[variable]
		isShown := (showsAll || shown[variable]) && !isHidden
		if result.IsDefined(variable) {
			// They follow from the others, so with all of those shown nothing need be projected away.
			isShown = len(result.Shown) >= result.Own
		}
		if isShown {
			result.Shown = append(result.Shown, variable)
		}
	}
	return formula.WithLayer(result), nil
}

func (x *Index) set(lists []string, other *Index) (map[cnf.Variable]bool, error) {
	set := map[cnf.Variable]bool{}
	for _, list := range lists {
		variables, err := x.listed(list, other)
		if err != nil {
			return nil, err
		}
		for _, variable := range variables {
			set[variable] = true
		}
	}
	return set, nil
}

// OwnProjection returns the projection without the helpers of a translation. If it is nil and there
// are such helpers, that is all of the file's own variables.
func OwnProjection(formula *cnf.Formula, projection []cnf.Variable) []cnf.Variable {
	layer := formula.Layer()
	if projection != nil || layer.Own == formula.Variables() {
		return slices.DeleteFunc(slices.Clone(projection), layer.IsDefined)
	}
	own := make([]cnf.Variable, layer.Own)
	for index := range own {
		own[index] = cnf.Variable(index + 1)
	}
	return own
}
