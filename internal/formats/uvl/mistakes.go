package uvl

import (
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
)

// ownSigns has UVL's sign for each that people bring along from other languages.
var ownSigns = map[string]string{
	"->": "=>", "==>": "=>", "→": "=>", "⇒": "=>", "implies": "=>", "requires": "=>", "excludes": "=> !",
	"<->": "<=>", "<==>": "<=>", "↔": "<=>", "⇔": "<=>", "iff": "<=>",
	"&&": "&", "∧": "&", "and": "&",
	"||": "|", "∨": "|", "or": "|",
	"~": "!", "¬": "!", "not": "!",
}

// refuseForeignSign fails if a constraint has the text in place of one of UVL's signs.
func (s *scanner) refuseForeignSign(text string) {
	if own := ownSigns[strings.ToLower(text)]; own != "" {
		s.fail("%s is no operator of UVL; write %s", logic.Quote(text), own)
	}
}

// refuseTypographicQuotes fails if the text has any. It goes before a failure that they would explain.
func (s *scanner) refuseTypographicQuotes(text string) {
	if strings.ContainsAny(text, logic.TypographicQuotes) {
		s.fail(`this line has typographic quotes; use straight ones: " around a name, and ' around a string`)
	}
}

// failAfter is for a token that may have been meant as more of the name before it.
func (s *scanner) failAfter(what, name string) {
	s.refuseTypographicQuotes(s.text)
	s.fail("%s follows %s %s; a name with blanks or signs needs double quotes", logic.Quote(s.text), what, logic.Quote(name))
}

// isWithinName reports whether the token has no blank before it and more of a name after it, as the "-" of Wi-Fi.
func (s *scanner) isWithinName() bool {
	return s.kind == sign && !s.isSpaced && strings.IndexFunc(s.rest[:min(len(s.rest), 4)], isInName) == 0
}
