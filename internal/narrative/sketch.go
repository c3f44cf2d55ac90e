package narrative

import (
	"bytes"
	"cmp"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	mostSplits = 24 // drawn in a tree
	mostModels = 32 // kept to be shown
	mostNamed  = 3  // forced or pure literals named at a node
	longestRun = 3  // of splits with no second branch, before they are folded
)

type nodeKind uint8

const (
	unreached nodeKind = iota // the certificate stops before this node's split or leaf
	splitNode
	modelLeaf
	cubeLeaf
	conflictLeaf
	deadLeaf
	skipLeaf
	cutSubtree // a split whose branches are dropped
	foldedRun  // splits in a row whose second branches are unreached
)

// A node is some steps and then a split or a leaf.
type node struct {
	kind     nodeKind
	work     work
	literal  cnf.Literal // true in the first branch
	rule     certificate.SplitRule
	cycle    excerpt[cnf.ClauseID]
	number   int                   // of the model or cube, the false clause, the other shard, or the folded splits
	enters   certificate.ClassName // somewhere inside a folded run
	branches [2]*node

	models tally // in the subtree, drawn or not
	splits int   // in the subtree, drawn or not
	kept   int   // splits in the subtree that still have their branches
}

// work is what a node does before it splits or ends.
type work struct {
	entered        certificate.ClassName
	forced         excerpt[certificate.Pair]
	pure           excerpt[cnf.Literal]
	lemmas, merges int
	startsPiece    bool
}

// An excerpt is the length and the first items of a list.
type excerpt[T any] struct {
	first [mostNamed]T
	count int
}

func (e *excerpt[T]) add(item T) {
	if e.count < mostNamed {
		e.first[e.count] = item
	}
	e.count++
}

func (e *excerpt[T]) items() []T { return e.first[:min(e.count, mostNamed)] }

// A tally counts models, and needs a big number only for large cubes.
type tally struct {
	small uint64
	large *big.Int // never changed once set
}

func powerOfTwo(exponent int) tally {
	if exponent < 16 { // no certificate has the 2^48 leaves that would overflow
		return tally{small: 1 << exponent}
	}
	return tally{large: new(big.Int).Lsh(big.NewInt(1), uint(exponent))}
}

func (t *tally) add(other tally) {
	t.small += other.small
	if t.large == nil {
		t.large = other.large
	} else if other.large != nil {
		t.large = new(big.Int).Add(t.large, other.large)
	}
}

func (t tally) total() *big.Int {
	t.add(tally{large: new(big.Int).SetUint64(t.small)})
	return t.large
}

// A sketch is the top of a splitting tree, with totals for the rest. Its memory
// grows with the tree's depth and not with its size. It is given only lines that
// the verifier has checked.
type sketch struct {
	shown   int // the variables that models range over
	own     int // the variables that are no helpers
	root    *node
	current *node   // nil once the tree is complete
	open    []*node // the splits above current
	spare   []*node

	firstModels              []certificate.ModelText
	leaves, cubes            int // leaves counts models and cubes
	conflicts, skips, lemmas int
	dead                     int
	depth                    int

	// rules and pushesPure cover the whole tree, drawn or not.
	rules      []certificate.SplitRule
	pushesPure bool
}

func newSketch(shown int) *sketch {
	root := new(node)
	return &sketch{shown: shown, own: shown, root: root, current: root}
}

func (s *sketch) add(line *certificate.TreeLine) {
	if s.current == nil {
		return
	}
	for index := range line.Steps {
		s.step(&line.Steps[index])
	}
	switch leaf := s.current; {
	case line.Model != nil:
		leaf.kind, leaf.number, leaf.models = modelLeaf, s.keep(line.Model), tally{small: 1}
	case line.Cube != nil:
		assigned := bytes.Count(line.Cube, []byte{','})
		if bytes.ContainsAny(line.Cube, "123456789") {
			assigned++
		}
		leaf.kind, leaf.number, leaf.models = cubeLeaf, s.keep(line.Cube), powerOfTwo(max(0, s.shown-assigned))
		s.cubes++
	case line.Conflict != 0:
		leaf.kind, leaf.number = conflictLeaf, int(line.Conflict)
		s.conflicts++
	case line.Dead:
		leaf.kind = deadLeaf
		s.dead++
	case line.Skip != nil:
		leaf.kind, leaf.number = skipLeaf, *line.Skip
		s.skips++
	default:
		return
	}
	s.backtrack()
}

