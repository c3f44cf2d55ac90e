// Package subformulas translates a formula so that its clauses are the or-subformulas of
// its negation normal form. That is the Tseitin procedure of Kleine Büning and Kullmann
// (Handbook of Satisfiability, 11.5), with one new variable for a run of conjunctions.
// docs/format/subformulas.md specifies it. Certificates depend on it, so it never changes.
package subformulas

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// mostNodes bounds the normal form, which doubles with each equivalence within another.
	mostNodes = 2_000_000
	// longestText bounds the text of a subformula, so that all of them are linear in the formula.
	longestText = 200
)

var (
	errTooLarge  = fmt.Errorf("the negation normal form has more than %d parts, which is the limit; it doubles with each equivalence within another", mostNodes)
	errThreshold = errors.New("a group cardinality has no one negation normal form, so it has no or-subformulas")
)

// A node is a literal, or else a junction with no part of its own kind.
type node struct {
	literal cnf.Literal
	isAnd   bool
	parts   []*node
	line    int
	// hasFirstLine says that line is that of its first literal, and no longer that of its rule.
	hasFirstLine bool
}

type translator struct {
	names   []string // of the own variables, and then of the new ones
	nodes   int
	clauses [][]cnf.Literal
	sources []*node // of each clause
}

// Translate returns a formula in which each clause is a rule, with its subformula for a text.
// The new variables are marked as helpers. Each is named as what it stands for.
func Translate(model *logic.Model, _, file string) (*cnf.Formula, error) {
	t := &translator{names: append([]string{}, model.Names...)}
	whole := &node{isAnd: true}
	for _, rule := range model.Rules {
		whole.line = rule.Line
		if err := t.add(whole, rule.Holds, true); err != nil {
			return nil, logic.Defect(rule.File, rule.Line, "%v", err)
		}
	}
	t.require(whole, nil)
	formula, err := cnf.New(len(t.names), t.clauses)
	if err != nil {
		return nil, err
	}
	layer := *formula.Layer()
	layer.File, layer.Names, layer.Marked = file, map[cnf.Variable]string{}, map[cnf.Variable]bool{}
	for index, name := range t.names {
		layer.Names[cnf.Variable(index+1)] = name
		if index >= len(model.Names) {
			layer.Marked[cnf.Variable(index+1)] = true
		}
	}
	for index, source := range t.sources {
		layer.StartRun(cnf.ClauseID(index+1), source.firstLine(), t.text(source))
	}
	return formula.WithLayer(layer), nil
}

// add adds to a junction the part which says that the expression has the value.
func (t *translator) add(into *node, e *logic.Expression, value bool) error {
	for len(e.Operands) == 1 {
		e, value = e.Operands[0], value != (e.Operator == logic.Not)
	}
	if t.nodes++; t.nodes > mostNodes {
		return errTooLarge
	}
	switch e.Operator {
	case logic.Atom:
		into.parts = append(into.parts, &node{literal: e.Variable.Literal(value), line: cmp.Or(e.Line, into.line)})
		return nil
	case logic.Equivalent:
		a, b := e.Operands[0], e.Operands[1]
		return t.add(into, logic.Apply(logic.And, logic.Apply(logic.Implies, a, b), logic.Apply(logic.Implies, b, a)), value)
	case logic.Threshold:
		return t.addPairs(into, e, value)
	}
	into = into.junction((e.Operator == logic.And) == value)
	for index, operand := range e.Operands {
		isPremise := e.Operator == logic.Implies && index == 0
		if err := t.add(into, operand, value != isPremise); err != nil {
			return err
		}
	}
	return nil
}

// addPairs takes the "at most one" of an alternative as an exclusion of each pair.
func (t *translator) addPairs(into *node, e *logic.Expression, value bool) error {
	if e.Bound != 2 || value {
		return errThreshold
	}
	into = into.junction(true)
	for index, first := range e.Operands {
		for _, second := range e.Operands[index+1:] {
			if err := t.add(into, logic.Apply(logic.And, first, second), false); err != nil {
				return err
			}
		}
	}
	return nil
}

// junction returns the node if it is of that kind, or else a new part of it that is.
func (n *node) junction(isAnd bool) *node {
	if n.isAnd == isAnd {
		return n
	}
	part := &node{isAnd: isAnd, line: n.line}
	n.parts = append(n.parts, part)
	return part
}

// firstLine also keeps its answer, as it is asked of each node on the way down.
func (n *node) firstLine() int {
	if len(n.parts) > 0 && !n.hasFirstLine {
		n.line, n.hasFirstLine = n.parts[0].firstLine(), true
	}
	return n.line
}

// require writes a clause for each part of a conjunction, and after it those of the conjunctions within it.
func (t *translator) require(conjunction *node, unless []cnf.Literal) {
	for _, part := range conjunction.parts {
		disjuncts := part.parts
		if part.literal != 0 {
			disjuncts = []*node{part}
		}
		clause := append([]cnf.Literal{}, unless...)
		for _, disjunct := range disjuncts {
			if disjunct.literal == 0 {
				t.names = append(t.names, "!("+t.text(disjunct)+")")
			}
			clause = append(clause, cmp.Or(disjunct.literal, -cnf.Literal(len(t.names))))
		}
		t.clauses, t.sources = append(t.clauses, clause), append(t.sources, part)
		for index, disjunct := range disjuncts {
			if disjunct.literal == 0 {
				t.require(disjunct, []cnf.Literal{-clause[len(unless)+index]})
			}
		}
	}
}

func (t *translator) text(n *node) string {
	var text strings.Builder
	if t.write(&text, n); text.Len() > longestText {
		return strings.ToValidUTF8(text.String()[:longestText], "") + " ..."
	}
	return text.String()
}

func (t *translator) write(text *strings.Builder, n *node) {
	if n.literal < 0 {
		text.WriteString("!")
	}
	if n.literal != 0 {
		text.WriteString(t.names[n.literal.Variable()-1])
	}
	for index, part := range n.parts {
		switch {
		case text.Len() > longestText:
			return
		case index > 0 && n.isAnd:
			text.WriteString(" & ")
		case index > 0:
			text.WriteString(" | ")
		}
		if part.literal != 0 {
			t.write(text, part)
			continue
		}
		text.WriteString("(")
		t.write(text, part)
		text.WriteString(")")
	}
}

// Cohesion returns 1 more than the number of conjunctions less that of variables. The
// translation adds as many clauses as variables, so that is its deficiency with tautologies counted.
func Cohesion(translated *cnf.Formula) int {
	occurs := map[cnf.Variable]bool{}
	for id := cnf.ClauseID(1); int(id) <= translated.Clauses(); id++ {
		for _, l := range dimacs.AsWritten(translated, id) {
			occurs[l.Variable()] = true
		}
	}
	return translated.Clauses() - len(occurs)
}

// Outside returns the or-subformulas that a core lacks. They can all go together.
func Outside(translated *cnf.Formula, core []cnf.ClauseID) (outside []cnf.ClauseID) {
	for id := cnf.ClauseID(1); int(id) <= translated.Clauses(); id++ {
		if len(core) > 0 && core[0] == id {
			core = core[1:]
		} else {
			outside = append(outside, id)
		}
	}
	return outside
}
