package verification

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/sheet"
	"github.com/satcert/satcert/proofs/cnf"
)

// A layout turns models into lines.
type layout interface {
	// heading returns what comes before the first model over these variables.
	heading(shown []cnf.Variable) []byte
	appendModel(line []byte, model []cnf.Literal) []byte
}

// asNumbers gives v lines.
type asNumbers struct{}

func (asNumbers) heading([]cnf.Variable) []byte { return nil }

func (asNumbers) appendModel(line []byte, model []cnf.Literal) []byte {
	line = append(line, 'v')
	for _, l := range model {
		line = strconv.AppendInt(append(line, ' '), int64(l), 10)
	}
	return append(line, " 0\n"...)
}

// asNames gives the true variables, with spaces between. It holds a word for each variable.
type asNames []string

func newAsNames(formula *cnf.Formula) asNames {
	labels := distinctLabels(formula, words.Printable)
	for variable, label := range labels {
		if strings.ContainsFunc(label, func(r rune) bool { return unicode.IsSpace(r) || r == '"' }) {
			labels[variable] = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
	}
	return labels
}

func (asNames) heading([]cnf.Variable) []byte { return nil }

func (labels asNames) appendModel(line []byte, model []cnf.Literal) []byte {
	separator := ""
	for _, l := range model {
		if l > 0 {
			line, separator = append(append(line, separator...), labels[l]...), " "
		}
	}
	return append(line, '\n')
}

// asTable gives CSV, with a column of 1 and 0 for each variable.
type asTable struct{ formula *cnf.Formula }

func (t asTable) heading(shown []cnf.Variable) []byte {
	labels, header := distinctLabels(t.formula, sheet.Text), make([]string, len(shown))
	for column, variable := range shown {
		header[column] = labels[variable]
	}
	return sheet.AppendRow(nil, header...)
}

func (asTable) appendModel(line []byte, model []cnf.Literal) []byte {
	for column, l := range model {
		if column > 0 {
			line = append(line, ',')
		}
		if l > 0 {
			line = append(line, '1')
		} else {
			line = append(line, '0')
		}
	}
	return append(line, '\n')
}

// distinctLabels returns each variable's name, or its number if it has none. Names that
// would stand for two variables get their numbers too.
func distinctLabels(formula *cnf.Formula, escape func(name string) string) []string {
	labels, uses := make([]string, formula.Variables()+1), map[string]int{}
	for variable := 1; variable < len(labels); variable++ {
		if labels[variable] = escape(formula.Name(cnf.Variable(variable))); labels[variable] == "" {
			labels[variable] = strconv.Itoa(variable)
		}
		uses[labels[variable]]++
	}
	for variable, label := range labels {
		if uses[label] > 1 && formula.Name(cnf.Variable(variable)) != "" {
			labels[variable] = fmt.Sprintf("%s (%d)", label, variable)
		}
	}
	return labels
}
