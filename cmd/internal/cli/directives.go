package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	isProjection  = `may be a projection, and is ignored; write "c p show" to project on those variables`
	isXOR         = "looks like an XOR constraint, and is ignored; encode it as clauses if it should hold"
	isCardinality = "looks like a cardinality constraint, and is ignored; encode it as clauses if it should hold"
	isQuantifier  = "quantifies variables for a counter, and is ignored"
)

// ignored says what is lost with each directive that no command applies. Weights,
// multipliers and "c t" are left to the commands that range over models.
var ignored = map[string]string{
	"c project":    isProjection,
	"c projection": isProjection,
	"c show":       isProjection,
	"cr":           isProjection,
	"c p optshow":  isProjection,
	"c max":        "names variables to maximise a count over, and is ignored",
	"c p exist":    isQuantifier,
	"c p forall":   isQuantifier,
	"c minweight":  "is an objective for clasp, and is ignored; models of any cost count",
	"c graph":      "starts an acyclicity constraint for clasp, and is ignored; models with cycles count too",
	"c output":     `chooses what clasp prints, and is ignored; "c VARIABLE NAME" names a variable`,
	"c heuristic":  "steers clasp's search, and is ignored",
	"c x":          isXOR,
	"c xor":        isXOR,
	"c k":          isCardinality,
	"c b":          isCardinality,
	"c card":       isCardinality,
	"c atmost":     isCardinality,
	"c atleast":    isCardinality,
	"c exactly":    isCardinality,
}

// warnOfDirectives speaks once of each kind of comment that another tool would act on.
func (s *Session) warnOfDirectives(formula *cnf.Formula, file string) error {
	projection, _ := formula.Projection()
	lines := map[string]int{}
	for _, directive := range formula.Directives() {
		lines[directive.Keyword]++
	}
	var refusal error
	for _, directive := range formula.Directives() {
		keyword := directive.Keyword
		if lines[keyword] == 0 {
			continue
		}
		subject := fmt.Sprintf("%s:%d: the comment (%s)", file, directive.Line, keyword)
		if lines[keyword] > 1 {
			subject += fmt.Sprintf(", the first of %s,", words.Count(lines[keyword], "such line"))
		}
		lines[keyword] = 0
		switch {
		case keyword == "c assume":
			refusal = cmp.Or(refusal, s.warnOfAssumptions(formula, subject))
		case keyword == "c red", keyword == "c p optshow" && projection != nil:
			s.Note(subject + " is a preprocessor's hint, and is not used")
		case ignored[keyword] != "":
			refusal = cmp.Or(refusal, s.WarnOfInput(subject+" "+ignored[keyword]))
		}
	}
	return refusal
}

// warnOfAssumptions is silent once --assume has given all that the comments ask for.
func (s *Session) warnOfAssumptions(formula *cnf.Formula, subject string) error {
	const mostListed = 100
	var asked []string
	isApplied := true
	for _, directive := range formula.Directives() {
		if directive.Keyword != "c assume" {
			continue
		}
		for word := range strings.FieldsSeq(strings.ReplaceAll(directive.Text, ",", " ")) {
			if number, err := strconv.ParseInt(word, 10, 32); err != nil || number != 0 {
				asked = append(asked, word)
				isApplied = isApplied && slices.Contains(formula.Assumptions(), cnf.Literal(number))
			}
		}
	}
	if isApplied {
		return nil
	}
	flag := "--assume=" + strings.Join(asked, ",")
	if len(asked) > mostListed {
		flag = "--assume"
	}
	return s.WarnOfInput(fmt.Sprintf("%s gives assumptions for clasp, and is ignored; apply them with %s", subject, flag))
}
