package cnf

import "strings"

// comments is what a file's comments say. None of it is part of the digest.
type comments struct {
	names map[Variable]string

	weights     []numberLine
	multipliers []numberLine
	file        string // for the defects in those lines

	shownOn         map[Variable]int // the line that projects on each variable
	projection      []Variable
	projectionError *Defect
}

// longestKeyword is the number of words in "c must multiply by".
const longestKeyword = 4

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
		case keyword == "cind" && separated && numbered: // a sentence may start with "ind" too
			r.readProjection()
		case keyword == "cpweight":
			r.comments.weights = append(r.comments.weights, r.readNumberLine("c p weight"))
		case keyword == "cmustmultiplyby" && numbered:
			r.comments.multipliers = append(r.comments.multipliers, r.readNumberLine("c MUST MULTIPLY BY"))
		case keyword == "c" && separated && numbered:
			r.readName()
		default:
			continue
		}
		return
	}
}

func isNoLetter(b byte) bool    { return (b < 'a' || b > 'z') && (b < 'A' || b > 'Z') }
func isNoSeparator(b byte) bool { return !isBlank(b) && b != ':' }
