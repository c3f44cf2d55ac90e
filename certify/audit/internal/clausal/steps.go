package clausal

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify/audit/internal/scan"
)

// longestList bounds the literals or the IDs of one step.
const longestList = 1 << 26

var errLongList = fmt.Errorf("the step lists more than the limit of %d numbers", longestList)

// An action is what a step does.
type action int

const (
	// remarks is for the parts of FRAT that change no clause.
	remarks action = iota
	adds
	deletes
	// cites names a clause of the formula, as FRAT does.
	cites
)

// fratActions has FRAT's marks. Hints (l), the final list (f), new IDs (r) and
// statistics (t) serve a checker that goes by IDs.
var fratActions = map[byte]action{'o': cites, 'a': adds, 'd': deletes, 'l': remarks, 'f': remarks, 'r': remarks, 't': remarks}

var errParities = &Unsupported{"the proof has steps on XOR constraints, which are no part of plain FRAT"}

// A step is one of a proof's. Only LRAT's IDs and hints are used, and its deletions
// list their IDs as hints.
type step struct {
	action   action
	id       int64
	literals []int64
	hints    []int64
}

func (s *step) reset(does action) {
	s.action, s.literals, s.hints = does, s.literals[:0], s.hints[:0]
}

// A source is a proof in one of the formats.
type source interface {
	// next overwrites the step. It returns io.EOF after the last one, and
	// io.ErrUnexpectedEOF if the proof ends inside one.
	next(*step) error
	// place says where the latest step starts.
	place() string
	// AppendPlain takes the numbers that are quick to read, and number any one.
	AppendPlain([]int64) []int64
	number() (int64, error)
}

func (s *step) readLists(from source, in family) (err error) {
	if in != lratFamily || s.action == adds {
		s.literals, err = readList(from, s.literals)
	}
	if in == lratFamily && err == nil {
		s.hints, err = readList(from, s.hints)
	}
	return err
}

// readList appends the numbers up to the next 0.
func readList(from source, numbers []int64) ([]int64, error) {
	for len(numbers) <= longestList {
		numbers = from.AppendPlain(numbers)
		value, err := from.number()
		if value == 0 || err != nil {
			return numbers, err
		}
		numbers = append(numbers, value)
	}
	return numbers, errLongList
}

type textSource struct {
	*scan.Scanner
	family family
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
	t.start = t.Line()
	s.reset(adds)
	if t.family == fratFamily {
		err = t.fratMark(s)
	} else {
		err = t.mark(s)
	}
	if err != nil {
		return err
	}
	return s.readLists(t, t.family)
}

// mark reads what stands before the lists of DRAT or LRAT.
func (t *textSource) mark(s *step) (err error) {
	if t.family == lratFamily {
		if s.id, err = t.Number(); err != nil {
			return err
		}
	}
	if t.seek() && t.Initial() == 'd' {
		if word := t.Word(); len(word) > 1 {
			return t.Defect("%q is neither a number nor d", word)
		}
		s.action = deletes
	}
	return nil
}

func (t *textSource) fratMark(s *step) (err error) {
	word := string(t.Word())
	does, isMark := fratActions[word[0]]
	s.action = does
	switch {
	case word == "x" || word == "i" || t.HasWord() && t.Initial() == 'x':
		return errParities
	case !isMark || len(word) > 1:
		return t.Defect("a step of FRAT starts with one of o, a, l, d, f, r and t, not with %q", word)
	case does != remarks:
		s.id, err = t.number()
	}
	return err
}

func (t *textSource) number() (int64, error) {
	if !t.seek() {
		return 0, t.endedBy(io.ErrUnexpectedEOF)
	}
	return t.Number()
}
