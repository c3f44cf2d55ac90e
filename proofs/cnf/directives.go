package cnf

import (
	"strings"

	"github.com/satcert/satcert/proofs/internal/remarks"
)

// A Directive is a line that tells some other tool how to read the formula.
type Directive struct {
	Line int
	// Keyword is in its usual spelling, such as "c assume", whatever the file's case and spacing.
	Keyword string
	// Text is the rest of the line.
	Text string
}

// Directives returns the file's directives in order, other than projections and
// names. None of them changes the clauses, so a caller applies them or tells its user.
func (f *Formula) Directives() []Directive { return f.comments.directives }

// longestDirective has room for the multipliers of real files, which can be long.
const longestDirective = 1 << 16

func (r *reader) restOfDirective() string { return string(r.take(longestDirective, isLineEnd)) }

func (r *reader) addDirective(keyword, text string) {
	r.usedLine = r.line
	r.comments.directives = append(r.comments.directives, Directive{r.line, keyword, text})
}

func (r *reader) readForm(f remarks.Form) {
	text := r.restOfDirective()
	words := strings.Fields(text)
	if len(text) == longestDirective {
		words = append(words, "0") // the end is not known
	}
	if f.Fits(words) {
		r.addDirective(f.Keyword, text)
	}
}
