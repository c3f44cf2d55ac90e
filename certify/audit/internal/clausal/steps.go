package clausal

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/certify/audit/internal/scan"
)

// longestList bounds the literals or the IDs of one step.
const longestList = 1 << 26

// A step adds a clause or deletes some. Only LRAT has IDs and hints, and its
// deletions list their IDs as hints.
type step struct {
	deletes  bool
	id       int64
	literals []int64
	hints    []int64
}

// A source is a proof in one of the formats.
type source interface {
	// next overwrites the step. It returns io.EOF after the last one, and
	// io.ErrUnexpectedEOF if the proof ends inside one.
	next(*step) error
	// place says where the latest step starts.
	place() string
}

// A format is how a proof is written.
type format struct {
	binary, hinted bool
	// plainIDs marks the binary LRAT of CaDiCaL's first versions to write it, in
	// which a new clause's ID has no sign bit.
	plainIDs bool
}

func (f format) String() string {
	name := "DRUP"
	if f.hinted {
		name = "LRAT"
	}
	if f.binary {
		return "binary " + name
	}
	return name
}

// open tells the format from the start of the proof.
func open(input io.Reader, name string, clauses int) (source, format, error) {
	buffered := bufio.NewReaderSize(input, 1<<20)
	head, err := buffered.Peek(buffered.Size())
	if err != nil && err != io.EOF {
		return nil, format{}, fmt.Errorf("%s: %w", name, err)
	}
	// Text has no zero byte, and every binary step ends in one.
	if len(head) > 0 && (head[0] == 'a' || head[0] == 'd') && bytes.IndexByte(head, 0) >= 0 {
		f := binaryFormat(head, clauses)
		return &binarySource{input: buffered, name: name, format: f}, f, nil
	}
	f, err := textFormat(head)
	return &textSource{Scanner: scan.NewScanner(buffered, name), hinted: f.hinted}, f, err
}

// textFormat looks at the first step: in LRAT it is "ID d …" or has two lists.
func textFormat(head []byte) (format, error) {
	text := textSource{Scanner: scan.NewScanner(bytes.NewReader(head), "")}
	if !text.seek() {
		return format{}, nil
	}
	switch string(text.Word()) {
	case "o":
		return format{}, &Unsupported{"the proof is in the FRAT format; convert it to LRAT first"}
	case "d", "0":
		return format{}, nil
	}
	for text.HasWord() {
		if word := string(text.Word()); word == "d" || word == "0" {
			return format{hinted: word == "d" || text.HasWord()}, nil
		}
	}
	return format{}, nil
}

// binaryFormat picks the reading that gets furthest, as nothing marks the format.
// A wrong reading soon meets a step that starts with neither a nor d, or has an ID
// that the formula has taken. Of equals, the more demanding one wins, unless it
// has negative hints: that is what DRUP's mark a looks like when read as LRAT.
func binaryFormat(head []byte, clauses int) (best format) {
	furthest := int64(-1)
	for _, f := range []format{{binary: true, hinted: true}, {binary: true, hinted: true, plainIDs: true}, {binary: true}} {
		trial := binarySource{input: bufio.NewReader(bytes.NewReader(head)), format: f}
		var s step
		var reached, doubt int64
		for trial.next(&s) == nil && (!f.hinted || s.deletes || s.id > int64(clauses)) {
			if reached = trial.offset; len(s.hints) > 0 && s.hints[0] < 0 {
				doubt = 1
			}
		}
		if reached-doubt > furthest {
			best, furthest = f, reached-doubt
		}
	}
	return best
}

type textSource struct {
	*scan.Scanner
	hinted bool
	start  int
}

func (t *textSource) place() string { return fmt.Sprint("line ", t.start) }

// seek moves to the next word outside a comment, and reports whether there is one.
func (t *textSource) seek() bool {
	if t.Line() > 0 && t.HasWord() && t.Initial() != 'c' {
		return true
	}
	for t.NextLine() {
		if t.Initial() != 'c' {
			return true
		}
	}
	return false
}

func (t *textSource) endedBy(end error) error {
	if err := t.Err(); err != nil {
		return err
	}
	return end
}

func (t *textSource) next(s *step) (err error) {
	if !t.seek() {
		return t.endedBy(io.EOF)
	}
	t.start, *s = t.Line(), step{literals: s.literals[:0], hints: s.hints[:0]}
	if t.hinted {
		if s.id, err = t.Number(); err != nil {
			return err
		}
	}
	if s.deletes = t.seek() && t.Initial() == 'd'; s.deletes {
		if word := t.Word(); len(word) > 1 {
			return t.Defect("%q is neither a number nor d", word)
		}
	}
	return s.readLists(t.hinted, t.number)
}

func (t *textSource) number() (int64, error) {
	if !t.seek() {
		return 0, t.endedBy(io.ErrUnexpectedEOF)
	}
	return t.Number()
}

var errLongList = fmt.Errorf("the step lists more than the limit of %d numbers", longestList)

func (s *step) readLists(hinted bool, number func() (int64, error)) (err error) {
	if !hinted || !s.deletes {
		s.literals, err = readList(s.literals, number)
	}
	if hinted && err == nil {
		s.hints, err = readList(s.hints, number)
	}
	return err
}

func readList(list []int64, number func() (int64, error)) ([]int64, error) {
	for len(list) <= longestList {
		value, err := number()
		if value == 0 || err != nil {
			return list, err
		}
		list = append(list, value)
	}
	return list, errLongList
}

type binarySource struct {
	format
	input         *bufio.Reader
	name          string
	steps         int
	start, offset int64
	err           error
}

func (b *binarySource) place() string { return fmt.Sprintf("step %d (byte %d)", b.steps, b.start) }

// ReadByte counts the offset, and keeps a failure apart from a defect.
func (b *binarySource) ReadByte() (value byte, err error) {
	if value, b.err = b.input.ReadByte(); b.err == nil {
		b.offset++
	}
	return value, b.err
}

func (b *binarySource) next(s *step) error {
	b.start = b.offset
	mark, err := b.ReadByte()
	if err == io.EOF {
		return err
	}
	b.steps++
	*s = step{deletes: mark == 'd', literals: s.literals[:0], hints: s.hints[:0]}
	switch {
	case err != nil:
	case mark != 'a' && mark != 'd':
		err = fmt.Errorf("a step of %v starts with a or d, not with the byte %#02x", b.format, mark)
	case b.plainIDs && !s.deletes:
		var id uint64
		id, err = b.unsigned()
		s.id = int64(id)
	case b.hinted && !s.deletes:
		s.id, err = b.number()
	}
	if err == nil {
		err = s.readLists(b.hinted, b.number)
	}
	if err != nil && err != io.ErrUnexpectedEOF && err != errLongList {
		return fmt.Errorf("%s: %s: %w", b.name, b.place(), err)
	}
	return err
}

func (b *binarySource) unsigned() (uint64, error) {
	value, err := binary.ReadUvarint(b)
	switch {
	case b.err == io.EOF:
		return 0, io.ErrUnexpectedEOF
	case b.err != nil:
		return 0, b.err
	case err != nil || value >= 1<<63:
		return 0, errors.New("a number does not fit in 63 bits")
	}
	return value, nil
}

// number reads a magnitude with its sign in the lowest bit.
func (b *binarySource) number() (int64, error) {
	value, err := b.unsigned()
	if value == 1 {
		return 0, errors.New("a number is -0")
	} else if value&1 != 0 {
		return -int64(value >> 1), err
	}
	return int64(value >> 1), err
}
