package cnf

import (
	"bytes"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/proofs/internal/remarks"
	"github.com/satcert/satcert/proofs/layer"
)

// comments is what a file's comments say. None of it is part of the digest.
type comments struct {
	layer      layer.Layer[Variable, ClauseID]
	directives []Directive
	file       string // for the defects in directives

	shownOn         map[Variable]int // the line that projects on each variable
	projection      []Variable
	projectionError *Defect
}

// longestKeyword is the number of words in "c must multiply by".
const longestKeyword = 4

// readComment reads a line that starts with a "c". A keyword is its first few words run
// together in lower case, so that neither spacing nor case can hide a directive.
func (r *reader) readComment() {
	const longestLetters, lowerCase = 32, 0x20
	keyword := make([]byte, 0, longestLetters)
	r.record = r.record[:0]
	for range longestKeyword {
		for _, letter := range r.take(longestLetters-len(keyword), isNoLetter) {
			keyword = append(keyword, letter|lowerCase)
		}
		separated := len(r.take(1, isNoSeparator)) > 0
		done := r.readAfter(string(keyword), separated)
		if done {
			break
		}
	}
	r.skipRest()
	if r.usedLine != r.line {
		r.noteRemark()
	}
}

// noteRemark keeps a comment that is no name and no directive, for the next clause.
func (r *reader) noteRemark() {
	if r.remarkLine != r.line-1 {
		r.remark = r.remark[:0]
	}
	r.remarkLine = r.line
	text := bytes.TrimLeft(r.record[len("c"):], " \t")
	if len(r.remark) < longestRecord && bytes.ContainsFunc(text, isWordy) {
		r.remark = append(append(r.remark, ' '), text...)
	}
}

// isWordy tells a remark from a line that is drawn with signs.
func isWordy(character rune) bool { return unicode.IsLetter(character) || character == utf8.RuneError }

// readAfter reads what follows a keyword. It returns false if the keyword may go on.
func (r *reader) readAfter(keyword string, separated bool) bool {
	switch keyword {
	case "csatcert":
		text, isLayer := strings.CutPrefix("c satcert"+string(r.take(math.MaxInt, isLineEnd)), layer.Keyword)
		if isLayer {
			r.usedLine = r.line
			r.converted = append(r.converted, convertedComment{line: r.line, text: text, clausesBefore: r.clauses})
		}
		return true
	case "cpshow":
		r.readProjection()
		return true
	case "cpweight":
		r.addDirective("c p weight", r.restOfDirective())
		return true
	case "ctmc", "ctwmc", "ctpmc", "ctpwmc", "ctwpmc", "ctamc":
		r.addDirective("c t", strings.Clone(keyword[len("ct"):]))
		return true
	}
	// A sentence may start with any of the other keywords. A directive goes on with a number.
	next, _ := r.peek()
	if !isDigit(next) && next != '-' && next != '+' {
		return false
	}
	switch {
	case separated && (keyword == "c" || keyword == "cvarname"):
		r.readName(keyword == "cvarname")
	case separated && (keyword == "cind" || keyword == "cpind"):
		r.readProjection()
	case keyword == "cmustmultiplyby":
		r.addDirective("c MUST MULTIPLY BY", r.restOfDirective())
	case remarks.Forms[keyword].Fits != nil:
		r.readForm(remarks.Forms[keyword])
	}
	return true
}

func isNoLetter(b byte) bool    { return (b < 'a' || b > 'z') && (b < 'A' || b > 'Z') }
func isNoSeparator(b byte) bool { return !isBlank(b) && b != ':' }
