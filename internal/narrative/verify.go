package narrative

import (
	"context"
	"io"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// verifyAndSketch verifies the input, and sketches an enumeration's tree from the
// checked lines. The sketch is nil unless those are all the lines that there are.
func verifyAndSketch(ctx context.Context, formula *cnf.Formula, input io.Reader, options proofs.Options) (proofs.Report, *sketch, error) {
	var tree *sketch
	sketching := options
	sketching.GraphLevels, sketching.Each = max(options.GraphLevels, graphLevels), true
	sketching.OnHeader = func(header *certificate.Enumeration) {
		tree = newSketch(formula.Variables())
		tree.own = formula.Layer().Own
		if header.Projection != nil {
			tree.shown = len(header.Projection)
		}
		if options.OnHeader != nil {
			options.OnHeader(header)
		}
	}
	sketching.OnLine = func(line certificate.Line) error {
		if treeLine, isTree := line.(*certificate.TreeLine); isTree {
			tree.add(treeLine)
		}
		if options.OnLine != nil {
			return options.OnLine(line)
		}
		return nil
	}
	source := &endWatcher{input: input}
	report, verdict := proofs.Verify(ctx, formula, source, sketching)
	// A verifier that ran out of time or work has seen only a part of the tree, and a
	// picture of that would say that the certificate stops there.
	if tree == nil || report.Tree == nil || !source.drained {
		return report, nil, verdict
	}
	tree.finish()
	return report, tree, verdict
}

// An endWatcher notes whether its reader has asked for more after the last byte.
type endWatcher struct {
	input   io.Reader
	err     error
	drained bool
}

func (w *endWatcher) Read(buffer []byte) (count int, err error) {
	if w.err != nil {
		w.drained = w.err == io.EOF
		return 0, w.err
	}
	count, w.err = w.input.Read(buffer)
	return count, nil
}
