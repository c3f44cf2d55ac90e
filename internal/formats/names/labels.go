package names

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// Label words a literal by its name, or by its number if it has none.
func Label(formula *cnf.Formula, l cnf.Literal) string {
	if name := cmp.Or(formula.Name(l.Variable()), formula.Layer().Part(l.Variable())); name != "" {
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

// Shown returns the literals or variables that a person is to see: no helper of a translation, and
// nothing that --show or --hide leaves out. The result may share its memory with the argument.
func Shown[T cnf.Literal | cnf.Variable](formula *cnf.Formula, all []T) (shown []T) {
	layer := formula.Layer()
	if layer.Own == formula.Variables() && layer.Shown == nil {
		return all
	}
	isHidden := func(each T) bool { return !layer.Shows(cnf.Literal(each).Variable()) }
	first := slices.IndexFunc(all, isHidden)
	if first < 0 {
		return all
	}
	shown = all[:first:first] // the helpers come last, so this is mostly all of it
	for _, each := range all[first:] {
		if !isHidden(each) {
			shown = append(shown, each)
		}
	}
	return shown
}
