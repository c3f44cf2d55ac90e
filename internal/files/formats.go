package files

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

type format struct {
	name   string
	starts func(head []byte) bool
	// open is nil for a format that is only named.
	open func(*bufio.Reader) (io.ReadCloser, error)
	// refusal, if set, tells the decoder's errors that do not mean damage.
	refusal func(error) error
}

var formats = []format{
	{"gzip", startsWith("\x1f\x8b"), openGzip, nil},
	{"bzip2", startsWith("BZh"), openBzip2, nil},
	{"xz", startsWith("\xfd7zXZ"), openXZ, xzRefusal},
	{"zstd", isZstd, openZstd, zstdRefusal},
	{"lzma", isLZMA, openLZMA, nil},
	{"zip", startsWith("PK\x03\x04", "PK\x05\x06", "PK\x07\x08"), openZip, nil},
	{name: "a tar archive", starts: isTar},
	{name: "a 7z archive", starts: startsWith("7z\xbc\xaf\x27\x1c")},
	{name: "a RAR archive", starts: startsWith("Rar!\x1a\x07")},
	{name: "an lz4 archive", starts: startsWith("\x04\x22\x4d\x18", "\x02\x21\x4c\x18")},
	{name: "an lzip archive", starts: startsWith("LZIP")},
	{name: "an archive of compress or pack (.Z, .z)", starts: startsWith("\x1f\x9d", "\x1f\x1e")},
}

func formatOf(input *bufio.Reader) (format, bool) {
	// A program at the other end of a pipe may be slow, so this waits for few bytes
	// and looks at all that have come.
	_, _ = input.Peek(5) // a failure to read comes again
	head, _ := input.Peek(input.Buffered())
	for _, f := range formats {
		if f.starts(head) {
			return f, true
		}
	}
	return format{}, false
}

func startsWith(marks ...string) func([]byte) bool {
	return func(head []byte) bool {
		for _, mark := range marks {
			if bytes.HasPrefix(head, []byte(mark)) {
				return true
			}
		}
		return false
	}
}

// isTar looks for the mark that follows the first member's name and numbers.
func isTar(head []byte) bool {
	const markOffset = 257
	return len(head) > markOffset && startsWith("ustar\x0000", "ustar  \x00")(head[markOffset:])
}

// isZstd also takes the sixteen marks of skippable frames, with which parallel zstd starts.
func isZstd(head []byte) bool {
	isSkippable := len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
	return isSkippable || startsWith("\x28\xb5\x2f\xfd")(head)
}

func openZstd(packed *bufio.Reader) (io.ReadCloser, error) {
	decoder, err := zstd.NewReader(packed, zstd.WithDecoderMaxWindow(largestWindow))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

func zstdRefusal(err error) error {
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return tooLarge("window")
	case errors.Is(err, zstd.ErrUnknownDictionary):
		return refusal("was packed with a separate dictionary; unpack it first")
	case errors.Is(err, zstd.ErrMagicMismatch):
		return errTrailingData
	}
	return nil
}

func tooLarge(part string) error {
	return refusal(fmt.Sprintf("is not read, as its %s is larger than the limit of %d bytes; unpack it first", part, largestWindow))
}

// errTrailingData is no mere warning, as the data may be the rest of the text.
const errTrailingData = refusal("is followed by other data; unpack it first, and see that nothing is missing")

// skipPadding reads the zeros with which tapes and some tools fill the last block. It
// returns io.EOF if nothing else follows.
func skipPadding(packed *bufio.Reader) error {
	for {
		b, err := packed.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return packed.UnreadByte()
		}
	}
}

// A gzipReader goes from member to member itself, as the library takes padding for damage.
type gzipReader struct {
	*gzip.Reader
	packed *bufio.Reader
}

func openGzip(packed *bufio.Reader) (io.ReadCloser, error) {
	member, err := gzip.NewReader(packed)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return gzipReader{member, packed}, nil
}

func (g gzipReader) Read(buffer []byte) (int, error) {
	for {
		count, err := g.Reader.Read(buffer)
		if err == io.EOF {
			err = g.nextMember()
		}
		if count > 0 || err != nil || len(buffer) == 0 {
			return count, err
		}
	}
}

func (g gzipReader) nextMember() error {
	if err := skipPadding(g.packed); err != nil {
		return err
	}
	if mark, _ := g.packed.Peek(2); !strings.HasPrefix("\x1f\x8b", string(mark)) {
		return errTrailingData
	}
	err := g.Reset(g.packed)
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	g.Multistream(false)
	return err
}

type bzip2Reader struct {
	io.Reader
	packed *bufio.Reader
}

func openBzip2(packed *bufio.Reader) (io.ReadCloser, error) {
	return io.NopCloser(bzip2Reader{bzip2.NewReader(packed), packed}), nil
}

// Read allows padding. The library has checked the whole stream, and taken the two bytes
// after it, when it finds that no other stream starts there.
func (b bzip2Reader) Read(buffer []byte) (int, error) {
	count, err := b.Reader.Read(buffer)
	if err != bzip2.StructuralError("bad magic value in continuation file") {
		return count, err
	}
	if b.packed.UnreadByte() == nil && skipPadding(b.packed) == io.EOF {
		return count, io.EOF
	}
	return count, errTrailingData
}
