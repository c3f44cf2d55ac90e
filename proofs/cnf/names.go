package cnf

import (
	"strconv"
	"strings"

	"github.com/satcert/satcert/proofs/internal/remarks"
	"github.com/satcert/satcert/proofs/layer"
)

// Name returns what a comment such as "c 12 Lamp" calls the variable, or "". The
// name is UTF-8, and may hold control characters.
func (f *Formula) Name(variable Variable) string { return f.comments.layer.Names[variable] }

const longestName = 1 << 16

// readName reads "VARIABLE text", as step 1 of docs/format/names.md has it. It is declared
// if a keyword has said that it is a name.
func (r *reader) readName(declared bool) {
	first := r.word()
	r.skipBlanks()
	written := r.take(longestName+1, isLineEnd)
	isCut := len(written) > longestName
	text := strings.TrimSpace(remarks.AsUTF8(string(written[:min(len(written), longestName)]), isCut))
	var words []string // nil for one word, which is the usual case
	if strings.ContainsAny(text, " \t") {
		words = strings.Fields(text)
	}
	if !declared && remarks.AreSeveralNumbers(words) && strings.ContainsAny(text, "0123456789") {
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
