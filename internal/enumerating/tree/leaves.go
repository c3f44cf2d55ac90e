package tree

import (
	"math"
	"math/bits"

	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Defer sets aside a shown variable that is in no unsatisfied clause. Satisfied
// splits on it by that rule, at the bottom of the tree, where it costs only text.
func (w *Walk) Defer(variable cnf.Variable, rule certificate.SplitRule) {
	w.idle = append(w.idle, Split{Literal: variable.Literal(true), Rule: rule})
}

// Satisfied ends a branch in which every shown variable is assigned or deferred.
// Under a projection, the extension satisfies the clauses that are left.
func (w *Walk) Satisfied(extension []cnf.Literal) error {
	w.tail.ending = w.tail.ending[:0]
	if len(extension) > 0 {
		w.tail.ending = lines.AppendList(append(w.tail.ending, `,"extension":`...), extension)
	}
	if w.options.Cubes || w.inPiece && len(w.idle) <= blockDepth {
		return w.finish(w.idle)
	}
	w.tail.walk, w.tail.next = w, 0
	return w.Run(&w.tail)
}

// blockDepth is how many deferred variables a block of models ranges over.
const blockDepth = 24

// A tail splits on the deferred variables until a block can take the rest.
type tail struct {
	walk  *Walk
	next  int
	saved []int

	ending  []byte // what follows the model on its line
	steps   []byte // the block's splits, each with a comma before it
	offsets [blockDepth + 1]int
	signs   [blockDepth]int
}

func (t *tail) Advance() (Split, error) {
	w := t.walk
	if rest := w.idle[t.next:]; len(rest) == 0 || w.inPiece && len(rest) <= blockDepth {
		return Split{}, w.finish(rest)
	}
	t.next++
	return w.idle[t.next-1], nil
}

func (t *tail) First(cnf.Literal) { t.saved = append(t.saved, t.next) }

func (t *tail) Second(cnf.Literal) {
	t.next, t.saved = t.saved[len(t.saved)-1], t.saved[:len(t.saved)-1]
}

// finish writes the leaves under a node where only these variables are open.
func (w *Walk) finish(open []Split) error {
	switch {
	case !w.inPiece && !w.claim():
		return w.Err
	case len(open) == 0:
		w.endLine(append(append(w.beginLeaf(`"model":`), w.model...), w.tail.ending...))
		return w.count(1, false)
	case w.options.Cubes:
		return w.writeCube(len(open))
	}
	return w.writeBlock(open)
}

func (w *Walk) writeCube(open int) error {
	text := w.beginLeaf(`"cube":[`)
	for _, variable := range w.shown {
		if w.IsAssigned(variable) {
			text = append(lines.AppendNumber(text, variable.Literal(w.IsTrue(variable.Literal(true)))), ',')
		}
	}
	if w.assigned > 0 {
		text = text[:len(text)-1]
	}
	w.endLine(append(append(text, ']'), w.tail.ending...))
	w.cubes[open]++
	return w.count(1<<min(open, 63), false)
}

// writeBlock counts in binary. The variables below the bit that turns over are
// split on anew, and the text of those splits is a suffix of the first line's.
func (w *Walk) writeBlock(open []Split) error {
	t, depth := &w.tail, len(open)
	t.steps = t.steps[:0]
	for index, split := range open {
		t.offsets[index], t.signs[index] = len(t.steps), w.signs[split.Literal]
		t.steps = appendSplit(append(t.steps, `,{"split":`...), &open[index])
	}
	for number, last := uint(0), uint(1)<<depth-1; ; number++ {
		fresh := depth - min(bits.TrailingZeros(number), depth)
		if number > 0 {
			w.model[t.signs[fresh-1]] = '-'
		}
		if fresh < depth {
			w.Text = append(w.beginStep(""), t.steps[t.offsets[fresh]+1:]...)
			for _, at := range t.signs[fresh:depth] {
				w.model[at] = ' '
			}
		}
		w.endLine(append(append(w.beginLeaf(`"model":`), w.model...), t.ending...))
		if err := w.count(1, number < last); err != nil || number == last {
			return err
		}
	}
}

// count notes a leaf, and stops the walk at a limit unless it is over anyway.
func (w *Walk) count(models uint64, more bool) error {
	w.models += min(models, math.MaxUint64-w.models)
	w.leaves++
	if w.leaves == 1 {
		w.Flush() // the first model appears at once
	}
	more = more || len(w.pending) > 0
	if !more {
		return w.Err
	}
	if w.leaves == w.options.MostLeaves || w.options.MostModels != 0 && w.models >= w.options.MostModels {
		return stream.ErrLimit
	}
	return w.Err
}

// Refute ends the branch by lemmas that are numbered on from the formula's last
// clause, so none may have been written before.
func (w *Walk) Refute(formula *cnf.Formula, refutation []certificate.Lemma) error {
	id := cnf.ClauseID(formula.Clauses())
	for _, lemma := range refutation {
		id++
		w.Lemma(id, lemma.Literals, lemma.Hints)
	}
	w.Conflict(id)
	return w.Err
}

// Contradict ends the branch by a propagation that falsifies a clause.
func (w *Walk) Contradict(trace []certificate.Pair, conflict cnf.ClauseID) error {
	for _, step := range trace {
		w.Force(step.Literal, step.Clause)
	}
	w.Conflict(conflict)
	return w.Err
}
