package cnf

import (
	"strings"

	"github.com/satcert/satcert/proofs/internal/remarks"
)

// chunkLength is how many numbers are stored together. Chunks are never copied
// as the file grows, and no header is trusted to size them.
const chunkLength = 1 << 16

// A clauseList collects a file's numbers as read.
type clauseList struct {
	full  [][]Literal
	chunk []Literal

	length      int
	clauses     int
	open        bool // the last number was not 0
	lastLine    int
	runsOnAt    int // the line after the one on which the last clause started
	largest     Variable
	largestLine int
}

func (c *clauseList) noteVariable(variable Variable, line int) {
	if variable > c.largest {
		c.largest, c.largestLine = variable, line
	}
}

func (c *clauseList) add(number Literal, line int) {
	if len(c.chunk) >= chunkLength {
		c.full = append(c.full, c.chunk)
		c.chunk = make([]Literal, 0, chunkLength)
	}
	c.chunk = append(c.chunk, number)
	c.length++
	c.open = number != 0
	c.lastLine = line
	if number == 0 {
		c.clauses++
	}
	c.noteVariable(number.Variable(), line)
}

// add takes a number from the current line, and notes where each clause starts.
func (r *reader) add(number Literal) {
	if !r.open {
		if r.line != r.runsOnAt {
			r.startRun()
		}
		r.runsOnAt = r.line + 1
	}
	r.clauseList.add(number, r.line)
}

func (r *reader) startRun() {
	remark := strings.Join(strings.Fields(remarks.AsUTF8(string(r.remark), len(r.remark) > longestRecord/2)), " ")
	r.remark = r.remark[:0]
	r.comments.layer.StartRun(ClauseID(r.clauses+1), r.line, remark)
}

// readPlainLines is the fast path for the lines that make up nearly all of a
// large file. It takes whole buffered lines of short numbers, and leaves any
// other line untouched for readLine.
func (r *reader) readPlainLines() {
	window := r.buffered()
	var storage [64]Literal
	taken := 0
	for r.length < largestLength-len(window) {
		numbers, length := plainLine(window[taken:], storage[:0])
		if length == 0 {
			break
		}
		for _, number := range numbers {
			r.add(number)
		}
		taken += length
		r.line++
	}
	r.skip(taken)
}

// plainLine parses one line with its LF or CRLF. It returns a length of 0 unless
// the line is numbers of up to nine digits with one space between them.
func plainLine(text []byte, numbers []Literal) ([]Literal, int) {
	for at := 0; at < len(text); {
		sign := Literal(1)
		if text[at] == '-' {
			sign = -1
			at++
		}
		start, value := at, Literal(0)
		for ; at < len(text) && isDigit(text[at]); at++ {
			value = value*10 + Literal(text[at]-'0')
		}
		digits := at - start
		isMinusZero := value == 0 && sign < 0
		// Two more bytes must be there, as the line may end in CRLF.
		if digits == 0 || digits > 9 || isMinusZero || at+1 >= len(text) {
			break
		}
		numbers = append(numbers, sign*value)
		switch {
		case text[at] == ' ':
			at++
		case text[at] == '\n':
			return numbers, at + 1
		case text[at] == '\r' && text[at+1] == '\n':
			return numbers, at + 2
		default:
			return nil, 0
		}
	}
	return nil, 0
}
