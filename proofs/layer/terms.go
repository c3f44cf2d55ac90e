package layer

import (
	"slices"
	"strings"
)

// These are the terms of docs/format/names.md. Each is a property of one comment's text.

var (
	tallyNouns   = []string{"clause", "variable", "var", "literal", "model", "solution"}
	booleanTypes = []string{"bool", "boolean", "hidden_bool", "choice_bool", "tristate"}
	valueTypes   = []string{"int", "hex", "string"}
	// helperStems are those of Z3 and of translators of Kconfig.
	helperStems = []string{"k!", "__fresh"}
)

const (
	optionPrefix = "CONFIG_"
	// nonBoolean is the only type that more words may follow, as its default value.
	nonBoolean = "nonbool"
)

// withoutEqualsSign drops a first word "=" or ":" that more follows. Such a text has its first tab read as a space.
func withoutEqualsSign(text string) string {
	sign, rest, _ := strings.Cut(strings.Replace(text, "\t", " ", 1), " ")
	if rest != "" && (sign == "=" || sign == ":") {
		return strings.TrimSpace(rest)
	}
	return text
}

// isTally reports whether the text starts with a noun that remarks count, as in "c 3 clauses follow".
func isTally(text string) bool {
	noun, _, _ := strings.Cut(text, " ")
	return slices.Contains(tallyNouns, strings.TrimRight(noun, "s,."))
}

// isQuoted reports whether the text is something in double quotes, with no such quote within.
func isQuoted(text string) bool {
	return len(text) > len(`""`) && text[0] == '"' && strings.IndexByte(text[1:], '"') == len(text)-2
}

// cutType parts a text that is a word and a type of Kconfig's. Any other text has no type.
func cutType(text string) (word, kind string) {
	if !strings.ContainsAny(text, " \t") {
		return text, ""
	}
	switch words := strings.Fields(text); {
	case len(words) >= 2 && words[1] == nonBoolean:
		return words[0], words[1]
	case len(words) == 2 && (slices.Contains(booleanTypes, words[1]) || slices.Contains(valueTypes, words[1])):
		return words[0], words[1]
	}
	return text, ""
}

func isTyped(text string) bool {
	_, kind := cutType(text)
	return kind != ""
}

// isPhrase reports whether the text has a space, and is neither typed nor quoted.
func isPhrase(text string) bool {
	return strings.Contains(text, " ") && !isTyped(text) && !isQuoted(text)
}

// isOption reports whether the word is spelt as Kconfig's options are.
func isOption(word string) bool {
	return strings.HasPrefix(word, optionPrefix) || word == strings.ToUpper(word)
}

// isBooleanOption reports whether the text is an option with a Boolean type. A file with one is from Kconfig.
func isBooleanOption(text string) bool {
	word, kind := cutType(text)
	return slices.Contains(booleanTypes, kind) && isOption(word)
}

// losesType reports whether the word of a typed text is its short form. "Output hex" has none.
func losesType(text string, isKconfig bool) bool {
	word, kind := cutType(text)
	if strings.HasPrefix(word, optionPrefix) || kind == nonBoolean {
		return true
	}
	return isKconfig && (slices.Contains(booleanTypes, kind) || isOption(word))
}

// isHelperName reports whether the name is one of the stems and a number.
func isHelperName(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	return stem != name && slices.Contains(helperStems, stem)
}
