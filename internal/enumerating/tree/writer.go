package tree

import (
	"io"
	"strconv"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// bufferSize is both how much is written at once and where a long run of steps
// is broken into lines. It fits a core's cache and a pipe.
const bufferSize = 1 << 16

// A writer spells lines as the verifier's fast path expects them, and passes
// only whole lines on. After an error it writes nothing more but an end line.
type writer struct {
	output  io.Writer
	onFlush func() error
	buffer  []byte
	start   int // where the current line starts in buffer
	err     error
}

// beginStep starts a step's object with the text of its first key.
func (w *writer) beginStep(key string) []byte {
	if len(w.buffer)-w.start > bufferSize {
		w.endSteps()
	}
	if len(w.buffer) == w.start {
		return append(append(w.buffer, `{"steps":[`...), key...)
	}
	return append(append(w.buffer, ','), key...)
}

// beginLeaf ends the line's steps, if it has any, and starts its leaf.
func (w *writer) beginLeaf(key string) []byte {
	if len(w.buffer) == w.start {
		return append(append(w.buffer, '{'), key...)
	}
	return append(append(w.buffer, `],`...), key...)
}

func (w *writer) endLine(text []byte) {
	w.buffer = append(text, "}\n"...)
	if w.start = len(w.buffer); w.start >= bufferSize {
		w.Flush()
	}
}

// endSteps ends a line that has steps and no leaf.
func (w *writer) endSteps() {
	if len(w.buffer) > w.start {
		w.endLine(append(w.buffer, ']'))
	}
}

// Flush passes on the whole lines, and returns the error that stops the walk.
func (w *writer) Flush() error {
	if w.start > 0 {
		if _, err := w.output.Write(w.buffer[:w.start]); err != nil {
			w.err, w.output = err, failedOutput{err}
		}
		w.buffer, w.start = w.buffer[:copy(w.buffer, w.buffer[w.start:])], 0
	}
	if w.err == nil && w.onFlush != nil {
		w.err = w.onFlush()
	}
	return w.err
}

// A failedOutput keeps a gap out of the stream: nothing follows a failed write.
type failedOutput struct{ err error }

func (f failedOutput) Write([]byte) (int, error) { return 0, f.err }

func appendNumber[T ~int32](text []byte, number T) []byte {
	if number < 0 {
		text, number = append(text, '-'), -number
	}
	switch {
	case number < 10:
		return append(text, '0'+byte(number))
	case number < 100:
		return append(text, '0'+byte(number/10), '0'+byte(number%10))
	case number < 1000:
		return append(text, '0'+byte(number/100), '0'+byte(number/10%10), '0'+byte(number%10))
	}
	return strconv.AppendInt(text, int64(number), 10)
}

func appendList[T ~int32](text []byte, numbers []T) []byte {
	text = append(text, '[')
	for index, number := range numbers {
		if index > 0 {
			text = append(text, ',')
		}
		text = appendNumber(text, number)
	}
	return append(text, ']')
}

// appendSplit takes a pointer, as the struct would not fit the registers beside the text.
func appendSplit(text []byte, split *Split) []byte {
	text = append(append(append(appendNumber(text, split.Literal), `,"by":"`...), split.Rule...), '"')
	if split.Cycle != nil {
		text = appendList(append(text, `,"cycle":`...), split.Cycle)
	}
	return append(text, '}')
}

func (w *writer) writeSplit(split *Split) { w.buffer = appendSplit(w.beginStep(`{"split":`), split) }

func (w *writer) writeEnter(witness certificate.Witness) {
	class, _ := witness.Shows()
	text, err := json.Marshal(certificate.Step{Enter: class, Witness: witness})
	if err != nil {
		w.err = err
		return
	}
	w.buffer = append(w.beginStep(""), text...)
}

// Force makes a literal true because the clause has no other left.
func (w *Walk) Force(l cnf.Literal, clause cnf.ClauseID) {
	text := appendNumber(w.beginStep(`{"force":`), l)
	w.buffer = append(appendNumber(append(text, `,"clause":`...), clause), '}')
	w.Assign(l)
}

// Pure writes that the literal joins the pure literal sequence.
func (w *writer) Pure(l cnf.Literal) {
	w.buffer = append(appendNumber(w.beginStep(`{"pure":`), l), '}')
}

// Merge writes a cycle of implications.
func (w *writer) Merge(cycle []certificate.Pair) {
	text := w.beginStep(`{"merge":[`)
	for _, link := range cycle {
		text = appendNumber(append(text, `{"clause":`...), link.Clause)
		text = append(appendNumber(append(text, `,"literal":`...), link.Literal), `},`...)
	}
	w.buffer = append(text[:len(text)-1], `]}`...)
}

// Lemma writes a learnt clause.
func (w *writer) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	text := appendList(w.beginStep(`{"lemma":`), literals)
	text = appendNumber(append(text, `,"id":`...), id)
	w.buffer = append(appendList(append(text, `,"hints":`...), hints), '}')
}

// Forget writes that lemmas are no longer needed.
func (w *writer) Forget(ids []cnf.ClauseID) {
	if len(ids) > 0 {
		w.buffer = append(appendList(w.beginStep(`{"forget":`), ids), '}')
	}
}

// Conflict ends the branch at a clause that is false.
func (w *writer) Conflict(clause cnf.ClauseID) {
	w.endLine(appendNumber(w.beginLeaf(`"conflict":`), clause))
}

// Dead ends a branch in which the test of the class entered finds no model.
func (w *writer) Dead() { w.endLine(w.beginLeaf(`"dead":true`)) }

// Close ends the last line of steps and passes everything on. Its error is for a
// failed write alone.
func (w *writer) Close() error {
	w.onFlush, w.err = nil, nil
	w.endSteps()
	w.Flush()
	if failed, hasFailed := w.output.(failedOutput); hasFailed {
		return failed.err
	}
	return nil
}

// End writes the end line.
func (w *Walk) End(ending certificate.Ending) error {
	w.endSteps()
	w.endLine(append(w.buffer, `{"end":"`+string(ending)+`","models":"`+w.Models().String()+`"`...))
	return w.Close()
}
