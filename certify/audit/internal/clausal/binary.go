package clausal

import (
	"encoding/binary"
	"fmt"
	"io"
	"math/bits"
)

// badBytes is the error for bytes that are no step of the format.
type badBytes string

func (b badBytes) Error() string { return string(b) }

// A binarySource reads steps that are a mark and then numbers, seven bits to a byte.
type binarySource struct {
	format
	input   io.Reader
	name    string
	storage []byte
	unread  []byte
	err     error // what ended the input
	taken   int64 // the bytes read from the input
	steps   int64
	start   int64
}

func newBinarySource(input io.Reader, name string, f format) *binarySource {
	return &binarySource{format: f, input: input, name: name, storage: make([]byte, 1<<16)}
}

func (b *binarySource) offset() int64 { return b.taken - int64(len(b.unread)) }

func (b *binarySource) place() string { return fmt.Sprintf("step %d (byte %d)", b.steps, b.start) }

// fill puts a whole number at hand, unless the input ends first.
func (b *binarySource) fill() {
	for len(b.unread) <= binary.MaxVarintLen64 && b.err == nil {
		kept := copy(b.storage, b.unread)
		var count int
		count, b.err = b.input.Read(b.storage[kept:])
		b.unread, b.taken = b.storage[:kept+count], b.taken+int64(count)
	}
}

func (b *binarySource) next(s *step) error {
	b.start = b.offset()
	b.fill()
	if len(b.unread) == 0 && b.err == io.EOF {
		return io.EOF
	}
	b.steps++
	err := b.mark(s)
	if err == nil {
		err = s.readLists(b, b.family)
	}
	if err != nil && err != io.ErrUnexpectedEOF && err != errLongList && err != errParities {
		return fmt.Errorf("%s: %s: %w", b.name, b.place(), err)
	}
	return err
}

// mark reads what stands before the lists.
func (b *binarySource) mark(s *step) (err error) {
	if len(b.unread) == 0 {
		return b.err
	}
	mark := b.unread[0]
	b.unread = b.unread[1:]
	switch {
	case b.family == fratFamily:
		return b.fratMark(s, mark)
	case mark == 'd':
		s.reset(deletes)
		return nil
	case mark != 'a':
		return badBytes(fmt.Sprintf("a step of %v starts with a or d, not with the byte %#02x", b.format, mark))
	}
	s.reset(adds)
	if b.plainIDs {
		s.id, err = b.unsigned()
	} else if b.family == lratFamily {
		s.id, err = b.number()
	}
	return err
}

func (b *binarySource) fratMark(s *step, mark byte) (err error) {
	does, isMark := fratActions[mark]
	s.reset(does)
	switch {
	case mark == 'x' || mark == 'i':
		return errParities
	case !isMark && mark != 'c': // a comment's text reads as a list
		return badBytes(fmt.Sprintf("a step of %v starts with one of o, a, l, d, f, r, t and c, not with the byte %#02x", b.format, mark))
	case does != remarks || mark == 'f':
		s.id, err = b.unsigned()
	case mark == 'r' || mark == 't':
		return b.skipToZero()
	}
	return err
}

// skipToZero passes over numbers that have no sign, and leaves their final 0.
func (b *binarySource) skipToZero() (err error) {
	for b.fill(); err == nil && len(b.unread) > 0 && b.unread[0] != 0; b.fill() {
		_, err = b.unsigned()
	}
	return err
}

func (b *binarySource) unsigned() (int64, error) {
	b.fill()
	value, length := binary.Uvarint(b.unread)
	switch {
	case length == 0 && b.err == io.EOF:
		return 0, io.ErrUnexpectedEOF
	case length == 0:
		return 0, b.err
	case length < 0 || value >= 1<<63:
		return 0, badBytes("a number does not fit in 63 bits")
	}
	b.unread = b.unread[length:]
	return int64(value), nil
}

func (b *binarySource) number() (int64, error) {
	value, err := b.unsigned()
	if value == 1 {
		return 0, badBytes("a number is -0")
	}
	return signed(value), err
}

// signed reads a magnitude with its sign in the lowest bit.
func signed(value int64) int64 {
	sign := -(value & 1)
	return (value>>1 ^ sign) - sign
}

// AppendPlain is the fast path: it takes the numbers at hand that have up to four
// bytes, and stops before a 0 or anything else.
func (b *binarySource) AppendPlain(numbers []int64) []int64 {
	unread := b.unread
	for len(unread) >= 4 {
		// Lengths are unpredictable, so no branch depends on one.
		word := binary.LittleEndian.Uint32(unread)
		lastBytes := ^word & 0x80808080
		word &= lastBytes ^ (lastBytes - 1)
		value := word&0x7f | word>>1&(0x7f<<7) | word>>2&(0x7f<<14) | word>>3&(0x7f<<21)
		if lastBytes == 0 || value <= 1 {
			break
		}
		numbers = append(numbers, signed(int64(value)))
		unread = unread[bits.TrailingZeros32(lastBytes)/8+1:]
	}
	b.unread = unread
	return numbers
}
