// Package names reads and writes literals as users give them: by number, or by the
// name that the file's comments give a variable. docs/reference/names.md has the rules.
package names

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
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
	formula   *cnf.Formula
	variables map[string][]cnf.Variable
	// spellings are the other ways to give a literal. They count only for text that is no name or number.
	spellings  map[string][]cnf.Literal
	mostCommas int // in one name
}

// normal makes the same of texts that look the same. An accent may be part of its letter or
// follow it, and there are blanks of many kinds.
func normal(text string) string { return norm.NFC.String(strings.Join(strings.Fields(text), " ")) }

// NewIndex indexes the formula's names, and each way in which an output shows them.
func NewIndex(formula *cnf.Formula) *Index {
	x := &Index{formula: formula, variables: map[string][]cnf.Variable{}, spellings: map[string][]cnf.Literal{}}
	for variable := cnf.Variable(1); int(variable) <= formula.Layer().Own; variable++ {
		name := formula.Name(variable)
		if name == "" {
			continue
		}
		x.variables[normal(name)] = append(x.variables[normal(name)], variable)
		x.mostCommas = max(x.mostCommas, strings.Count(name, ","))
		if shown := words.Printable(name); shown != name {
			x.addSpelling(shown, variable.Literal(true))
		}
	}
	for alias, literals := range formula.Layer().Aliases {
		for _, literal := range literals {
			if x.isOwn(cnf.Literal(literal)) {
				x.addSpelling(alias, cnf.Literal(literal))
			}
		}
	}
	return x
}

func (x *Index) addSpelling(text string, l cnf.Literal) {
	x.spellings[normal(text)] = append(x.spellings[normal(text)], l)
	x.mostCommas = max(x.mostCommas, strings.Count(text, ","))
}

func (x *Index) isOwn(l cnf.Literal) bool {
	return x.formula.HasLiteral(l) && !x.formula.Layer().IsDefined(l.Variable())
}

// Literals reads a list with commas between.
func (x *Index) Literals(list string) (literals []cnf.Literal, err error) {
	for item, err := range x.items(list) {
		var l cnf.Literal
		if err == nil {
			l, err = x.Literal(item)
		}
		if err != nil {
			return nil, err
		}
		literals = append(literals, l)
	}
	return literals, nil
}

func (x *Index) items(list string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			length, err := x.firstItem(pieces)
			if !yield(strings.Join(pieces[:length], ","), err) || err != nil {
				return
			}
			pieces = pieces[length:]
		}
	}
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
	text = normal(text)
	bare, _ := cutSign(text)
	if digits, isOnlyNumber := strings.CutPrefix(bare, byNumber); isOnlyNumber && x.numbered(digits) != nil {
		return withSign(text, func(string) []cnf.Literal { return x.numbered(digits) })[:1]
	}
	literals = withSign(text, func(text string) []cnf.Literal { return append(x.numbered(text), x.named(text)...) })
	if literals == nil {
		literals = withSign(text, x.shownAs)
	}
	slices.SortFunc(literals, func(a, b cnf.Literal) int { return cmp.Compare(a.Index(), b.Index()) })
	return slices.Compact(literals)
}

// withSign reads a first "-" or "!" as a negation, and then as part of a name.
func withSign(text string, find func(string) []cnf.Literal) (literals []cnf.Literal) {
	if bare, value := cutSign(text); !value {
		for _, l := range find(bare) {
			literals = append(literals, -l)
		}
	}
	return append(literals, find(text)...)
}

func (x *Index) named(text string) (literals []cnf.Literal) {
	for _, variable := range x.variables[text] {
		literals = append(literals, variable.Literal(true))
	}
	return literals
}

func (x *Index) numbered(digits string) []cnf.Literal {
	number, err := strconv.ParseUint(digits, 10, 31)
	if err != nil || !x.isOwn(cnf.Literal(number)) {
		return nil
	}
	return []cnf.Literal{cnf.Literal(number)}
}

func cutSign(text string) (bare string, value bool) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "!") {
		return strings.TrimSpace(text[1:]), false
	}
	return text, true
}

func (x *Index) unknown(text string) error {
	bare, _ := cutSign(strings.TrimSpace(text))
	digits := strings.TrimPrefix(bare, byNumber)
	switch {
	case bare == "":
		return errors.New("an item is empty; give numbers or names with commas between")
	case digits != "" && strings.Trim(digits, "0123456789") == "":
		return fmt.Errorf("there is no variable %s; the formula has %s", digits, words.Count(x.formula.Layer().Own, "variable"))
	case x.formula.Layer().Aliases[bare] != nil:
		return fmt.Errorf("a comment gives the name %q to %d, but the formula has %s", bare, x.formula.Layer().Aliases[bare][0], words.Count(x.formula.Layer().Own, "variable"))
	case strings.Trim(bare, "0123456789-! ") == "" && strings.Contains(bare, " "):
		return fmt.Errorf("%q is not one literal; put commas between numbers", strings.TrimSpace(text))
	case len(x.variables) == 0:
		return fmt.Errorf("no variable is named %q, as the file names none; use numbers", bare)
	}
	return fmt.Errorf("no variable is named %q; %s", bare, x.Nearest(bare))
}

func numbered(l cnf.Literal) string { return sign(l) + byNumber + strconv.Itoa(int(l.Variable())) }

func sign(l cnf.Literal) string {
	if l < 0 {
		return "-"
	}
	return ""
}
