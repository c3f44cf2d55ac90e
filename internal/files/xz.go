package files

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"strings"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

func openXZ(packed *bufio.Reader) (io.ReadCloser, error) {
	// The library allocates whatever dictionary the first block's header names.
	const streamHeader, lzma2Filter, largestDictionary = 12, "\x21\x01", 32 // 2^28 bytes
	head, _ := packed.Peek(streamHeader + 24)
	_, after, found := bytes.Cut(head[min(len(head), streamHeader):], []byte(lzma2Filter))
	if found && len(after) > 0 && after[0] > largestDictionary {
		return nil, tooLarge("dictionary")
	}
	ending := &tailReader{Reader: packed}
	reader, err := xz.NewReader(bufio.NewReader(ending))
	return io.NopCloser(&xzReader{reader, ending}), err
}

// xzRefusal goes by the library's words, as its errors have no types. It reads a block's
// filters only after their checksum, so they are no damage.
func xzRefusal(err error) error {
	switch text := err.Error(); {
	case strings.Contains(text, "filter count"), strings.Contains(text, "filter id"):
		return refusal("uses a filter other than LZMA2, such as x86 or delta; unpack it first, or pack it without the filter")
	case strings.Contains(text, "header magic"):
		return errTrailingData
	}
	return nil
}

// An xzReader insists on the stream's footer. The library takes a file that ends
// between two of its parts for a whole one.
type xzReader struct {
	io.Reader
	packed *tailReader
}

func (x *xzReader) Read(buffer []byte) (int, error) {
	count, err := x.Reader.Read(buffer)
	if err == io.EOF && !bytes.HasSuffix(x.packed.tail, []byte("YZ")) {
		err = io.ErrUnexpectedEOF
	}
	return count, err
}

// A tailReader remembers the last two bytes before any padding of zeros.
type tailReader struct {
	io.Reader
	tail []byte
}

func (t *tailReader) Read(buffer []byte) (int, error) {
	count, err := t.Reader.Read(buffer)
	text := bytes.TrimRight(buffer[:count], "\x00")
	t.tail = append(t.tail[max(0, len(t.tail)-2):], text[max(0, len(text)-2):]...)
	return count, err
}

// isLZMA has no mark to go by. The header is a byte of settings, a dictionary of 2^n or
// 3·2^n bytes, and a length. UTF-16 and binary proofs can start likewise, so any but the
// usual settings count only with the length "unknown", which is eight bytes of ones.
func isLZMA(head []byte) bool {
	const usualSettings, largestSettings, smallestDictionary = 0x5d, 224, 1 << 12
	if len(head) < 5 || head[0] > largestSettings {
		return false
	}
	dictionary := binary.LittleEndian.Uint32(head[1:])
	if dictionary < smallestDictionary || dictionary>>bits.TrailingZeros32(dictionary) > 3 {
		return false
	}
	return head[0] == usualSettings || startsWith(strings.Repeat("\xff", 8))(head[5:])
}

// An lzmaReader refuses what follows the stream, which the library would drop in silence.
type lzmaReader struct {
	io.Reader
	packed *bufio.Reader
}

func openLZMA(packed *bufio.Reader) (io.ReadCloser, error) {
	head, _ := packed.Peek(5) // isLZMA has seen them
	if binary.LittleEndian.Uint32(head[1:]) > largestWindow {
		return nil, tooLarge("dictionary")
	}
	reader, err := lzma.NewReader(wholeStream{packed})
	return io.NopCloser(lzmaReader{reader, packed}), err
}

func (l lzmaReader) Read(buffer []byte) (int, error) {
	count, err := l.Reader.Read(buffer)
	if err == io.EOF && skipPadding(l.packed) != io.EOF {
		err = errTrailingData
	}
	return count, err
}

// A wholeStream is for a decoder that knows where its stream ends, and so must never meet the file's end.
type wholeStream struct{ *bufio.Reader }

func (w wholeStream) ReadByte() (byte, error) {
	b, err := w.Reader.ReadByte()
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return b, err
}
