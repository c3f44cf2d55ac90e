package layer

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// A Naming is a DIMACS comment such as "c 12 Lamp". Many remarks look the same.
type Naming struct {
	Literal int32
	Text    string
	// IsDeclared says that a keyword calls it a name, and IsEarly that no clause comes before it.
	IsDeclared, IsEarly bool
}

// AddName reports whether the text is now the variable's name. Otherwise it is an alias at most.
func (l *Layer[Variable, ClauseID]) AddName(naming Naming) bool {
	variable, name := Variable(naming.Literal), naming.Text
	if sign, rest, _ := strings.Cut(strings.Replace(name, "\t", " ", 1), " "); rest != "" && (sign == "=" || sign == ":") {
		name = strings.TrimSpace(rest)
	}
	earlier, isNamed := l.Names[variable]
	if variable <= 0 || isNamed && !naming.replaces(name, earlier) {
		l.addAlias(name, naming.Literal)
		return false
	}
	l.Names[variable] = name
	if isNamed {
		l.addAlias(earlier, naming.Literal)
	}
	return true
}

func (l *Layer[Variable, ClauseID]) addAlias(name string, literal int32) {
	if !isTally(name) && name != l.Names[Variable(literal)] && !slices.Contains(l.Aliases[name], literal) && len(l.Aliases[name]) < 2 {
		l.Aliases[name] = append(l.Aliases[name], literal) // two are enough to make it ambiguous
	}
}

// replaces chooses between two comments on one number. The first stands unless the second looks more like a name.
func (n Naming) replaces(name, earlier string) bool {
	switch {
	case n.IsDeclared:
		return true
	case isTally(name) || isTally(earlier):
		return !isTally(name)
	}
	_, earlierType := cutType(earlier)
	return n.IsEarly && strings.Contains(earlier, " ") && earlierType == "" && unquoted(earlier) == earlier && !strings.Contains(name, " ")
}

// isTally tells a remark such as "c 3 clauses follow".
func isTally(text string) bool {
	noun, _, _ := strings.Cut(text, " ")
	return slices.Contains([]string{"clause", "variable", "var", "literal", "model", "solution"}, strings.TrimRight(noun, "s,."))
}

// SettleNames is called once Own is known. It takes quotes and Kconfig's types off the
// names, unless two variables would then share one, and marks the helpers.
func (l *Layer[Variable, ClauseID]) SettleNames() {
	maps.DeleteFunc(l.Marked, func(variable Variable, _ bool) bool { return l.IsDefined(variable) })
	isKconfig := false
	var special []Variable
	for variable, name := range l.Names {
		symbol, kind := cutType(name)
		isKconfig = isKconfig || isBoolean(kind) && isSymbol(symbol)
		if kind != "" || unquoted(name) != name || int(variable) > l.Own {
			special = append(special, variable)
		}
	}
	slices.Sort(special)
	bare, uses := map[Variable]string{}, map[string]int{}
	for _, variable := range special {
		name := l.Names[variable]
		switch symbol, kind := cutType(name); {
		case int(variable) > l.Own:
			delete(l.Names, variable)
			l.addAlias(name, int32(variable))
		case kind == "":
			bare[variable] = unquoted(name)
		case strings.HasPrefix(symbol, "CONFIG_") || kind == "nonbool" || isKconfig && (isBoolean(kind) || isSymbol(symbol)):
			bare[variable] = symbol
		default:
			l.addAlias(symbol, int32(variable))
		}
	}
	if len(bare) > 0 {
		for variable, name := range l.Names {
			uses[cmp.Or(bare[variable], name)]++
		}
	}
	for variable, name := range l.Names {
		if uses[bare[variable]] == 1 {
			name = bare[variable]
			l.Names[variable] = name
		}
		if isHelperName(name) {
			l.Marked[variable] = true
		}
	}
}

// cutType returns no type unless the name is one word and a type of Kconfig's.
func cutType(name string) (symbol, kind string) {
	if !strings.ContainsAny(name, " \t") {
		return name, ""
	}
	words := strings.Fields(name)
	isType := len(words) == 2 && (isBoolean(words[1]) || slices.Contains([]string{"int", "hex", "string"}, words[1]))
	if isType || len(words) > 1 && words[1] == "nonbool" { // a default value follows that
		return words[0], words[1]
	}
	return name, ""
}

func isBoolean(kind string) bool {
	return slices.Contains([]string{"bool", "boolean", "hidden_bool", "choice_bool", "tristate"}, kind)
}

func isSymbol(word string) bool {
	return strings.HasPrefix(word, "CONFIG_") || word == strings.ToUpper(word)
}

func unquoted(name string) string {
	if len(name) > len(`""`) && name[0] == '"' && strings.IndexByte(name[1:], '"') == len(name)-2 {
		return name[1 : len(name)-1]
	}
	return name
}

// isHelperName tells the names that Z3 and Kconfig translators give to their helper variables.
func isHelperName(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	return stem != name && (stem == "k!" || stem == "__fresh")
}
