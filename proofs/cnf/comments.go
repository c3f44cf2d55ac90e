package cnf

import (
	"slices"
	"strings"
)

// comments is what a file's comments say. None of it is part of the digest.
type comments struct {
	names      map[Variable]string
	directives []Directive
	file       string // for the defects in directives

	shownOn         map[Variable]int // the line that projects on each variable
	projection      []Variable
	projectionError *Defect
}

// longestKeyword is the number of words in "c must multiply by".
const longestKeyword = 4

// countingTasks are the model counting competition's lines "c t TASK".
var countingTasks = []string{"ctmc", "ctwmc", "ctpmc", "ctpwmc", "ctwpmc", "ctamc"}

// readComment reads a line that starts with a "c". A keyword is its first few words run
// together in lower case, so that neither spacing nor case can hide a directive.
func (r *reader) readComment() {
	defer r.rest()
	keyword := ""
	for range longestKeyword {
		keyword += strings.ToLower(r.take(isNoLetter))
		separated := r.take(isNoSeparator) != ""
		next, _ := r.peek()
		numbered := isDigit(next) || next == '-' || next == '+'
		switch {
		case keyword == "cpshow":
			r.readProjection()
		case keyword == "cpweight":
			r.addDirective("c p weight", r.restOfDirective())
		case slices.Contains(countingTasks, keyword):
			r.addDirective("c t", keyword[len("ct"):]+r.word())
		case !numbered: // a sentence may start with any of the keywords below
			continue
		case separated && (keyword == "c" || keyword == "cvarname"):
			r.readName(keyword == "cvarname")
		case separated && (keyword == "cind" || keyword == "cpind"):
			r.readProjection()
		case keyword == "cmustmultiplyby":
			r.addDirective("c MUST MULTIPLY BY", r.restOfDirective())
		case forms[keyword].fits != nil:
			r.readForm(forms[keyword])
		}
		return
	}
}

func isNoLetter(b byte) bool    { return (b < 'a' || b > 'z') && (b < 'A' || b > 'Z') }
func isNoSeparator(b byte) bool { return !isBlank(b) && b != ':' }
