package verification

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs"
)

// Open opens a certificate. One whose archive is cut short after its first line is
// unfinished, as it would be if it were not packed.
func Open(session *cli.Session, path string) (*files.Input, error) {
	input, err := session.Files.OpenStream(path)
	if err == nil {
		input.Reader = &cutAsUnfinished{text: input.Reader}
	}
	return input, err
}

type cutAsUnfinished struct {
	text    io.Reader
	hasLine bool
}

func (c *cutAsUnfinished) Read(buffer []byte) (int, error) {
	count, err := c.text.Read(buffer)
	c.hasLine = c.hasLine || bytes.IndexByte(buffer[:count], '\n') >= 0
	if c.hasLine && errors.Is(err, files.ErrCutShort) {
		err = fmt.Errorf("%w: %w", proofs.ErrUnfinished, err)
	}
	return count, err
}
