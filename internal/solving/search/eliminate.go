package search

import (
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/cnf"
)

// largestBound is the most clauses by which the loss of one variable may grow the formula.
const largestBound = 16

// eliminate hands the clauses and the binary lemmas to package preprocessing, and searches
// on with what comes back. Each part of that work may take about so many steps.
func (s *Solver) eliminate(steps int64) {
	s.eliminated.prepare(s.core.Variables())
	for _, l := range s.assumed {
		s.eliminated.roles[l.Variable()] = preprocessing.Pinned
	}
	proof := &editor{Solver: s}
	members, lemmas := proof.sortOut()
	f := preprocessing.New(members, s.eliminated.roles, proof, s.core.Work)
	plan := &s.inprocessing
	f.Subsume(steps)
	f.Merge(steps)
	f.Subsume(steps)
	if f.EliminateBounded(plan.bound, steps) {
		plan.bound = min(max(1, 2*plan.bound), largestBound)
	}
	isEliminated := func(l learning.Literal) bool { return s.eliminated.has(l.Variable()) }
	var kept []learning.Reference
	for _, lemma := range lemmas {
		if slices.ContainsFunc(s.core.Literals(lemma), isEliminated) {
			proof.Drop(s.core.ID(lemma), nil)
		} else {
			kept = append(kept, lemma)
		}
	}
	s.core.Replace(f.Packed(), kept)
	s.core.Proof.Forget(proof.dropped)
	s.spared = min(s.spared, len(kept))
	s.resetOrder()
	s.returnToRoot()
}

// An editor is the proof of an elimination. Every new clause is a lemma, and a refutation
// needs no reason for a clause to go.
type editor struct {
	*Solver
	dropped []cnf.ClauseID
	packed  []learning.Literal
}

// sortOut returns the clauses and binary lemmas as level 0 leaves them, and the longer lemmas.
func (e *editor) sortOut() (members *learning.Clauses, lemmas []learning.Reference) {
	core := &e.core
	members = learning.NewClauses(0, int(core.FirstLearnt))
	var open []learning.Literal
	for clause := range core.References() {
		id, literals := core.ID(clause), core.Literals(clause)
		open = slices.DeleteFunc(append(open[:0], literals...), func(l learning.Literal) bool { return core.Truth[l] < 0 })
		switch {
		case len(literals) == 1: // hints go on citing it
		case slices.ContainsFunc(open, func(l learning.Literal) bool { return core.Truth[l] > 0 }):
			e.Drop(id, nil)
		case clause >= core.FirstLearnt && len(open) > 2:
			lemmas = append(lemmas, clause)
		default:
			if len(open) < len(literals) {
				e.Drop(id, nil)
				id = core.Shorten(clause, open)
			}
			members.Append(id, open)
		}
	}
	return members, lemmas
}

// Derive writes a lemma.
func (e *editor) Derive(literals []cnf.Literal, hints []cnf.ClauseID) cnf.ClauseID {
	e.packed = learning.AppendPacked(e.packed[:0], literals)
	return e.core.Proof.Add(e.packed, hints)
}

// Drop has a clause forgotten when the elimination is over, if it is a lemma.
func (e *editor) Drop(id cnf.ClauseID, _ []cnf.ClauseID) {
	if int(id) > e.formula.Clauses() {
		e.dropped = append(e.dropped, id)
	}
}

// Eliminate puts a variable's clauses aside.
func (e *editor) Eliminate(variable cnf.Variable, clauses iter.Seq2[cnf.ClauseID, []cnf.Literal], _ []cnf.ClauseID) {
	e.eliminated.push(variable, clauses)
	e.queue.remove(variable)
}

// Determine is never called, as no variable is shown.
func (e *editor) Determine(preprocessing.Definition) {}
