package explain

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// verifyAndSketch verifies the input while a second reader sketches its tree. The
// sketch is nil unless the verifier has checked every line of it.
func verifyAndSketch(ctx context.Context, formula *cnf.Formula, input io.Reader, options proofs.Options) (proofs.Report, *sketch, error) {
	copied, pipe := io.Pipe()
	sketched := make(chan *sketch)
	go func() {
		tree := readSketch(formula, copied, options)
		copied.Close()
		sketched <- tree
	}()
	source := &tee{input: input, pipe: pipe}
	report, verdict := proofs.Verify(ctx, formula, source, options)
	pipe.Close()
	tree := <-sketched
	// A verifier that ran out of time or work stops behind the sketch.
	if tree == nil || report.Tree == nil || !source.drained || tree.root.models.total().Cmp(report.Tree.Models) != 0 {
		tree = nil
	}
	return report, tree, verdict
}

// A tee copies what the verifier reads into a pipe.
type tee struct {
	input io.Reader
	pipe  *io.PipeWriter
	err   error
	// drained says that the verifier has asked for more after the last byte.
	drained bool
}

func (t *tee) Read(buffer []byte) (count int, err error) {
	if t.err != nil {
		t.drained = t.err == io.EOF
		return 0, t.err
	}
	count, t.err = t.input.Read(buffer)
	_, _ = t.pipe.Write(buffer[:count]) // it fails once the sketch needs no more
	return count, nil
}

// readSketch returns nil unless the input is an enumeration. Faults in the input
// are the verifier's to report.
func readSketch(formula *cnf.Formula, input io.Reader, options proofs.Options) *sketch {
	// Any other kind may be one huge value, which is not worth decoding twice.
	const opening = `{"format":"` + certificate.Format + `","kind":"`
	buffered := bufio.NewReader(input)
	head, _ := buffered.Peek(len(opening + certificate.KindEnumeration))
	if kind, isPlain := bytes.CutPrefix(head, []byte(opening)); isPlain && !bytes.ContainsRune(kind, '\\') && certificate.Kind(kind) != certificate.KindEnumeration {
		return nil
	}
	reader := options.NewReader(formula, buffered)
	document, _ := reader.Document()
	header, isTree := document.(*certificate.Enumeration)
	if !isTree {
		return nil
	}
	tree := newSketch(formula.Variables())
	if header.Projection != nil {
		tree.shown = len(header.Projection)
	}
	for line, err := reader.TreeLine(); err == nil; line, err = reader.TreeLine() {
		tree.add(line)
	}
	tree.finish()
	return tree
}
