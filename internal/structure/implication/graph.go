// Package implication searches the graphs on literals that decide 2-CNF,
// renamable Horn and q-Horn formulas, in linear time and without recursion.
//
// A clause of k literals stands for k(k-1) links. They are never built: a search
// only asks a clause for a literal that it has not reached yet, and a cursor in
// the clause answers all such questions in one pass.
package implication

import "github.com/satcert/satcert/proofs/cnf"

// A Graph has the literals of a formula as its nodes. With each link from a to b
// it has one from ¬b to ¬a.
type Graph struct {
	formula *cnf.Formula
	// A link leaves a through a clause that holds sign·a, and reaches -sign·l for
	// another literal l of that clause.
	sign      cnf.Literal
	unitsLink bool
}

// Binary returns the graph of a formula whose clauses have at most two literals:
// a links to b by a clause whose literals are all among ¬a and b.
func Binary(formula *cnf.Formula) Graph { return Graph{formula, -1, true} }

// Renaming returns the graph in which a links to ¬b by a clause that holds both a
// and b: if a is to be positive in a Horn formula, then ¬b is too.
func Renaming(formula *cnf.Formula) Graph { return Graph{formula, 1, false} }

// Clauses up to this length are cheaper to read again than to keep a cursor in.
const shortClause = 8

// A cursor says that every literal of a clause before next leads to a reached
// literal, except perhaps the one by which the search came in.
type cursor struct {
	next    int32
	entered cnf.Literal
}

// A traversal is the state that any search of the graph needs.
type traversal struct {
	Graph
	occurrences *cnf.Occurrences
	reached     []bool   // by literal index
	cursors     []cursor // by clause; nil until a long one is met
}

func (g Graph) newTraversal() *traversal {
	return &traversal{Graph: g, occurrences: g.formula.Occurrences(), reached: make([]bool, 2*g.formula.Variables()+1)}
}

// exits returns the clauses through which links may leave the literal.
func (t *traversal) exits(from cnf.Literal) []cnf.ClauseID { return t.occurrences.Of(t.sign * from) }

// reach marks the literal, and reports whether it is new.
func (t *traversal) reach(l cnf.Literal) bool {
	if t.reached[l.Index()] {
		return false
	}
	t.reached[l.Index()] = true
	return true
}

// step reaches and returns a new literal to which the clause links from, or 0.
func (t *traversal) step(from cnf.Literal, id cnf.ClauseID) cnf.Literal {
	clause, entry := t.formula.Clause(id), t.sign*from
	if len(clause) > shortClause {
		return t.stepByCursor(entry, id)
	}
	for _, l := range clause {
		if (l != entry || len(clause) == 1 && t.unitsLink) && t.reach(-t.sign*l) {
			return -t.sign * l
		}
	}
	return 0
}

func (t *traversal) stepByCursor(entry cnf.Literal, id cnf.ClauseID) cnf.Literal {
	if t.cursors == nil {
		t.cursors = make([]cursor, t.formula.Clauses()+1)
	}
	clause, at := t.formula.Clause(id), &t.cursors[id]
	if skipped := at.entered; skipped != 0 && skipped != entry {
		at.entered = 0
		if t.reach(-t.sign * skipped) {
			return -t.sign * skipped
		}
	}
	for int(at.next) < len(clause) {
		l := clause[at.next]
		at.next++
		if l == entry {
			at.entered = l
		} else if t.reach(-t.sign * l) {
			return -t.sign * l
		}
	}
	return 0
}
