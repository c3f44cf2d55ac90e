package cnf

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Name returns what a comment such as "c 12 Lamp" calls the variable, or "". The
// name is UTF-8, and may hold control characters.
func (f *Formula) Name(variable Variable) string { return f.comments.layer.Names[variable] }

// readName reads "VARIABLE text". It is declared if a keyword has said that it is a name.
func (r *reader) readName(declared bool) {
	first := r.word()
	text := strings.TrimSpace(asUTF8(r.rest()))
	var words []string // nil for one word, which is the usual case
	if strings.ContainsAny(text, " \t") {
		words = strings.Fields(text)
	}
	if !declared && areSeveralNumbers(words) && strings.ContainsAny(text, "0123456789") {
		// This is a constraint, or a clause that has been commented out.
		if len(words) > 2 && strings.ContainsAny(text, "<=>") {
			r.addDirective("c card", first+" "+text)
		}
		return
	}
	// Feature-model tools mark auxiliary variables with a "$".
	number, err := strconv.ParseInt(strings.TrimSuffix(first, "$"), 10, 32)
	if err != nil || number <= 0 || text == "" {
		return
	}
	r.usedLine = r.line
	name := bareName(text, words)
	earlier, isNamed := r.comments.layer.Names[Variable(number)]
	if isNamed && !declared && !r.replaces(name, earlier) {
		return
	}
	r.comments.layer.Names[Variable(number)] = name
	if strings.HasSuffix(first, "$") || isHelperName(name) {
		r.comments.layer.Marked[Variable(number)] = true
	}
}

// isHelperName tells the names that Z3 and Kconfig translators give to their helper variables.
func isHelperName(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	return stem != name && (stem == "k!" || stem == "__fresh")
}

// replaces chooses between two comments on one number, of which one is likely a remark.
// The first stands unless the second looks more like a name.
func (r *reader) replaces(name, earlier string) bool {
	if isTally(name) || isTally(earlier) {
		return !isTally(name)
	}
	return r.length == 0 && strings.Contains(earlier, " ") && !strings.Contains(name, " ")
}

// isTally tells a remark such as "c 3 clauses follow".
func isTally(text string) bool {
	noun, _, _ := strings.Cut(text, " ")
	return slices.Contains([]string{"clause", "variable", "var", "literal", "model", "solution"}, strings.TrimRight(noun, "s,."))
}

// optionTypes follow the names in formulas made from Kconfig files.
var optionTypes = []string{"bool", "boolean", "hidden_bool", "choice_bool", "tristate", "int", "hex", "string"}

// bareName drops a sign before the name, or a type after it.
func bareName(text string, words []string) string {
	switch {
	case words == nil:
		return text
	case words[0] == "=" || words[0] == ":":
		return strings.TrimSpace(text[1:])
	case words[1] == "nonbool": // a default value follows
		return words[0]
	case len(words) == 2 && slices.Contains(optionTypes, words[1]):
		// "Query string" is a name, and "CONFIG_HOST string" a name with a type.
		if words[1] != "string" || words[0] == strings.ToUpper(words[0]) {
			return words[0]
		}
	}
	return text
}

// windowsCharacters are the bytes 0x80 to 0x9f of Windows-1252. Its other bytes are their code points.
var windowsCharacters = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// asUTF8 takes text that is not UTF-8 for Windows-1252, of which Latin-1 is a part.
func asUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	// The scanner may have cut a long line in the middle of a character.
	for cut := 1; cut < utf8.UTFMax && len(text) == longestWord; cut++ {
		if whole := text[:len(text)-cut]; utf8.ValidString(whole) {
			return whole
		}
	}
	var characters []rune
	for _, b := range []byte(text) {
		character := rune(b)
		if 0x80 <= b && b <= 0x9f {
			character = windowsCharacters[b-0x80]
		}
		characters = append(characters, character)
	}
	return string(characters)
}
