// Package scan splits the text that solvers write into lines and words, in
// memory that does not depend on the length of a line.
package scan

import (
	"bytes"
	"fmt"
	"io"

	"github.com/satcert/satcert/proofs/cnf"
)

// longestWord is how much of a word is kept. No number that fits is as long.
const longestWord = 40

// A Scanner reads lines that end in LF, CRLF or CR.
type Scanner struct {
	input   io.Reader
	name    string
	storage []byte
	unread  []byte
	word    []byte
	line    int
	err     error
}

// NewScanner returns a scanner before the first line. Messages use the name.
func NewScanner(input io.Reader, name string) *Scanner {
	return &Scanner{input: input, name: name, storage: make([]byte, 1<<16)}
}

// Line returns the number of the current line, from 1.
func (s *Scanner) Line() int { return s.line }

// Err returns the failure to read that ended the text early, if there was one.
func (s *Scanner) Err() error {
	if s.err == nil || s.err == io.EOF {
		return nil
	}
	return fmt.Errorf("%s: %w", s.name, s.err)
}

// Defect returns an error at the current line, unless a failure to read explains it.
func (s *Scanner) Defect(format string, arguments ...any) error {
	if err := s.Err(); err != nil {
		return err
	}
	return &cnf.Defect{File: s.name, Line: s.line, Cause: fmt.Sprintf(format, arguments...)}
}

// has reports whether that many bytes are at hand, once it has tried to read them.
func (s *Scanner) has(count int) bool { return len(s.unread) >= count || s.refill(count) }

func (s *Scanner) refill(count int) bool {
	length := copy(s.storage, s.unread)
	for length < count && s.err == nil {
		var read int
		read, s.err = s.input.Read(s.storage[length:])
		length += read
	}
	s.unread = s.storage[:length]
	return length >= count
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\f' || b == '\v' }
func isBreak(b byte) bool { return b == '\n' || b == '\r' }

// NextLine moves to the next line that has a word, and reports whether there is one.
func (s *Scanner) NextLine() bool {
	if s.line == 0 {
		s.has(3)
		s.unread, s.line = bytes.TrimPrefix(s.unread, []byte("\ufeff")), 1
		if s.HasWord() {
			return true
		}
	}
	for s.has(1) {
		first := s.unread[0]
		s.unread = s.unread[1:]
		if !isBreak(first) {
			continue
		}
		if first == '\r' && s.has(1) && s.unread[0] == '\n' {
			s.unread = s.unread[1:]
		}
		if s.has(1) {
			s.line++
		}
		if s.HasWord() {
			return true
		}
	}
	return false
}

// HasWord reports whether the line has another word.
func (s *Scanner) HasWord() bool {
	for ; s.has(1); s.unread = s.unread[1:] {
		if !isBlank(s.unread[0]) {
			return !isBreak(s.unread[0])
		}
	}
	return false
}

// Initial returns the first byte of the next word, for which HasWord was true.
func (s *Scanner) Initial() byte { return s.unread[0] }

// Word returns the start of the line's next word, or nothing. It is valid until
// the next call.
func (s *Scanner) Word() []byte {
	s.HasWord()
	for s.word = s.word[:0]; s.has(1) && !isBlank(s.unread[0]) && !isBreak(s.unread[0]); s.unread = s.unread[1:] {
		if len(s.word) < longestWord {
			s.word = append(s.word, s.unread[0])
		}
	}
	return s.word
}

// Number reads the line's next word as an integer of at most 18 digits.
func (s *Scanner) Number() (int64, error) {
	const mostDigits = 18
	s.HasWord()
	s.has(mostDigits + 2)
	text, start, number := s.unread, 0, int64(0)
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		start = 1
	}
	end := start
	for ; end < len(text) && text[end]-'0' <= 9 && end-start < mostDigits; end++ {
		number = 10*number + int64(text[end]-'0')
	}
	if end == start || end < len(text) && !isBlank(text[end]) && !isBreak(text[end]) {
		return 0, s.Defect("%q is not a number of at most %d digits", s.Word(), mostDigits)
	}
	s.unread = text[end:]
	if text[0] == '-' {
		return -number, nil
	}
	return number, nil
}

// Rest returns what is left of the line, and whether that is all of it: a line that
// is longer is cut.
func (s *Scanner) Rest(longest int) (text string, isWhole bool) {
	var rest []byte
	for ; s.has(1) && !isBreak(s.unread[0]); s.unread = s.unread[1:] {
		if len(rest) == longest {
			return string(rest), false
		}
		rest = append(rest, s.unread[0])
	}
	return string(rest), true
}

// AtEnd reports whether no byte at all is left.
func (s *Scanner) AtEnd() bool { return !s.has(1) }
