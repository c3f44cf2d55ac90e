package tree

import (
	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A writer spells the lines of a tree: some steps, and then a leaf.
type writer struct{ lines.Writer }

// beginStep starts a step's object with the text of its first key. A long run of steps
// is broken into lines.
func (w *writer) beginStep(key string) []byte {
	if len(w.Text)-w.LineStart > lines.Batch {
		w.endSteps()
	}
	if len(w.Text) == w.LineStart {
		return append(append(w.Text, `{"steps":[`...), key...)
	}
	return append(append(w.Text, ','), key...)
}

// beginLeaf ends the line's steps, if it has any, and starts its leaf.
func (w *writer) beginLeaf(key string) []byte {
	if len(w.Text) == w.LineStart {
		return append(append(w.Text, '{'), key...)
	}
	return append(append(w.Text, `],`...), key...)
}

func (w *writer) endLine(text []byte) {
	w.Text = text
	w.EndLine()
}

// endSteps ends a line that has steps and no leaf.
func (w *writer) endSteps() {
	if len(w.Text) > w.LineStart {
		w.endLine(append(w.Text, ']'))
	}
}

// appendSplit takes a pointer, as the struct would not fit the registers beside the text.
func appendSplit(text []byte, split *Split) []byte {
	text = append(append(append(lines.AppendNumber(text, split.Literal), `,"by":"`...), split.Rule...), '"')
	if split.Cycle != nil {
		text = lines.AppendList(append(text, `,"cycle":`...), split.Cycle)
	}
	return append(text, '}')
}

func (w *writer) writeSplit(split *Split) { w.Text = appendSplit(w.beginStep(`{"split":`), split) }

func (w *writer) writeEnter(witness certificate.Witness) {
	class, _ := witness.Shows()
	w.Text = w.beginStep("")
	w.AppendJSON(certificate.Step{Enter: class, Witness: witness})
}

// Force makes a literal true because the clause has no other left.
func (w *Walk) Force(l cnf.Literal, clause cnf.ClauseID) {
	text := lines.AppendNumber(w.beginStep(`{"force":`), l)
	w.Text = append(lines.AppendNumber(append(text, `,"clause":`...), clause), '}')
	w.Assign(l)
}

// Pure writes that the literal joins the pure literal sequence.
func (w *writer) Pure(l cnf.Literal) {
	w.Text = append(lines.AppendNumber(w.beginStep(`{"pure":`), l), '}')
}

// Merge writes a cycle of implications.
func (w *writer) Merge(cycle []certificate.Pair) {
	text := w.beginStep(`{"merge":[`)
	for _, link := range cycle {
		text = lines.AppendNumber(append(text, `{"clause":`...), link.Clause)
		text = append(lines.AppendNumber(append(text, `,"literal":`...), link.Literal), `},`...)
	}
	w.Text = append(text[:len(text)-1], `]}`...)
}

// Lemma writes a learnt clause.
func (w *writer) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	w.Text = append(lines.AppendLemma(w.beginStep(""), id, literals, hints), '}')
}

// Forget writes that lemmas are no longer needed.
func (w *writer) Forget(ids []cnf.ClauseID) {
	if len(ids) > 0 {
		w.Text = append(lines.AppendList(w.beginStep(`{"forget":`), ids), '}')
	}
}

// Conflict ends the branch at a clause that is false.
func (w *writer) Conflict(clause cnf.ClauseID) {
	w.endLine(lines.AppendNumber(w.beginLeaf(`"conflict":`), clause))
}

// Dead ends a branch in which the test of the class entered finds no model.
func (w *writer) Dead() { w.endLine(w.beginLeaf(`"dead":true`)) }

// Close ends the last line of steps and passes everything on. Its error is for a
// failed write alone.
func (w *writer) Close() error {
	w.OnFlush = nil
	w.endSteps()
	return w.Writer.Close()
}

// End writes the end line.
func (w *Walk) End(ending certificate.Ending) error {
	w.endSteps()
	return w.Writer.End(ending, w.Models())
}
