package stream

import (
	"bufio"
	"context"
	"io"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
)

// A Lister finds the lines of a certificate and hands each to write. If it finds them
// all, it returns the refutation which shows that.
type Lister[Line any] func(work *budget.Budget, write func(Line) error) ([]certificate.Lemma, error)

// WriteList writes a header, the lister's lines and an end line. The limit and the
// context's end are no errors: they are what the end line then says.
func WriteList[Line any](ctx context.Context, output io.Writer, header certificate.Document, list Lister[Line], end func(certificate.Ending, []certificate.Lemma) Line) error {
	buffered := bufio.NewWriterSize(output, 1<<16)
	write := func(line Line) error {
		if err := json.MarshalWrite(buffered, line); err != nil {
			return err
		}
		return buffered.WriteByte('\n')
	}
	if err := certificate.Write(buffered, header); err != nil {
		return err
	}
	work := budget.New(ctx, budget.Unlimited)
	FlushWhileWorking(work, buffered.Flush)
	refutation, err := list(work, write)
	ending, known := Ending(err)
	if !known {
		return err
	}
	if err := write(end(ending, refutation)); err != nil {
		return err
	}
	return buffered.Flush()
}
