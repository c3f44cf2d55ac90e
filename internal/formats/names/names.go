// Package names reads and writes literals as users give them: by number, or by the
// name that the file's comments give a variable. docs/assumptions.md has the rules.
package names

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// byNumber starts a number that is never taken for a name, so that every literal
// has a spelling whatever the names are.
const byNumber = "var:"

// An Index finds the variables of one formula by name.
type Index struct {
	formula    *cnf.Formula
	variables  map[string][]cnf.Variable
	mostCommas int // in one name
}

// NewIndex indexes the formula's names. An accent may be part of its letter or follow it,
// and as the two look the same, both are kept and sought in the composed form.
func NewIndex(formula *cnf.Formula) *Index {
	index := &Index{formula: formula, variables: map[string][]cnf.Variable{}}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if name := norm.NFC.String(formula.Name(variable)); name != "" {
			index.variables[name] = append(index.variables[name], variable)
			index.mostCommas = max(index.mostCommas, strings.Count(name, ","))
		}
	}
	return index
}

// Literals reads a list with commas between.
func (x *Index) Literals(list string) (literals []cnf.Literal, err error) {
	for pieces := strings.Split(list, ","); len(pieces) > 0; {
		length, err := x.firstItem(pieces)
		if err != nil {
			return nil, err
		}
		l, err := x.Literal(strings.Join(pieces[:length], ","))
		if err != nil {
			return nil, err
		}
		literals, pieces = append(literals, l), pieces[length:]
	}
	return literals, nil
}

// firstItem returns how many of the pieces between commas the first item has. It is
// more than one for a name with commas in it.
func (x *Index) firstItem(pieces []string) (int, error) {
	for length := min(len(pieces), x.mostCommas+1); length > 1; length-- {
		whole := strings.Join(pieces[:length], ",")
		readings := x.readings(whole)
		if readings == nil {
			continue
		}
		if x.fallsApart(pieces[:length]) {
			return 0, fmt.Errorf("%q is ambiguous: it is one name, and a list too; write %s for the name, or give the items apart", whole, numbered(readings[0]))
		}
		return length, nil
	}
	return 1, nil
}

// fallsApart reports whether the pieces are also a list of two items or more.
func (x *Index) fallsApart(pieces []string) bool {
	isListUpTo := make([]bool, len(pieces)+1)
	isListUpTo[0] = true
	for end := 1; end <= len(pieces); end++ {
		for start := range end {
			if isListUpTo[start] && end-start < len(pieces) && x.readings(strings.Join(pieces[start:end], ",")) != nil {
				isListUpTo[end] = true
			}
		}
	}
	return isListUpTo[len(pieces)]
}

// Literal reads one literal.
func (x *Index) Literal(text string) (cnf.Literal, error) {
	readings := x.readings(text)
	switch len(readings) {
	case 0:
		return 0, x.unknown(text)
	case 1:
		return readings[0], nil
	}
	const mostListed = 6
	var choices []string
	for _, l := range readings[:min(len(readings), mostListed)] {
		choice := numbered(l)
		if name := x.formula.Name(l.Variable()); name != "" {
			choice += " (" + words.Printable(name) + ")"
		}
		choices = append(choices, choice)
	}
	if len(readings) > mostListed {
		choices = append(choices, fmt.Sprint("one of ", len(readings)-mostListed, " more"))
	}
	return 0, fmt.Errorf("%q is ambiguous; write %s", strings.TrimSpace(text), strings.Join(choices, " or "))
}

// readings returns every literal that the text can mean.
func (x *Index) readings(text string) (literals []cnf.Literal) {
	text = norm.NFC.String(strings.TrimSpace(text))
	bare, value := cutSign(text)
	digits, isOnlyNumber := strings.CutPrefix(bare, byNumber)
	if variable, isVariable := x.number(digits); isVariable {
		literals = append(literals, variable.Literal(value))
		if isOnlyNumber {
			return literals
		}
	}
	for _, variable := range x.variables[bare] {
		literals = append(literals, variable.Literal(value))
	}
	if bare != text { // the sign may be part of a name
		for _, variable := range x.variables[text] {
			literals = append(literals, variable.Literal(true))
		}
	}
	slices.SortFunc(literals, func(a, b cnf.Literal) int { return cmp.Compare(a.Index(), b.Index()) })
	return slices.Compact(literals)
}

func cutSign(text string) (bare string, value bool) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "!") {
		return strings.TrimSpace(text[1:]), false
	}
	return text, true
}

func (x *Index) number(digits string) (cnf.Variable, bool) {
	number, err := strconv.ParseUint(digits, 10, 31)
	return cnf.Variable(number), err == nil && x.formula.HasLiteral(cnf.Literal(number))
}

func (x *Index) unknown(text string) error {
	bare, _ := cutSign(strings.TrimSpace(text))
	digits := strings.TrimPrefix(bare, byNumber)
	switch {
	case bare == "":
		return errors.New("an item is empty; give numbers or names with commas between")
	case digits != "" && strings.Trim(digits, "0123456789") == "":
		return fmt.Errorf("there is no variable %s; the formula has %s", digits, words.Count(x.formula.Variables(), "variable"))
	case strings.Trim(bare, "0123456789-! ") == "" && strings.Contains(bare, " "):
		return fmt.Errorf("%q is not one literal; put commas between numbers", strings.TrimSpace(text))
	case len(x.variables) == 0:
		return fmt.Errorf("no variable is named %q, as the file names none; use numbers", bare)
	}
	return fmt.Errorf("no variable is named %q; %s", bare, x.nearest(bare))
}

func numbered(l cnf.Literal) string { return sign(l) + byNumber + strconv.Itoa(int(l.Variable())) }

func sign(l cnf.Literal) string {
	if l < 0 {
		return "-"
	}
	return ""
}

// Label words a literal by its name, or by its number if it has none.
func Label(formula *cnf.Formula, l cnf.Literal) string {
	if name := formula.Name(l.Variable()); name != "" {
		return sign(l) + words.Printable(name)
	}
	return strconv.Itoa(int(l))
}

// List words literals by their labels, as in "Lamp, -3".
func List(formula *cnf.Formula, literals []cnf.Literal) string {
	labels := make([]string, len(literals))
	for index, l := range literals {
		labels[index] = Label(formula, l)
	}
	return strings.Join(labels, ", ")
}

// Clause words a clause of the formula, as in "-Lamp or Battery", and marks an assumption.
func Clause(formula *cnf.Formula, id cnf.ClauseID) string {
	var labels []string
	for _, l := range formula.Clause(id) {
		labels = append(labels, Label(formula, l))
	}
	text := cmp.Or(strings.Join(labels, " or "), "the empty clause")
	if IsAssumption(formula, id) {
		return text + " (assumed)"
	}
	return text
}
