package files

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/satcert/satcert/internal/messages/advice"
)

// By default an archive may unpack to an allowance plus a multiple of its size.
const (
	allowance   = 1 << 30
	heldRatio   = 100
	streamRatio = 10_000
	// largestWindow bounds the memory that an archive's header can ask for.
	largestWindow = 1 << 28
)

// deepestPacking allows an archive to be packed again, as by a server that compresses all it sends.
const deepestPacking = 3

// unpack tells an archive by its first bytes, whatever the file is called.
func (i *Input) unpack(limit, ratio int64) error {
	source := &countingReader{Reader: i.Reader}
	text := bufio.NewReader(source)
	for depth := 0; ; depth++ {
		i.Reader = text
		f, isPacked := formatOf(text)
		switch {
		case !isPacked:
			return nil
		case f.open == nil:
			return fmt.Errorf("this is %s, which is not read; unpack it first, or pack the one file with gzip, bzip2, xz, zstd or zip", f.name)
		case depth == deepestPacking:
			return fmt.Errorf("the archive is packed more than %d times over; unpack it first", deepestPacking)
		}
		packed := &countingReader{Reader: text}
		contents, err := f.open(bufio.NewReader(packed))
		if err != nil {
			return f.explain(err, packed)
		}
		i.closers = append(i.closers, contents)
		i.archive = &archive{format: f, contents: contents, source: source, packed: packed, limit: limit, ratio: ratio}
		text = bufio.NewReader(i.archive)
	}
}

// Blame returns the true cause of a defect in the text. A damaged archive can unpack to
// nonsense before its checksum is reached, so this reads on for a while to see.
func (i *Input) Blame(defect error) error {
	const readAhead = 16 << 20
	if i.archive == nil || i.archive.err != nil && errors.Is(defect, i.archive.err) {
		return defect
	}
	if _, err := io.CopyN(io.Discard, i.archive, readAhead); err != nil && err != io.EOF {
		return fmt.Errorf("%s: %w", i.Name, err)
	}
	return defect
}

// A refusal is why an archive is not read, though it may be sound. It completes "the archive …".
type refusal string

func (r refusal) Error() string { return string(r) }

// explain drops the decoder's words, which tell a user nothing more. It does not wrap
// the error, so that no reader takes it for the end of input.
func (f format) explain(err error, packed *countingReader) error {
	if failure := packed.failure.Load(); failure != nil {
		return *failure
	}
	if f.refusal != nil {
		err = cmp.Or(f.refusal(err), err)
	}
	if cause, isRefusal := errors.AsType[refusal](err); isRefusal {
		return fmt.Errorf("the %s archive %s", f.name, cause)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s archive is cut short (truncated)", f.name)
	}
	return fmt.Errorf("the %s archive is damaged or cut short", f.name)
}

type archive struct {
	format
	contents     io.Reader
	source       *countingReader // the file, whose size bounds every layer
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
		limit = allowance + a.ratio*a.source.count.Load()
	}
	if a.unpacked += int64(count); a.unpacked > limit {
		count, a.err = 0, fmt.Errorf("the %s archive unpacks to more than the limit of %d bytes; %s", a.name, limit, advice.RaiseMaxUnpacked)
	} else if a.err != nil && a.err != io.EOF {
		a.err = a.explain(a.err, a.packed)
	}
	return count, a.err
}

// A countingReader may be read by a decoder's own goroutine.
type countingReader struct {
	io.Reader
	count atomic.Int64
	// failure is kept so that a fault of the disk is not blamed on the archive.
	failure atomic.Pointer[error]
}

func (c *countingReader) Read(buffer []byte) (int, error) {
	count, err := c.Reader.Read(buffer)
	c.count.Add(int64(count))
	if err != nil && err != io.EOF {
		failure := err
		c.failure.Store(&failure)
	}
	return count, err
}
