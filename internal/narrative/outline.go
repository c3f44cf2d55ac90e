package narrative

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An outlineRow is one node of the tree in words.
type outlineRow struct {
	Depth  int
	Branch string
	Text   string
}

func (w wording) treeSection(tree *sketch) section {
	s := section{Title: "The splitting tree", Figures: []figure{w.treeFigure(tree)}}
	parts := []string{words.Count(tree.root.splits, "split")}
	for _, part := range []struct {
		count int
		noun  string
	}{{tree.conflicts, "conflict"}, {tree.dead, "dead end"}, {tree.lemmas, "lemma"}, {tree.skips, "skipped subtree"}} {
		if part.count > 0 {
			parts = append(parts, words.Count(part.count, part.noun))
		}
	}
	s.Sentences = []string{fmt.Sprintf("This tree has %s, and its depth is %d. Between splits, a clause may force a value.", list(parts, plain), tree.depth)}

	var visit func(at *node, depth int, branch string)
	visit = func(at *node, depth int, branch string) { // no deeper than mostSplits
		s.Outline = append(s.Outline, outlineRow{depth, branch, strings.Join(w.story(at), "; ")})
		if at.kind == foldedRun {
			visit(at.branches[0], depth+1, "below them")
		} else if at.kind == splitNode {
			visit(at.branches[0], depth+1, "if "+w.literal(at.literal))
			visit(at.branches[1], depth+1, "if "+w.literal(-at.literal))
		}
	}
	visit(tree.root, 0, "at the root")
	for _, rule := range tree.rules {
		if meaning, isKnown := declared.SplitMeanings[rule]; isKnown {
			s.Sentences = append(s.Sentences, fmt.Sprintf("A split by “%s” %s.", rule, meaning))
		}
	}
	return s
}

// story says what happens at a node and why, with the steps grouped by kind.
func (w wording) story(at *node) (phrases []string) {
	note := func(happens bool, format string, arguments ...any) {
		if happens {
			phrases = append(phrases, fmt.Sprintf(format, arguments...))
		}
	}
	work := &at.work
	note(work.startsPiece, "this shard's work starts here")
	note(work.lemmas > 0, "learn %s", words.Count(work.lemmas, "lemma"))
	note(work.entered != "", "enter the class %s", work.entered)
	note(work.merges > 0, "merge %s of implications", words.Count(work.merges, "cycle"))
	note(work.pure.count > 0, "set aside as pure %s", listSome(work.pure.items(), work.pure.count, w.literal))
	note(work.forced.count > 0, "force %s", listSome(work.forced.items(), work.forced.count, func(pair certificate.Pair) string {
		return w.literal(pair.Literal) + " by " + w.source(pair.Clause)
	}))
	return append(phrases, w.ending(at))
}

func (w wording) ending(at *node) string {
	const mostDigits = 12
	switch at.kind {
	case splitNode:
		text := fmt.Sprintf("split on %s by “%s”", w.variable(at.literal.Variable()), at.rule)
		if at.cycle.count > 0 {
			text += " through clauses " + listSome(at.cycle.items(), at.cycle.count, plain)
		}
		return text
	case modelLeaf:
		return w.phrase("{model} %d", at.number)
	case cubeLeaf:
		return fmt.Sprintf("cube %d, with %s", at.number, w.countModels(at.models.total(), mostDigits))
	case conflictLeaf:
		return w.source(cnf.ClauseID(at.number)) + " is false"
	case deadLeaf:
		return w.phrase("the class's satisfiability test finds no {model}")
	case skipLeaf:
		return fmt.Sprint("left to shard ", at.number)
	case cutSubtree:
		return fmt.Sprintf("%s not shown, with %s", words.Count(at.splits, "split"), w.countModels(at.models.total(), mostDigits))
	case foldedRun:
		text := fmt.Sprintf("%d splits not shown, whose second branches the run did not reach", at.number)
		if at.enters != "" {
			text += "; among them, enter the class " + string(at.enters)
		}
		return text
	}
	return "not reached"
}
