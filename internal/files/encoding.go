package files

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark, and leaves
// any other bytes as they are. A text that may be cut short loses a last part of a character.
func decode(input *bufio.Reader, mayBeCut bool) io.Reader {
	head, _ := input.Peek(8) // a failure to read comes again
	var wide encoding.Encoding
	unit := 2
	switch starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }; {
	case starts("\xef\xbb\xbf"):
		_, _ = input.Discard(3) // they are buffered
		return input
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		wide, unit = utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), 4
	case starts("\xff\xfe") || starts("\xfe\xff") || isWideASCII(head, 0):
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case isWideASCII(head, 1):
		wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return input
	}
	if mayBeCut {
		return wide.NewDecoder().Reader(wholeUnits{input, unit})
	}
	return wide.NewDecoder().Reader(input)
}

// wholeUnits reads only multiples of its size, into a buffer that has room for one.
type wholeUnits struct {
	input *bufio.Reader
	size  int
}

func (w wholeUnits) Read(buffer []byte) (int, error) {
	if _, err := w.input.Peek(w.size); err != nil {
		return 0, err
	}
	ready := min(len(buffer), w.input.Buffered())
	return w.input.Read(buffer[:ready-ready%w.size])
}

// isWideASCII tells UTF-16 with no mark by two characters of text, each with its
// low byte at that offset. No 8-bit text has zeros there. A binary proof has, if
// it starts by adding or deleting empty clauses, and no text starts with its marks.
func isWideASCII(head []byte, low int) bool {
	isMark := func(b byte) bool { return b == 'a' || b == 'd' }
	if len(head) < 4 || isMark(head[0]) && isMark(head[2]) {
		return false
	}
	return head[low] != 0 && head[1-low] == 0 && head[2+low] != 0 && head[3-low] == 0
}
