package golden

import (
	"fmt"
	"slices"
	"strings"
)

// differences words each stored fact that no longer holds. A fact that is only in the fresh
// answer, such as the verdict on a new class, changes nothing unless it is notable.
func differences(stored, fresh []fact) (changes []string) {
	before, now := bySubject(stored), bySubject(fresh)
	for _, was := range stored {
		switch is, isAnswered := now[was.subject]; {
		case was.value == unsettled:
		case isAnswered && (is.value != was.value || !slices.Equal(is.items, was.items)):
			changes = append(changes, was.changeTo(is))
		case !isAnswered && was.isNotable:
			changes = append(changes, fmt.Sprintf("%s was %s and is gone", was.subject, was.value))
		case !isAnswered && !was.mayGo:
			changes = append(changes, fmt.Sprintf("%s was %s and is not answered", was.subject, cut(was.value)))
		}
		if was.subject == theFormula && changes != nil {
			return changes[:1] // all the rest follows from this
		}
	}
	for _, is := range fresh {
		if _, wasAnswered := before[is.subject]; !wasAnswered && is.isNotable {
			changes = append(changes, fmt.Sprintf("%s is new and %s", is.subject, is.value))
		}
	}
	return changes
}

func bySubject(facts []fact) map[string]fact {
	found := map[string]fact{}
	for _, f := range facts {
		found[f.subject] = f
	}
	return found
}

// some joins the first few items, and fewer if they are long.
func some(items []string, separator string) string {
	const mostListed, enoughBytes = 12, 1000
	listed := 0
	for size := 0; listed < min(len(items), mostListed) && size < enoughBytes; listed++ {
		size += len(items[listed])
	}
	if listed < len(items) {
		items = append(slices.Clone(items[:listed]), fmt.Sprintf("and %d more", len(items)-listed))
	}
	return strings.Join(items, separator)
}

const longestValue = 60

// changeTo words a long list by what it has gained and lost, as its start may be the same.
func (was fact) changeTo(is fact) string {
	if was.items == nil || is.items == nil || max(len(was.value), len(is.value)) <= longestValue {
		return fmt.Sprintf("%s was %s and is %s", was.subject, cut(was.value), cut(is.value))
	}
	return fmt.Sprintf("%s has gained [%s] and lost [%s]", was.subject, some(without(is.items, was.items), " "), some(without(was.items, is.items), " "))
}

// without takes the items of one list out of another, each as often as it comes.
func without(items, others []string) (rest []string) {
	times := map[string]int{}
	for _, item := range others {
		times[item]++
	}
	for _, item := range items {
		times[item]--
		if times[item] < 0 {
			rest = append(rest, item)
		}
	}
	return rest
}

// cut shortens a long value. A number keeps its length and both its ends.
func cut(value string) string {
	switch {
	case len(value) <= longestValue:
		return value
	case strings.Trim(value, "0123456789") == "":
		return fmt.Sprintf("%s…%s (%d digits)", value[:longestValue/2], value[len(value)-longestValue/4:], len(value))
	}
	return strings.ToValidUTF8(value[:longestValue], "") + "…"
}
