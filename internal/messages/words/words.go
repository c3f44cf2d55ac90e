// Package words puts numbers, literals and users' text into messages.
package words

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/proofs/cnf"
)

// OtherNames is the warning of a certificate whose formula has the same clauses and other names.
const OtherNames = "the certificate was made under other names, so what it said of one feature it may now say of another"

// Count words a number of things, as in "1 clause" or "3 clauses".
func Count[N any](number N, noun string) string {
	if text := fmt.Sprint(number); text != "1" {
		return text + " " + noun + "s"
	}
	return "1 " + noun
}

// Some lists the first few of some names, as in "A, B and 7 more".
func Some(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// Literal words a literal, with its variable's name if the file gives one.
func Literal(formula *cnf.Formula, l cnf.Literal) string {
	if name := formula.Name(l.Variable()); name != "" {
		return fmt.Sprintf("%d (%s)", l, Printable(name))
	}
	switch part := formula.Layer().Part(l.Variable()); {
	case part == "":
		return strconv.Itoa(int(l))
	case l < 0:
		return "-" + part
	default:
		return part
	}
}

// Variables words a list of variables, as in "2 variables: 1, 4". A long one is cut.
func Variables(formula *cnf.Formula, variables []cnf.Variable) string {
	const mostListed = 12
	var listed []string
	for _, variable := range variables[:min(len(variables), mostListed)] {
		listed = append(listed, Literal(formula, variable.Literal(true)))
	}
	if len(variables) > mostListed {
		listed = append(listed, "…")
	}
	return strings.TrimSuffix(Count(len(variables), "variable")+": "+strings.Join(listed, ", "), ": ")
}

// Printable escapes whatever a terminal might act on, and bytes that are no text.
func Printable(text string) string {
	var result strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			result.WriteRune(r)
		} else {
			result.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		}
		text = text[size:]
	}
	return result.String()
}
