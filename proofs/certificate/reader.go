package certificate

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/go-json-experiment/json"
)

// ErrCut says that the input ends in the middle of a JSON value.
var ErrCut = errors.New("the file ends in the middle of a JSON value")

// Malformed is the error for text that is not in the certificate format.
type Malformed struct{ Cause string }

func (m *Malformed) Error() string { return m.Cause }

func malformed(format string, arguments ...any) error {
	return &Malformed{fmt.Sprintf(format, arguments...)}
}

// LineTooLong is the error for a JSON value of more than Limit bytes.
type LineTooLong struct{ Limit int }

func (l *LineTooLong) Error() string {
	return fmt.Sprintf("the line is longer than the limit of %d bytes; raise it with proofs.Options.MaxLine", l.Limit)
}

// A Reader decodes a certificate strictly: a field that is unknown, repeated,
// missing or surplus is Malformed. Spacing and the order of fields are free.
type Reader struct {
	framer
	start int
	plain plainParser
}

// NewReader returns a reader that accepts JSON values of up to maxLine bytes.
func NewReader(input io.Reader, maxLine int) *Reader {
	return &Reader{framer: framer{input: input, longest: maxLine, mostParts: math.MaxInt, line: 1}, start: 1}
}

// LimitParts bounds the objects and lists in one value. Each can take a hundred
// times more memory than text, so the bound on bytes is not enough.
func (r *Reader) LimitParts(most int) { r.mostParts = most }

// Watch has the reader ask before it takes much memory, and at least once for each
// stretch of input that it holds. An error ends the reading.
func (r *Reader) Watch(admit func(bytes int64) error) { r.admit = admit }

// Line returns the line on which the latest value starts.
func (r *Reader) Line() int { return r.start }

// Length returns the size of the latest value in bytes.
func (r *Reader) Length() int { return r.length }

func (r *Reader) advance() error {
	err := r.skipSpace()
	if err == nil {
		r.start = r.line
	}
	return err
}

// Document reads the first value. It returns io.EOF for an empty input.
func (r *Reader) Document() (Document, error) {
	r.skipByteOrderMark()
	if err := r.advance(); err != nil {
		return nil, err
	}
	text, err := r.frame()
	if err != nil {
		return nil, err
	}
	var header Header
	if err := json.Unmarshal(text, &header); err != nil {
		return nil, explain(err, text)
	}
	if header.Format != Format {
		return nil, malformed("the format is %.40q, and this version reads %q", header.Format, Format)
	}
	document := newDocument(header.Kind)
	if document == nil {
		return nil, malformed("unknown kind %.40q", header.Kind)
	}
	if err := decodeExactly(text, document); err != nil {
		return nil, err
	}
	return document, nil
}

// TreeLine reads the next line of an enumeration, or returns io.EOF. The result
// is valid until the next call.
func (r *Reader) TreeLine() (*TreeLine, error) { return readLine(r, (*plainParser).treeLine) }

// readLine reads a line of any streamed kind, by its fast path if that takes it.
func readLine[L any](r *Reader, fastPath func(*plainParser) *L) (*L, error) {
	if err := r.advance(); err != nil {
		return nil, err
	}
	if line, length := parsePlain(&r.plain, r.unread, fastPath); line != nil && length <= r.longest {
		r.consume(length)
		return line, nil
	}
	text, err := r.frame()
	if err != nil {
		return nil, err
	}
	// A plain line that was not wholly buffered is plain now.
	if line, length := parsePlain(&r.plain, text, fastPath); length == len(text) {
		return line, nil
	}
	line := new(L)
	if err := decodeExactly(text, line); err != nil {
		return nil, err
	}
	return line, nil
}

// Finish returns an error unless the input is used up.
func (r *Reader) Finish() error {
	switch err := r.advance(); err {
	case io.EOF:
		return nil
	case nil:
		return malformed("more text follows the end of the certificate")
	default:
		return err
	}
}

// Write writes the document as one line of JSON.
func Write(output io.Writer, document Document) error {
	if err := json.MarshalWrite(output, document); err != nil {
		return err
	}
	_, err := io.WriteString(output, "\n")
	return err
}
