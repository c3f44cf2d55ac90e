package counting

import (
	"io"
	"iter"
	"math/big"
	"strconv"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A writer spells the lines of a count as the verifier's fast path expects them.
// It keeps its first failure for flush to report.
type writer struct {
	output io.Writer
	text   []byte
	inLine bool // the text cannot tell, as it may be flushed at any time
	err    error
}

func (w *writer) flush() error {
	if w.err == nil && len(w.text) > 0 {
		_, w.err = w.output.Write(w.text)
	}
	w.text = w.text[:0]
	return w.err
}

// field starts a field, and the line too if it is the first.
func (w *writer) field(name string) {
	opening := byte(',')
	if !w.inLine {
		opening, w.inLine = '{', true
	}
	w.text = append(append(append(w.text, opening, '"'), name...), '"', ':')
}

func (w *writer) endLine() {
	const batch = 1 << 16
	w.inLine = false
	if w.text = append(w.text, '}', '\n'); len(w.text) >= batch {
		w.flush()
	}
}

func number[Number ~int32 | int](w *writer, name string, value Number) {
	w.field(name)
	w.text = strconv.AppendInt(w.text, int64(value), 10)
}

func list[Number ~int32](w *writer, name string, values []Number) {
	w.field(name)
	w.text = append(w.text, '[')
	for index, value := range values {
		if index > 0 {
			w.text = append(w.text, ',')
		}
		w.text = strconv.AppendInt(w.text, int64(value), 10)
	}
	w.text = append(w.text, ']')
}

func (w *writer) word(name, value string) {
	w.field(name)
	w.text = strconv.AppendQuote(w.text, value)
}

// flag writes a line that only says true.
func (w *writer) flag(name string) {
	w.field(name)
	w.text = append(w.text, "true"...)
	w.endLine()
}

// Lemma writes a lemma.
func (w *writer) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	list(w, "lemma", literals)
	number(w, "id", id)
	list(w, "hints", hints)
	w.endLine()
}

// Forget frees the IDs of lemmas.
func (w *writer) Forget(ids []cnf.ClauseID) {
	list(w, "forget", ids)
	w.endLine()
}

// Keep makes members of lemmas.
func (w *writer) Keep(ids ...cnf.ClauseID) {
	if len(ids) > 0 {
		list(w, "keep", ids)
		w.endLine()
	}
}

// Drop removes a member.
func (w *writer) Drop(id cnf.ClauseID, hints []cnf.ClauseID) {
	number(w, "drop", id)
	list(w, "hints", hints)
	w.endLine()
}

func (w *writer) forces(ids iter.Seq[cnf.ClauseID]) {
	separator := byte('[')
	for id := range ids {
		if separator == '[' {
			w.field("force")
		}
		w.text, separator = strconv.AppendInt(append(w.text, separator), int64(id), 10), ','
	}
	if separator == ',' {
		w.text = append(w.text, ']')
	}
}

func (w *writer) witness(witness certificate.Witness) {
	class, _ := witness.Shows()
	w.word("class", string(class))
	w.field("witness")
	text, err := json.Marshal(witness)
	if w.text = append(w.text, text...); w.err == nil {
		w.err = err
	}
}

// endPart ends a part's line with its ID, if it has one.
func (w *writer) endPart(id certificate.PartID) {
	if id != 0 {
		number(w, "as", id)
	}
	w.endLine()
}

func (w *writer) end(ending certificate.Ending, models *big.Int) error {
	w.word("end", string(ending))
	w.word("models", models.String())
	w.endLine()
	return w.flush()
}
