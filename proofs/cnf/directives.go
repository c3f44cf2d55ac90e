package cnf

import "strings"

// A Directive is a line that tells some other tool how to read the formula.
type Directive struct {
	Line int
	// Keyword is in its usual spelling, such as "c assume", whatever the file's case and spacing.
	Keyword string
	// Text is the rest of the line.
	Text string
}

// Directives returns the file's directives in order, other than projections and
// names. None of them changes the clauses, so a caller applies them or tells its user.
func (f *Formula) Directives() []Directive { return f.comments.directives }

// A form tells a directive from a sentence that starts with the same words.
type form struct {
	keyword string
	fits    func(words []string) bool
}

// forms go by the keyword's letters. docs/input.md names the tool behind each.
var forms = map[string]form{
	"cweights":         {"c weights", areNumbers},
	"cw":               {"c w", areSeveralNumbers},
	"cproject":         {"c project", areNumbers},
	"cprojection":      {"c projection", areNumbers},
	"cshow":            {"c show", areNumbers},
	"cr":               {"cr", areSeveralNumbers},
	"cmax":             {"c max", areLiterals},
	"cassume":          {"c assume", areNumbers},
	"cminweight":       {"c minweight", areNumbers},
	"cgraph":           {"c graph", areNumbers},
	"coutput":          {"c output", isPair},
	"coutputrange":     {"c output", areNumbers},
	"cheuristiclevel":  {"c heuristic", areNumbers},
	"cheuristicsign":   {"c heuristic", areNumbers},
	"cheuristicfactor": {"c heuristic", areNumbers},
	"cheuristicinit":   {"c heuristic", areNumbers},
	"cheuristictrue":   {"c heuristic", areNumbers},
	"cheuristicfalse":  {"c heuristic", areNumbers},
	"cred":             {"c red", areLiterals},
	"cpoptshow":        {"c p optshow", areNumbers},
	"cpexist":          {"c p exist", areNumbers},
	"cpforall":         {"c p forall", areNumbers},
	"cx":               {"c x", areLiterals},
	"cxor":             {"c xor", areSeveralNumbers},
	"ck":               {"c k", areLiterals},
	"cb":               {"c b", areLiterals},
	"ccard":            {"c card", areSeveralNumbers},
	"ccardinality":     {"c card", areSeveralNumbers},
	"catmost":          {"c atmost", areSeveralNumbers},
	"catleast":         {"c atleast", areSeveralNumbers},
	"cexactly":         {"c exactly", areSeveralNumbers},
}

// areNumbers allows the signs that stand between the numbers of a constraint.
func areNumbers(words []string) bool {
	return strings.Trim(strings.Join(words, ""), "0123456789+-.,/eE<=>") == ""
}

func areSeveralNumbers(words []string) bool { return len(words) > 1 && areNumbers(words) }
func isPair(words []string) bool            { return len(words) == 2 && areNumbers(words[:1]) }

// areLiterals is for keywords that are too short to go by: the line must end as a clause does.
func areLiterals(words []string) bool {
	digitsOnly := strings.Trim(strings.Join(words, ""), "0123456789+-") == ""
	return digitsOnly && len(words) > 1 && words[len(words)-1] == "0"
}

// longestDirective has room for the multipliers of real files, which can be long.
const longestDirective = 1 << 16

func (r *reader) restOfDirective() string { return string(r.take(longestDirective, isLineEnd)) }

func (r *reader) addDirective(keyword, text string) {
	r.usedLine = r.line
	r.comments.directives = append(r.comments.directives, Directive{r.line, keyword, text})
}

func (r *reader) readForm(f form) {
	text := r.restOfDirective()
	words := strings.Fields(text)
	if len(text) == longestDirective {
		words = append(words, "0") // the end is not known
	}
	if f.fits(words) {
		r.addDirective(f.keyword, text)
	}
}
