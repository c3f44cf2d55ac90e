package davisputnam

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A resolvent is a clause that stays false while the trail shrinks. Its literals come
// from clauses that were active at a conflict, so it never holds the opposite of a
// monotone literal, nor of one that model separation prunes.
type resolvent struct {
	formula *cnf.Formula
	lemmas  lemmas
	holds   []bool        // by literal
	met     []cnf.Literal // all that it has held
	chain   []cnf.ClauseID
}

func newResolvent(formula *cnf.Formula) resolvent {
	return resolvent{formula: formula, lemmas: newLemmas(formula), holds: make([]bool, 2*formula.Variables()+1)}
}

func (r *resolvent) literals(id cnf.ClauseID) []cnf.Literal {
	if r.formula.HasClause(id) {
		return r.formula.Clause(id)
	}
	return r.lemmas.literals[id-r.lemmas.first]
}

func (r *resolvent) start(id cnf.ClauseID) {
	lists.Mark(r.holds, r.met, false)
	r.met, r.chain = r.met[:0], r.chain[:0]
	r.include(id, 0)
}

func (r *resolvent) include(id cnf.ClauseID, pivot cnf.Literal) {
	r.chain = append(r.chain, id)
	for _, l := range r.literals(id) {
		if l != pivot && !r.holds[l.Index()] {
			r.holds[l.Index()], r.met = true, append(r.met, l)
		}
	}
}

// remove gets rid of a step's variable, and returns the work that it took.
func (r *resolvent) remove(undone step) int {
	if !r.holds[(-undone.literal).Index()] {
		return 0
	}
	reason := r.literals(undone.reason)
	if slices.Contains(reason, undone.literal) {
		r.holds[(-undone.literal).Index()] = false
		r.include(undone.reason, undone.literal)
	} else { // the first branch was refuted without its own literal
		r.start(undone.reason)
	}
	return 2 * len(reason)
}

// finish returns the ID of a clause or lemma that is the resolvent, as the reason
// for this place on the trail.
func (r *resolvent) finish(place int) cnf.ClauseID {
	if len(r.chain) == 1 {
		r.lemmas.move(r.chain[0], place)
		return r.chain[0]
	}
	r.met = slices.DeleteFunc(r.met, func(l cnf.Literal) bool { return !r.holds[l.Index()] })
	slices.Reverse(r.chain)
	return r.lemmas.add(place, r.met, r.chain)
}

// refutation ends the proof, once the trail and so the resolvent is empty.
func (r *resolvent) refutation() ([]certificate.Lemma, error) {
	return r.lemmas.journal.Finish(r.finish(0))
}
