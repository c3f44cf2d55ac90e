package layer

import (
	"maps"
	"slices"
	"strings"
)

// This file gives the variables of a DIMACS file their names, in the four steps that
// docs/format/names.md specifies. A diff joins two versions by these names, and certificates
// hold their digest, so the rules never change. Package cnf takes step 1: it finds the namings.

// A Naming is a DIMACS comment such as "c 12 Lamp".
type Naming struct {
	Literal int32
	Text    string
	// IsDeclared says that it is a "c varname", and IsEarly that no clause comes before it.
	IsDeclared, IsEarly bool
}

// AddName takes step 2, which chooses among the texts for one variable. It reports whether this
// text is now the variable's. A text that is not chosen becomes an alias.
func (l *Layer[Variable, ClauseID]) AddName(naming Naming) bool {
	naming.Text = withoutEqualsSign(naming.Text)
	variable := Variable(naming.Literal)
	earlier, hasText := l.Names[variable]
	if variable <= 0 || hasText && !naming.replaces(earlier) {
		l.addAlias(naming.Text, naming.Literal)
		return false
	}
	l.Names[variable] = naming.Text
	if hasText {
		l.addAlias(earlier, naming.Literal)
	}
	return true
}

// replaces has the rules of step 2. The first that applies decides.
func (n Naming) replaces(earlier string) bool {
	switch {
	case n.IsDeclared:
		return true
	case isTally(n.Text):
		return false
	case isTally(earlier):
		return true
	}
	return n.IsEarly && isPhrase(earlier) && !strings.Contains(n.Text, " ")
}

// SettleNames takes steps 3 and 4, once all comments are read and Own is known.
func (l *Layer[Variable, ClauseID]) SettleNames() {
	l.shortenNames()
	l.markHelpers()
}

// shortenNames takes step 3. A text gives way to its short form, unless two variables would then share a name.
func (l *Layer[Variable, ClauseID]) shortenNames() {
	isKconfig := false
	var unsettled []Variable
	for variable, text := range l.Names {
		isKconfig = isKconfig || isBooleanOption(text)
		if isTyped(text) || isQuoted(text) || l.IsDefined(variable) {
			unsettled = append(unsettled, variable)
		}
	}
	slices.Sort(unsettled)
	shortForms := map[Variable]string{}
	for _, variable := range unsettled {
		text := l.Names[variable]
		switch word, _ := cutType(text); {
		case l.IsDefined(variable): // the formula has no such variable
			delete(l.Names, variable)
			l.addAlias(text, int32(variable))
		case !isTyped(text):
			shortForms[variable] = text[1 : len(text)-1]
		case losesType(text, isKconfig):
			shortForms[variable] = word
		default:
			l.addAlias(word, int32(variable))
		}
	}
	l.takeUnshared(shortForms)
}

func (l *Layer[Variable, ClauseID]) takeUnshared(shortForms map[Variable]string) {
	if len(shortForms) == 0 {
		return
	}
	bearers := map[string]int{}
	for variable, text := range l.Names {
		if short, hasShortForm := shortForms[variable]; hasShortForm {
			text = short
		}
		bearers[text]++
	}
	for variable, short := range shortForms {
		if bearers[short] == 1 {
			l.Names[variable] = short
		}
	}
}

// markHelpers takes step 4. The reader has already marked each number that a "$" follows.
func (l *Layer[Variable, ClauseID]) markHelpers() {
	maps.DeleteFunc(l.Marked, func(variable Variable, _ bool) bool { return l.IsDefined(variable) })
	for variable, name := range l.Names {
		if isHelperName(name) {
			l.Marked[variable] = true
		}
	}
}

// addAlias keeps a text that is no name, so that a user can still type it. No certificate rests on an alias.
func (l *Layer[Variable, ClauseID]) addAlias(text string, literal int32) {
	const enoughToBeAmbiguous = 2
	earlier := l.Aliases[text]
	isNew := text != l.Names[Variable(literal)] && !slices.Contains(earlier, literal)
	if isNew && !isTally(text) && len(earlier) < enoughToBeAmbiguous {
		l.Aliases[text] = append(earlier, literal)
	}
}
