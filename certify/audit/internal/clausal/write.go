package clausal

import (
	"io"

	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A lineWriter writes a refutation as JSON. A nil one writes nothing.
type lineWriter struct{ lines.Writer }

func newLineWriter(output io.Writer, formula *cnf.Formula) (*lineWriter, error) {
	if output == nil {
		return nil, nil
	}
	header := &certificate.Refutation{Header: certificate.NewHeader(certificate.KindRefutation, formula)}
	return &lineWriter{lines.Writer{Output: output}}, certificate.Write(output, header)
}

func (w *lineWriter) write(line *certificate.RefutationLine) error {
	switch {
	case w == nil:
		return nil
	case line.RAT != nil:
		w.Field("rat")
		w.AppendJSON(line.RAT)
		w.EndLine()
	case line.Delete != nil:
		lines.List(&w.Writer, "delete", line.Delete)
		w.EndLine()
	default:
		w.Lemma(line.ID, line.Lemma, line.Hints)
	}
	return w.Err
}

func (w *lineWriter) flush() error {
	if w == nil {
		return nil
	}
	return w.Close()
}