// keep returns the number of a model or a cube.
func (s *sketch) keep(text certificate.ModelText) int {
	const mostLiterals = 4 << 20 // in all the kept models but the first
	s.leaves++
	if s.leaves <= mostModels && (s.leaves-1)*s.shown <= mostLiterals {
		s.firstModels = append(s.firstModels, slices.Clone(text))
	}
	return s.leaves
}

func (s *sketch) step(step *certificate.Step) {
	switch at := s.current; {
	case step.Split != 0:
		at.kind, at.literal, at.rule = splitNode, step.Split, step.By
		if !slices.Contains(s.rules, step.By) {
			s.rules = append(s.rules, step.By)
		}
		for _, id := range step.Cycle {
			at.cycle.add(id)
		}
		s.open = append(s.open, at)
		s.depth = max(s.depth, len(s.open))
		s.descend(&at.branches[0])
	case int(step.Force.Variable()) > s.own: // a helper follows from the others, so its value tells nothing
	case step.Force != 0:
		at.work.forced.add(certificate.Pair{Clause: step.Clause, Literal: step.Force})
	case step.Pure != 0:
		at.work.pure.add(step.Pure)
		s.pushesPure = true
	case step.Merge != nil:
		at.work.merges++
	case step.Lemma != nil:
		at.work.lemmas++
		s.lemmas++
	case step.Enter != "":
		at.work.entered = step.Enter
	case step.Piece:
		at.work.startsPiece = true
	}
}

func (s *sketch) descend(branch **node) {
	if last := len(s.spare) - 1; last >= 0 {
		s.current, s.spare = s.spare[last], s.spare[:last]
		*s.current = node{}
	} else {
		s.current = new(node)
	}
	*branch = s.current
}

func (s *sketch) backtrack() {
	for ; len(s.open) > 0; s.open = s.open[:len(s.open)-1] {
		split := s.open[len(s.open)-1]
		if split.branches[1] == nil {
			s.descend(&split.branches[1])
			return
		}
		// The slack keeps the cost of pruning constant for each split.
		split.sum()
		if split.kept > 4*mostSplits {
			s.prune(split, mostSplits)
		}
	}
	s.current = nil
}

func (n *node) sum() {
	n.splits, n.kept = 1, 1
	for _, branch := range n.branches {
		n.models.add(branch.models)
		n.splits += branch.splits
		n.kept += branch.kept
	}
}

// prune keeps that many splits, those nearest the top, and recycles the rest.
func (s *sketch) prune(top *node, most int) {
	kept, queue := 0, append(make([]*node, 0, 2*mostSplits+1), top)
	for index := 0; index < len(queue); index++ {
		switch at := queue[index]; {
		case at.branches[0] == nil:
		case kept < most:
			kept++
			queue = append(queue, at.children()...)
		default:
			next := len(s.spare)
			for s.spare = append(s.spare, at.children()...); next < len(s.spare); next++ {
				s.spare = append(s.spare, s.spare[next].children()...)
			}
			at.kind, at.branches = cutSubtree, [2]*node{}
		}
	}
	top.kept = kept
}

func (n *node) children() []*node {
	switch n.kind {
	case splitNode:
		return n.branches[:]
	case foldedRun:
		return n.branches[:1]
	}
	return nil
}

// finish closes the splits that a stopped run left open. Such a run does its work
// at the foot of a long path, which is folded so that the work is what gets drawn.
func (s *sketch) finish() {
	var foot *node
	var enters certificate.ClassName
	run := 0
	for index, split := range slices.Backward(s.open) {
		if split.branches[1] != nil {
			split.sum()
			continue
		}
		split.branches[1] = new(node)
		split.sum()
		run++
		if run == 1 {
			foot, enters = split.branches[0], ""
		}
		if index > 0 && s.open[index-1].branches[1] == nil {
			enters = cmp.Or(enters, split.work.entered)
			continue
		}
		if run > longestRun {
			split.kind, split.number, split.enters, split.branches = foldedRun, run, enters, [2]*node{foot}
		}
		run = 0
	}
	s.prune(s.root, mostSplits)
	s.open, s.spare = nil, nil
}
