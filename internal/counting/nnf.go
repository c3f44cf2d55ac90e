package counting

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
)

// WriteNNF writes a whole graph with no closed forms as d4 writes a decision-DNNF.
// A line declares a node (o, a, t or f, and its number) or gives an arc: two nodes
// and the literals that hold along it. Node 1 is the root.
func WriteNNF(output io.Writer, graph *certificate.Graph) error {
	w := &nnfWriter{Writer: bufio.NewWriter(output), numbers: make([]int, len(graph.Parts))}
	if graph.Root.Models.Sign() == 0 {
		w.declare('f')
		return w.Flush()
	}
	root := w.declare('o')
	w.truth = w.declare('t')
	// A part that was counted is always below the root, as none is in a dead branch.
	for _, part := range graph.Parts {
		if isTrivial(part) {
			continue
		}
		w.numbers[part.Index] = w.declare('o')
		for _, branch := range part.Branches {
			if branch.Models.Sign() > 0 {
				w.arc(w.numbers[part.Index], branch)
			}
		}
	}
	w.arc(root, graph.Root)
	return w.Flush()
}

// isTrivial reports whether the part has no shown variable.
func isTrivial(part *certificate.Part) bool { return part.Split == 0 }

// An nnfWriter leaves its failures for Flush to report.
type nnfWriter struct {
	*bufio.Writer
	declared, truth int
	numbers         []int // by the index of a part
}

func (w *nnfWriter) declare(kind byte) int {
	w.declared++
	fmt.Fprintf(w, "%c %d 0\n", kind, w.declared)
	return w.declared
}

func (w *nnfWriter) arc(from int, node *certificate.Node) {
	to := w.truth
	switch parts := slices.DeleteFunc(slices.Clone(node.Parts), isTrivial); len(parts) {
	case 0:
	case 1:
		to = w.numbers[parts[0].Index]
	default:
		to = w.declare('a')
		for _, part := range parts {
			fmt.Fprintf(w, "%d %d 0\n", to, w.numbers[part.Index])
		}
	}
	line := fmt.Appendf(w.AvailableBuffer(), "%d %d", from, to)
	for _, l := range node.Literals {
		line = strconv.AppendInt(append(line, ' '), int64(l), 10)
	}
	w.Write(append(line, " 0\n"...))
}
