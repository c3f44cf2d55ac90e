package files

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/satcert/satcert/internal/advice"
)

// By default an archive may unpack to an allowance plus a multiple of its size.
const (
	allowance   = 1 << 30
	heldRatio   = 100
	streamRatio = 10_000
	// largestWindow bounds the memory that an archive's header can ask for.
	largestWindow = 1 << 28
)

type format struct {
	name  string
	magic []string
	open  func(*bufio.Reader) (io.ReadCloser, error)
}

var formats = []format{
	{"gzip", []string{"\x1f\x8b"}, func(packed *bufio.Reader) (io.ReadCloser, error) { return gzip.NewReader(packed) }},
	{"bzip2", []string{"BZh"}, func(packed *bufio.Reader) (io.ReadCloser, error) { return io.NopCloser(bzip2.NewReader(packed)), nil }},
	{"xz", []string{"\xfd7zXZ"}, openXZ},
	// The second mark is the skippable frame that parallel zstd starts with.
	{"zstd", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, func(packed *bufio.Reader) (io.ReadCloser, error) {
		decoder, err := zstd.NewReader(packed, zstd.WithDecoderMaxWindow(largestWindow))
		if err != nil {
			return nil, err
		}
		return decoder.IOReadCloser(), nil
	}},
	{"zip", []string{"PK\x03\x04"}, nil},
}

func openXZ(packed *bufio.Reader) (io.ReadCloser, error) {
	// The library allocates whatever dictionary the first block's header names.
	const streamHeader, lzma2Filter, largestDictionary = 12, "\x21\x01", 32 // 2^28 bytes
	head, _ := packed.Peek(streamHeader + 24)
	if _, after, found := bytes.Cut(head[min(len(head), streamHeader):], []byte(lzma2Filter)); found && len(after) > 0 && after[0] > largestDictionary {
		return nil, fmt.Errorf("its dictionary is larger than the limit of %d bytes", largestWindow)
	}
	ending := &tailReader{Reader: packed}
	reader, err := xz.NewReader(bufio.NewReader(ending))
	return io.NopCloser(&xzReader{reader, ending}), err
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

// unpack tells an archive by its first bytes, whatever the file is called.
func (i *Input) unpack(limit, ratio int64) error {
	counted := &countingReader{Reader: i.Reader}
	packed := bufio.NewReader(counted)
	i.Reader = packed
	head, _ := packed.Peek(5) // a failure to read comes again
	for _, f := range formats {
		for _, magic := range f.magic {
			if !bytes.HasPrefix(head, []byte(magic)) {
				continue
			}
			if f.open == nil {
				return fmt.Errorf("this is a %s archive; unpack it first, or use gzip, bzip2, xz or zstd", f.name)
			}
			contents, err := f.open(packed)
			if err != nil {
				return f.explain(err)
			}
			i.Reader, i.closers = &archive{format: f, contents: contents, packed: counted, limit: limit, ratio: ratio}, append(i.closers, contents)
			return nil // the decoder's goroutine may now overwrite the head
		}
	}
	return nil
}

// explain does not wrap the error, so that no reader takes it for the end of input.
func (f format) explain(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s archive is cut short (truncated)", f.name)
	}
	return fmt.Errorf("the %s archive is damaged or cut short: %v", f.name, err)
}

type archive struct {
	format
	contents     io.Reader
	packed       *countingReader
	limit, ratio int64
	unpacked     int64
	err          error
}

func (a *archive) Read(buffer []byte) (count int, err error) {
	if a.err != nil {
		return 0, a.err
	}
	count, a.err = a.contents.Read(buffer)
	limit := a.limit
	if limit <= 0 {
		limit = allowance + a.ratio*a.packed.count.Load()
	}
	if a.unpacked += int64(count); a.unpacked > limit {
		count, a.err = 0, fmt.Errorf("the %s archive unpacks to more than the limit of %d bytes; %s", a.name, limit, advice.RaiseMaxUnpacked)
	} else if a.err != nil && a.err != io.EOF {
		a.err = a.explain(a.err)
	}
	return count, a.err
}

// A countingReader may be read by a decoder's own goroutine.
type countingReader struct {
	io.Reader
	count atomic.Int64
}

func (c *countingReader) Read(buffer []byte) (int, error) {
	count, err := c.Reader.Read(buffer)
	c.count.Add(int64(count))
	return count, err
}
