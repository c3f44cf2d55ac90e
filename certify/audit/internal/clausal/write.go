package clausal

import (
	"bufio"
	"io"
	"strconv"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A lineWriter writes a refutation as JSON. A nil one writes nothing.
type lineWriter struct{ output *bufio.Writer }

func newLineWriter(output io.Writer, formula *cnf.Formula) (*lineWriter, error) {
	if output == nil {
		return nil, nil
	}
	w := &lineWriter{bufio.NewWriterSize(output, 1<<16)}
	return w, certificate.Write(w.output, &certificate.Refutation{Header: certificate.NewHeader(certificate.KindRefutation, formula)})
}

func (w *lineWriter) write(line *certificate.RefutationLine) (err error) {
	if w == nil {
		return nil
	}
	text := w.output.AvailableBuffer()
	switch {
	case line.RAT != nil:
		if text, err = json.Marshal(line); err != nil {
			return err
		}
	case line.Delete != nil:
		text = append(appendList(append(text, `{"delete":`...), line.Delete), '}')
	default:
		text = appendList(append(text, `{"lemma":`...), line.Lemma)
		text = strconv.AppendInt(append(text, `,"id":`...), int64(line.ID), 10)
		text = append(appendList(append(text, `,"hints":`...), line.Hints), '}')
	}
	_, err = w.output.Write(append(text, '\n'))
	return err
}

func appendList[T ~int32](text []byte, numbers []T) []byte {
	text = append(text, '[')
	for index, number := range numbers {
		if index > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(number), 10)
	}
	return append(text, ']')
}

func (w *lineWriter) flush() error {
	if w == nil {
		return nil
	}
	return w.output.Flush()
}
