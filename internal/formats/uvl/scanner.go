package uvl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/internal/formats/logic"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	endOfLine
	word       // a name or a keyword
	quotedName // in double quotes, which older files also put around strings
	quotedText // in single quotes
	number
	sign
)

type token struct {
	kind tokenKind
	text string // as written
	line int
	// isSpaced says that a blank or a comment comes before it.
	isSpaced bool
}

// A scanner stands at one token. After a failure it stands at the end of the file for good.
type scanner struct {
	token
	file string
	err  error

	rest     string
	restLine int
	braces   int // of attributes
	open     int // brackets, within which a line goes on
	// indent is that of the line of the current token.
	indent indentation
	// hasEscapes is as in the conventions, and metEscape says that it has mattered.
	hasEscapes, metEscape bool
}

func (s *scanner) fail(format string, arguments ...any) { s.failAt(s.line, format, arguments...) }

func (s *scanner) failAt(line int, format string, arguments ...any) {
	s.stop(logic.Defect(s.file, line, format, arguments...))
}

func (s *scanner) stop(err error) {
	if s.err == nil {
		s.err = err
	}
	s.kind, s.text, s.rest = endOfFile, "", ""
}

func (s *scanner) expected(what string) {
	if s.kind == sign {
		s.refuseTypographicQuotes(s.text)
	}
	found := logic.Quote(s.text)
	switch s.kind {
	case endOfFile:
		found = "the end of the file"
	case endOfLine:
		found = "the end of the line"
	}
	s.fail("expected %s, found %s", what, found)
}

func (s *scanner) skip(length int) {
	s.restLine += strings.Count(s.rest[:length], "\n")
	s.rest = s.rest[length:]
}

func isBlank(character rune) bool { return character != '\n' && unicode.IsSpace(character) }

// startLine goes to the first token of the next line that has one.
func (s *scanner) startLine() {
	for s.kind == endOfLine {
		blanks := s.rest[:len(s.rest)-len(strings.TrimLeftFunc(s.rest, isBlank))]
		s.indent = indentation{blanks, s.restLine}
		s.next()
	}
}

func (s *scanner) endLine() {
	if s.kind != endOfLine && s.kind != endOfFile {
		s.expected("the end of the line")
	}
	s.startLine()
}

func (s *scanner) skipBlanksAndComments() {
	for {
		s.rest = strings.TrimLeftFunc(s.rest, isBlank)
		switch {
		case strings.HasPrefix(s.rest, "//"):
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.skip(len(comment))
		case strings.HasPrefix(s.rest, "/*"):
			comment, _, isClosed := strings.Cut(s.rest[len("/*"):], "*/")
			if !isClosed {
				s.failAt(s.restLine, "the comment that starts here has no */")
				return
			}
			s.skip(len("/*") + len(comment) + len("*/"))
		case strings.HasPrefix(s.rest, "\n") && s.open > 0:
			s.skip(1)
		default:
			return
		}
	}
}

func isInName(character rune) bool {
	return unicode.In(character, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune(`_#§%?\';`, character)
}

func (s *scanner) next() {
	before := len(s.rest)
	s.skipBlanksAndComments()
	if s.rest == "" {
		s.kind, s.text = endOfFile, ""
		return
	}
	s.line, s.isSpaced = s.restLine, len(s.rest) < before
	kind, length := s.measure()
	if length == 0 {
		line, _, _ := strings.Cut(s.rest, "\n")
		s.refuseTypographicQuotes(line)
		s.fail("the quote that starts here is not closed")
		return
	}
	s.kind, s.text = kind, s.rest[:length]
	s.skip(length)
	switch s.text {
	case "(", "[", "{":
		s.open++
	case ")", "]", "}":
		s.open--
	}
	switch s.text {
	case "{":
		s.braces++
	case "}":
		s.braces--
	}
}

// measure returns the length 0 for a quote that has no end.
func (s *scanner) measure() (tokenKind, int) {
	first, size := utf8.DecodeRuneInString(s.rest)
	switch {
	case first == '\n':
		return endOfLine, size
	case first == '"':
		return quotedName, s.quoteLength()
	case first == '\'':
		return quotedText, s.quoteLength()
	case unicode.IsLetter(first) || first == '_':
		return word, len(s.rest) - len(strings.TrimLeftFunc(s.rest, isInName))
	case '0' <= first && first <= '9':
		return number, len(s.rest) - len(strings.TrimLeftFunc(s.rest, isInName))
	}
	for _, long := range []string{"<=>", "=>", "<==>", "==>", "==", "!=", "<=", ">=", "..", "<->", "->", "&&", "||"} {
		if strings.HasPrefix(s.rest, long) {
			return sign, len(long)
		}
	}
	return sign, size
}

// quoteLength lets a quote span lines only within brackets, where descriptions do.
func (s *scanner) quoteLength() int {
	quote := s.rest[0]
	for at := 1; at < len(s.rest) && (s.open > 0 || s.rest[at] != '\n'); at++ {
		if s.rest[at] == quote {
			return at + 1
		}
		if s.rest[at] == '\\' && quote == '"' && s.braces > 0 && s.hasEscapes {
			s.metEscape = true
			at++
		}
	}
	return 0
}

// accept steps over a keyword or a sign. A quoted name is neither, as its text has the quotes.
func (s *scanner) accept(text string) bool {
	if s.text != text {
		return false
	}
	s.next()
	return true
}

func (s *scanner) expect(text string) {
	if !s.accept(text) {
		s.expected(logic.Quote(text))
	}
}
