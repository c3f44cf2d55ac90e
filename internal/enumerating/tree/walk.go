// Package tree walks a splitting tree depth first and writes it as it goes. A
// Splitter chooses the steps; the Walk keeps the assignment, the limit, the
// shard's share and the text.
package tree

import (
	"io"
	"math/big"

	"github.com/satcert/satcert/internal/running/lines"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Options says what a walk writes.
type Options struct {
	// Projection, unless nil, lists in order the variables that models range over.
	Projection []cnf.Variable
	// Cubes leaves out the variables that no longer matter.
	Cubes bool
	// MostLeaves and MostModels stop the walk once it has that many. 0 is no limit.
	MostLeaves, MostModels uint64
	// Cut is set for a shard.
	Cut *Cut
	// OnFlush is called after each write to the output. Its error stops the walk.
	OnFlush func() error
}

// A Split is a splitter's choice. Literal is true in the first branch.
type Split struct {
	Literal cnf.Literal
	Rule    certificate.SplitRule
	Cycle   []cnf.ClauseID
	// Blind says that the node may have no model, so no shard's piece can start at it.
	Blind bool
}

// A Splitter makes the choices in one subtree.
type Splitter interface {
	// Advance writes the steps that need no choice. It then returns a split, at
	// a node that has a model unless it is blind, or ends the branch with a leaf
	// and returns the zero Split.
	Advance() (Split, error)
	// First saves the state and makes the literal of the latest split true.
	First(cnf.Literal)
	// Second returns to the latest state saved, forgets it, and makes the literal true.
	Second(cnf.Literal)
}

// A Walk is one depth-first traversal of a splitting tree, which is a DPLL search tree.
type Walk struct {
	writer
	options Options

	values   []bool // by literal index
	trail    []cnf.Literal
	shown    []cnf.Variable
	model    certificate.ModelText
	signs    []int // where each variable's sign is in model, or 0 if it is not shown
	assigned int   // shown variables

	pending []branch // second branches still to come
	idle    []Split
	tail    tail
	inPiece bool

	leaves, models uint64        // models saturates; it serves the limits alone
	cubes          map[int]int64 // by the number of variables left open
}

type branch struct {
	literal     cnf.Literal
	trail, idle int32
	inPiece     bool
}

// NewWalk starts a walk over that many variables.
func NewWalk(output io.Writer, variables int, options Options) *Walk {
	w := &Walk{
		writer: writer{lines.Writer{Output: output, OnFlush: options.OnFlush}}, options: options, shown: lists.Shown(variables, options.Projection),
		values: make([]bool, 2*variables+1), signs: make([]int, variables+1), cubes: map[int]int64{},
		inPiece: options.Cut == nil,
	}
	literals := make([]cnf.Literal, len(w.shown))
	for index, variable := range w.shown {
		literals[index] = variable.Literal(false)
	}
	w.model = certificate.NewModelText(literals)
	at := 1
	for _, variable := range w.shown {
		for w.model[at] != '-' {
			at++
		}
		w.signs[variable] = at
		at++
	}
	return w
}

// Projected reports whether models range over a projection.
func (w *Walk) Projected() bool { return w.options.Projection != nil }

// Cubes reports whether the leaves may be cubes.
func (w *Walk) Cubes() bool { return w.options.Cubes }

// IsShown reports whether models range over the variable.
func (w *Walk) IsShown(variable cnf.Variable) bool { return w.signs[variable] != 0 }

// IsTrue reports whether the literal is true at the current node.
func (w *Walk) IsTrue(l cnf.Literal) bool { return w.values[l.Index()] }

// IsAssigned reports whether the variable has a value at the current node.
func (w *Walk) IsAssigned(variable cnf.Variable) bool {
	return w.values[2*variable] || w.values[2*variable-1]
}

// Leaves returns how many models or cubes have been written.
func (w *Walk) Leaves() uint64 { return w.leaves }

// Assign makes a literal true without a step, as a merged or a determined one is.
func (w *Walk) Assign(l cnf.Literal) {
	w.values[l.Index()] = true
	w.trail = append(w.trail, l)
	if at := w.signs[l.Variable()]; at != 0 {
		w.assigned++
		w.model[at] = signOf(l)
	}
}

func signOf(l cnf.Literal) byte { return ' ' + byte(l>>31)&('-'-' ') }

func (w *Walk) undo(length int) {
	for _, l := range w.trail[length:] {
		w.values[l.Index()] = false
		if w.IsShown(l.Variable()) {
			w.assigned--
		}
	}
	w.trail = w.trail[:length]
}

// Run walks the subtree at the current node.
func (w *Walk) Run(splitter Splitter) error {
	base := len(w.pending)
	for {
		split, err := splitter.Advance()
		if err != nil {
			return err
		}
		if split.Literal != 0 && (w.inPiece || split.Blind || w.assigned < w.options.Cut.Assigned || w.claim()) {
			w.pending = append(w.pending, branch{-split.Literal, int32(len(w.trail)), int32(len(w.idle)), w.inPiece})
			w.writeSplit(&split)
			w.Assign(split.Literal)
			splitter.First(split.Literal)
			continue
		}
		if w.Err != nil || len(w.pending) == base {
			return w.Err
		}
		next := w.pending[len(w.pending)-1]
		w.pending, w.idle, w.inPiece = w.pending[:len(w.pending)-1], w.idle[:next.idle], next.inPiece
		w.undo(int(next.trail))
		w.Assign(next.literal)
		splitter.Second(next.literal)
	}
}

// Enter writes the step that enters a class, and has the class walk the subtree.
func (w *Walk) Enter(witness certificate.Witness, subtree func() error) error {
	w.writeEnter(witness)
	outer := w.idle // the class has its own reasons to split on these variables
	w.idle = nil
	err := subtree()
	w.idle = outer
	return err
}

// Models returns the number of models written.
func (w *Walk) Models() *big.Int {
	sum, plain := new(big.Int), w.leaves
	for open, count := range w.cubes {
		sum.Add(sum, new(big.Int).Lsh(big.NewInt(count), uint(open)))
		plain -= uint64(count)
	}
	return sum.Add(sum, new(big.Int).SetUint64(plain))
}
