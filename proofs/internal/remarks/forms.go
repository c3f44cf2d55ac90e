// Package remarks interprets the text of comments, once the reader of DIMACS has set it
// apart from the clauses. No rule of the verifier depends on it.
package remarks

import "strings"

// A Form tells a directive from a sentence that starts with the same words.
type Form struct {
	// Keyword is in its usual spelling.
	Keyword string
	// Fits takes the words after it.
	Fits func(words []string) bool
}

// Forms go by the keyword's letters. docs/reference/input.md names the tool behind each.
var Forms = map[string]Form{
	"cweights":         {"c weights", areNumbers},
	"cw":               {"c w", AreSeveralNumbers},
	"cproject":         {"c project", areNumbers},
	"cprojection":      {"c projection", areNumbers},
	"cshow":            {"c show", areNumbers},
	"cr":               {"cr", AreSeveralNumbers},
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
	"cxor":             {"c xor", AreSeveralNumbers},
	"ck":               {"c k", areLiterals},
	"cb":               {"c b", areLiterals},
	"ccard":            {"c card", AreSeveralNumbers},
	"ccardinality":     {"c card", AreSeveralNumbers},
	"catmost":          {"c atmost", AreSeveralNumbers},
	"catleast":         {"c atleast", AreSeveralNumbers},
	"cexactly":         {"c exactly", AreSeveralNumbers},
}

// areNumbers allows the signs that stand between the numbers of a constraint.
func areNumbers(words []string) bool {
	return strings.Trim(strings.Join(words, ""), "0123456789+-.,/eE<=>") == ""
}

// AreSeveralNumbers reports whether the words may be a constraint or a clause.
func AreSeveralNumbers(words []string) bool { return len(words) > 1 && areNumbers(words) }

func isPair(words []string) bool { return len(words) == 2 && areNumbers(words[:1]) }

// areLiterals is for keywords that are too short to go by: the line must end as a clause does.
func areLiterals(words []string) bool {
	digitsOnly := strings.Trim(strings.Join(words, ""), "0123456789+-") == ""
	return digitsOnly && len(words) > 1 && words[len(words)-1] == "0"
}
