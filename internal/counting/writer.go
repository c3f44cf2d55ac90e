package counting

import (
	"io"
	"iter"

	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A writer spells the lines of a count.
type writer struct{ lines.Writer }

func newWriter(output io.Writer) *writer { return &writer{lines.Writer{Output: output}} }

func number[Number ~int32 | int](w *writer, name string, value Number) {
	lines.Number(&w.Writer, name, value)
}

func list[Number ~int32](w *writer, name string, values []Number) {
	lines.List(&w.Writer, name, values)
}

// flag writes a line that only says true.
func (w *writer) flag(name string) {
	w.Field(name)
	w.Text = append(w.Text, "true"...)
	w.EndLine()
}

// Forget frees the IDs of lemmas.
func (w *writer) Forget(ids []cnf.ClauseID) {
	list(w, "forget", ids)
	w.EndLine()
}

func (w *writer) forces(ids iter.Seq[cnf.ClauseID]) {
	separator := byte('[')
	for id := range ids {
		if separator == '[' {
			w.Field("force")
		}
		w.Text, separator = lines.AppendNumber(append(w.Text, separator), id), ','
	}
	if separator == ',' {
		w.Text = append(w.Text, ']')
	}
}

func (w *writer) witness(witness certificate.Witness) {
	class, _ := witness.Shows()
	w.Word("class", string(class))
	w.Field("witness")
	w.AppendJSON(witness)
}

// endPart ends a part's line with its ID, if it has one.
func (w *writer) endPart(id certificate.PartID) {
	if id != 0 {
		number(w, "as", id)
	}
	w.EndLine()
}
