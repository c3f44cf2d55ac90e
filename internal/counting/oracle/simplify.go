package oracle

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// ReturnToRoot undoes every level, and takes in the units that have been learnt.
func (o *Oracle) ReturnToRoot() {
	o.Backtrack(0)
	o.Return(0)
	o.AssertUnits()
	o.propagate()
	o.ProveUnits()
}

// FixBackbone makes units of the literals that hold in every model. It tries only
// the quick way to another model, and for about that many steps, so it may miss some.
func (o *Oracle) FixBackbone(steps int64) {
	stop := o.Work.Left() - steps
	for variable := cnf.Variable(1); int(variable) <= o.Variables() && o.Work.Left() > stop; variable++ {
		doubt := learning.Pack(-o.InModel(variable))
		for !o.hasChanged[variable] && o.Truth[doubt] == 0 {
			o.Decide(doubt)
			conflict, isSettled := o.repair()
			if conflict != learning.NoClause {
				o.learn(conflict)
			}
			if o.ReturnToRoot(); !isSettled {
				break
			}
		}
		if o.Tidy(); o.Charge(1) != nil {
			return // the budget says so again to the next caller
		}
	}
}

// An Editor changes which clauses are members, while the models stay the same.
type Editor interface {
	// Keep makes members of lemmas.
	Keep(ids ...cnf.ClauseID)
	// Drop removes a member that follows, by the hints, from the other members.
	Drop(id cnf.ClauseID, hints []cnf.ClauseID)
}

// Retire forgets the lemmas but the units of the root, and returns those that are no
// members. The oracle must be at its root, and is then good only for its Members and
// a Successor.
func (o *Oracle) Retire() (units *learning.Clauses) {
	isMember := map[cnf.ClauseID]bool{}
	for id, literals := range o.Members().All() {
		if len(literals) == 1 {
			isMember[id] = true
		}
	}
	units = learning.NewClauses(0, 0)
	for _, l := range o.Assigned {
		if !isMember[o.UnitID(l)] {
			units.Append(o.UnitID(l), []learning.Literal{l})
		}
	}
	var lemmas []cnf.ClauseID
	for _, clause := range o.Learnt {
		lemmas = append(lemmas, o.ID(clause))
	}
	o.Proof.Forget(lemmas)
	return units
}

// Successor returns an oracle with no lemmas, for members that this one's model satisfies.
func (o *Oracle) Successor(members *learning.Clauses) *Oracle {
	next := New(o.Variables(), members, o.Proof, o.Work)
	next.model, next.hasChanged = o.model, o.hasChanged
	next.ReturnToRoot()
	return next
}

// Vivified drops the members that propagation derives from the others, and shortens those
// that lose a literal to the negation of their others, for about that many steps. It
// returns a Successor for what is left. The oracle must have no lemmas, and no member
// but a unit may hold a variable that the root assigns.
func (o *Oracle) Vivified(editor Editor, steps int64) *Oracle {
	var candidates []learning.Reference
	for clause := range o.References() {
		if len(o.Literals(clause)) > 1 {
			candidates = append(candidates, clause)
		}
	}
	// A long clause joins the most variables, so its loss is worth the most.
	slices.SortStableFunc(candidates, func(a, b learning.Reference) int { return cmp.Compare(len(o.Literals(b)), len(o.Literals(a))) })
	stop := o.Work.Left() - steps
	isGone := map[learning.Reference]bool{}
	for _, clause := range candidates {
		if o.Charge(1) != nil || o.Work.Left() <= stop {
			break
		}
		if o.vivify(clause, editor) {
			isGone[clause] = true
		}
	}
	members := learning.NewClauses(0, int(o.FirstLearnt))
	for clause := range o.References() {
		if !isGone[clause] {
			members.Append(o.ID(clause), o.Literals(clause))
		}
	}
	return o.Successor(members)
}

func (o *Oracle) vivify(clause learning.Reference, editor Editor) (isGone bool) {
	literals := slices.Clone(o.Literals(clause))
	// The rarest literals go last, where they are the likeliest to be found needless.
	weight := func(l learning.Literal) int { return len(o.holding[l]) + len(o.binaries[l]) }
	slices.SortFunc(literals, func(a, b learning.Literal) int { return cmp.Or(cmp.Compare(weight(b), weight(a)), cmp.Compare(a, b)) })
	o.unlink(clause)
	defer o.Backtrack(0)
	var decided []learning.Literal
	for _, l := range literals {
		conflict := learning.NoClause
		switch {
		case o.Truth[l] < 0:
			continue
		case o.Truth[l] > 0:
			conflict = o.ReasonOf(l)
		default:
			decided = append(decided, l)
			o.Decide(l.Negated())
			conflict = o.propagate()
		}
		if conflict != learning.NoClause {
			editor.Drop(o.ID(clause), o.hintsWithin(literals, conflict))
			return true
		}
	}
	if len(decided) < len(literals) && len(decided) > 1 {
		o.replace(clause, decided, editor)
		return true
	}
	o.link(clause)
	return false
}

// hintsWithin returns the hints of a lemma, some of whose literals may be true. The first of
// those on the trail has a reason that is a conflict too, and one that rests on no other.
func (o *Oracle) hintsWithin(lemma []learning.Literal, conflict learning.Reference) []cnf.ClauseID {
	trues := slices.DeleteFunc(slices.Clone(lemma), func(l learning.Literal) bool { return o.Truth[l] <= 0 })
	for _, l := range o.Since(min(1, o.Level())) {
		if slices.Contains(trues, l) {
			conflict = o.ReasonOf(l)
			break
		}
	}
	_, hints := o.Explain(lemma, conflict)
	return hints
}

func (o *Oracle) replace(clause learning.Reference, shorter []learning.Literal, editor Editor) {
	id := o.Proof.Add(o.Explain(shorter, clause))
	editor.Keep(id)
	editor.Drop(o.ID(clause), []cnf.ClauseID{id})
	o.link(o.Append(id, shorter))
}
