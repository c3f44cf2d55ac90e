// Package lines spells the lines of streamed certificates as the verifier's fast path
// expects them, several times faster than a JSON encoder would.
package lines

import (
	"io"
	"math/big"
	"strconv"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Batch is about how many bytes are written at once. It fits a core's cache and a pipe.
const Batch = 1 << 16

// A Writer passes only whole lines on, and none after a failed write, so its output
// never has a gap.
type Writer struct {
	Output io.Writer
	// OnFlush, if set, is called after each flush. Its error becomes Err.
	OnFlush func() error
	// Text is what has not been passed on. Callers may append to it.
	Text []byte
	// LineStart is where in Text the line that is being written starts.
	LineStart int
	// Err says why the prover should stop. It may still write an end line.
	Err error

	writeErr error
}

// Field starts a field, and the line too if it is the first.
func (w *Writer) Field(name string) {
	opening := byte(',')
	if len(w.Text) == w.LineStart {
		opening = '{'
	}
	w.Text = append(w.Text, opening, '"')
	w.Text = append(append(w.Text, name...), '"', ':')
}

// Number writes a field that holds a number.
func Number[T ~int32 | int](w *Writer, name string, number T) {
	w.Field(name)
	w.Text = AppendNumber(w.Text, number)
}

// List writes a field that holds an array of numbers.
func List[T ~int32](w *Writer, name string, numbers []T) {
	w.Field(name)
	w.Text = AppendList(w.Text, numbers)
}

// Word writes a field that holds one of the format's own strings.
func (w *Writer) Word(name, word string) {
	w.Field(name)
	w.Text = strconv.AppendQuote(w.Text, word)
}

// AppendJSON appends a value that is too rare to be worth spelling by hand.
func (w *Writer) AppendJSON(value any) {
	text, err := json.Marshal(value)
	w.Text = append(w.Text, text...)
	if err != nil {
		w.Err, w.writeErr = err, err
	}
}

// EndLine closes the line's object.
func (w *Writer) EndLine() {
	w.Text = append(w.Text, "}\n"...)
	w.LineStart = len(w.Text)
	if w.LineStart >= Batch {
		w.Flush()
	}
}

// Lemma writes a line with a lemma.
func (w *Writer) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	w.Text = AppendLemma(w.Text, id, literals, hints)
	w.EndLine()
}

// Flush passes on the whole lines, and returns Err.
func (w *Writer) Flush() error {
	if w.LineStart > 0 && w.writeErr == nil {
		_, w.writeErr = w.Output.Write(w.Text[:w.LineStart])
	}
	w.Text = append(w.Text[:0], w.Text[w.LineStart:]...)
	w.LineStart = 0
	switch {
	case w.writeErr != nil:
		w.Err = w.writeErr
	case w.Err == nil && w.OnFlush != nil:
		w.Err = w.OnFlush()
	}
	return w.Err
}

// Close passes on the last lines. Its error is for a failed write alone.
func (w *Writer) Close() error {
	w.OnFlush, w.Err = nil, nil
	return w.Flush()
}

// End writes the end line of a tree or a count, and closes.
func (w *Writer) End(ending certificate.Ending, models *big.Int) error {
	w.Word("end", string(ending))
	w.Word("models", models.String())
	w.EndLine()
	return w.Close()
}
