package cnf

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/satcert/satcert/internal/formats/layer"
)

// Name returns what a comment such as "c 12 Lamp" calls the variable, or "". The
// name is UTF-8, and may hold control characters.
func (f *Formula) Name(variable Variable) string { return f.comments.layer.Names[variable] }

const longestName = 1 << 16

// readName reads "VARIABLE text". It is declared if a keyword has said that it is a name.
func (r *reader) readName(declared bool) {
	first := r.word()
	r.skipBlanks()
	written := r.take(longestName+1, isLineEnd)
	isCut := len(written) > longestName
	text := strings.TrimSpace(asUTF8(string(written[:min(len(written), longestName)]), isCut))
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
	digits, isMarked := strings.CutSuffix(first, "$")
	number, err := strconv.ParseInt(digits, 10, 32)
	if err != nil {
		return
	}
	if isMarked && number > 0 {
		r.comments.layer.Marked[Variable(number)] = true
	}
	if text == "" || !r.comments.layer.AddName(layer.Naming{Literal: int32(number), Text: text, IsDeclared: declared, IsEarly: r.length == 0}) {
		return
	}
	r.usedLine = r.line
	if isCut {
		r.warn(r.line, "the name of variable %d is cut at %d bytes", number, longestName)
	}
}

// windowsCharacters are the bytes 0x80 to 0x9f of Windows-1252. Its other bytes are their code points.
var windowsCharacters = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// asUTF8 takes text that is not UTF-8 for Windows-1252, of which Latin-1 is a part.
func asUTF8(text string, mayBeCut bool) string {
	if utf8.ValidString(text) {
		return text
	}
	// The scanner may have cut a long line in the middle of a character.
	for cut := 1; cut < utf8.UTFMax && mayBeCut; cut++ {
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
		if b == noBreakSpace {
			character = ' '
		}
		characters = append(characters, character)
	}
	return string(characters)
}
