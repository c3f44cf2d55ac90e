package cnf

import (
	"bufio"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/proofs/internal/remarks"
)

// longestWord bounds what is kept of one word, so that no input can make the
// scanner hold more than its buffer.
const longestWord = 256

// longestRecord bounds what is kept of a remark.
const longestRecord = 1024

// A scanner cuts text into lines and words. A line ends at LF, CRLF or CR.
type scanner struct {
	input *bufio.Reader
	line  int
	err   error // the first failure of the input, other than its end
	text  []byte
	// record has the first bytes that were taken since it was emptied.
	record []byte
}

func isBlank(b byte) bool   { return b == ' ' || b == '\t' || b == '\v' || b == '\f' }
func isDigit(b byte) bool   { return '0' <= b && b <= '9' }
func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// peek returns the next byte, or false at the end of the input.
func (s *scanner) peek() (byte, bool) {
	if s.err != nil {
		return 0, false
	}
	next, err := s.input.Peek(1)
	if err != nil {
		s.err = err
		return 0, false
	}
	return next[0], true
}

// failure returns the error that ended the input early, if one did.
func (s *scanner) failure() error {
	if s.err == io.EOF {
		return nil
	}
	return s.err
}

// skip drops bytes that are already buffered, which cannot fail.
func (s *scanner) skip(count int) { _, _ = s.input.Discard(count) }

func (s *scanner) skipByteOrderMark() {
	const mark = "\xef\xbb\xbf"
	head, err := s.input.Peek(len(mark))
	if string(head) == mark {
		s.skip(len(mark))
	}
	if err != io.EOF {
		s.err = err
	}
}

func (s *scanner) buffered() []byte {
	window, _ := s.input.Peek(s.input.Buffered())
	return window
}

// take consumes bytes up to the first that stop accepts, and returns the first
// few of them. They are valid until the next call.
func (s *scanner) take(most int, stop func(byte) bool) []byte {
	s.text = s.text[:0]
	for s.err == nil {
		window := s.buffered()
		if len(window) == 0 {
			s.peek() // fills the buffer, or sets err
			continue
		}
		length := 0
		for length < len(window) && window[length] < utf8.RuneSelf && !stop(window[length]) {
			length++
		}
		s.keep(window[:length], most)
		s.skip(length)
		if length == len(window) {
			continue
		}
		character, size := s.character()
		if stop(character[0]) {
			break
		}
		s.keep(character, most)
		s.skip(size)
	}
	return s.text
}

func (s *scanner) keep(text []byte, most int) {
	s.text = append(s.text, text[:min(len(text), most-len(s.text))]...)
	s.record = append(s.record, text[:min(len(text), longestRecord-len(s.record))]...)
}

// character returns the next character, which is buffered in part, and its size in the input.
// Text that is pasted from a page has spaces of many kinds, and each is given as a plain one.
func (s *scanner) character() (text []byte, size int) {
	text = s.buffered()
	if !utf8.FullRune(text) {
		var err error
		text, err = s.input.Peek(utf8.UTFMax)
		if err != io.EOF {
			s.err = err
		}
	}
	character, size := utf8.DecodeRune(text)
	if text[0] == remarks.NoBreakSpace || size > 1 && unicode.Is(unicode.Zs, character) {
		return []byte{' '}, size
	}
	return text[:size], size
}

// word returns the next word of the current line, or "" when there is none.
func (s *scanner) word() string {
	s.skipBlanks()
	return string(s.take(longestWord, func(b byte) bool { return isBlank(b) || isLineEnd(b) }))
}

func (s *scanner) skipBlanks() { s.take(0, func(b byte) bool { return !isBlank(b) }) }

func (s *scanner) skipRest() { s.take(0, isLineEnd) }

// nextLine steps over the line end at which the scanner stands.
func (s *scanner) nextLine() bool {
	first, more := s.peek()
	if !more {
		return false
	}
	s.skip(1)
	if second, _ := s.peek(); first == '\r' && second == '\n' {
		s.skip(1)
	}
	s.line++
	return true
}
