package golden

import (
	"fmt"
	"slices"
	"strings"
)

// differences words each stored fact that no longer holds. A fact that is only
// in the fresh answer, such as the verdict on a new class, changes nothing.
func differences(question Question, stored, fresh reading) string {
	now := map[string]string{}
	for _, f := range fresh.facts(question) {
		now[f.subject] = f.value
	}
	var changes []string
	facts := stored.facts(question)
	for _, was := range facts {
		if value, known := now[was.subject]; !known {
			changes = append(changes, fmt.Sprintf("%s was %s and is not answered", was.subject, cut(was.value)))
		} else if value != was.value {
			changes = append(changes, was.changeTo(value))
		}
	}
	if stored.document != nil && len(facts) == 0 {
		return "the stored certificate does not answer the question in its name"
	}
	return strings.Join(changes, "; ")
}

const longestValue = 60

// changeTo words a long list by what it has gained and lost, as its start may be the same.
func (was fact) changeTo(value string) string {
	if !strings.HasPrefix(was.value, "[") || !strings.HasPrefix(value, "[") || max(len(was.value), len(value)) <= longestValue {
		return fmt.Sprintf("%s was %s and is %s", was.subject, cut(was.value), cut(value))
	}
	return fmt.Sprintf("%s has gained %s and lost %s", was.subject, cut(without(value, was.value)), cut(without(was.value, value)))
}

// without takes the items of one printed list out of another.
func without(list, other string) string {
	items := func(list string) []string { return strings.Fields(strings.Trim(list, "[]")) }
	isInOther := map[string]bool{}
	for _, item := range items(other) {
		isInOther[item] = true
	}
	return fmt.Sprint(slices.DeleteFunc(items(list), func(item string) bool { return isInOther[item] }))
}

// cut shortens a long value. A number keeps its length and both its ends.
func cut(value string) string {
	switch {
	case len(value) <= longestValue:
		return value
	case strings.Trim(value, "0123456789") == "":
		return fmt.Sprintf("%s…%s (%d digits)", value[:longestValue/2], value[len(value)-longestValue/4:], len(value))
	}
	return value[:longestValue] + "…"
}
