package oracle

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// ReturnToRoot undoes every level, and takes in the units that have been learnt.
func (o *Oracle) ReturnToRoot() {
	o.Backtrack(0)
	o.Return(0)
	o.assertUnits()
	o.propagate()
	o.proveUnits()
}

// FixBackbone makes units of the literals that hold in every model. It tries only
// the quick way to another model, and for about that many steps, so it may miss some.
func (o *Oracle) FixBackbone(steps int64) {
	stop := o.work.Left() - steps
	for variable := cnf.Variable(1); int(variable) < len(o.entered) && o.work.Left() > stop; variable++ {
		doubt := Pack(-o.InModel(variable))
		for !o.hasChanged[variable] && o.values[doubt] == 0 {
			o.decide(doubt)
			conflict, isSettled := o.repair()
			if conflict != noClause {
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

// Simplified returns an oracle for fewer and shorter members, found in about that
// many steps. This one must be at its root, and is of no more use.
func (o *Oracle) Simplified(editor Editor, steps int64) *Oracle {
	members, isMember := NewClauses(0, int(o.firstLearnt)), map[cnf.ClauseID]bool{}
	for id, literals := range o.Members().All() {
		if len(literals) == 1 {
			isMember[id] = true
		}
		if !slices.ContainsFunc(literals, func(l Literal) bool { return o.values[l] > 0 }) {
			members.Add(id, literals)
		}
	}
	// The hints for a drop cite the units, which must be members for that.
	var units, lemmas []cnf.ClauseID
	for _, l := range o.assigned {
		id := o.unitIDs[l.Variable()]
		if members.Add(id, []Literal{l}); !isMember[id] {
			units = append(units, id)
		}
	}
	editor.Keep(units...)
	for _, clause := range o.learnt {
		lemmas = append(lemmas, o.id(clause))
	}
	o.proof.Forget(lemmas)
	return o.successor(o.successor(members).vivified(editor, steps))
}

// successor returns an oracle with no lemmas, for members that have the same models.
func (o *Oracle) successor(members *Clauses) *Oracle {
	next := New(len(o.entered)-1, members, o.proof, o.work)
	next.model, next.hasChanged = o.model, o.hasChanged
	next.ReturnToRoot()
	return next
}

// vivified drops the members that propagation derives from the others, shortens those
// that lose a literal to the negation of their others, and returns what is left.
func (o *Oracle) vivified(editor Editor, steps int64) *Clauses {
	var candidates []Reference
	for clause := range o.references() {
		if len(o.Literals(clause)) > 1 {
			candidates = append(candidates, clause)
		}
	}
	// A long clause joins the most variables, so its loss is worth the most.
	slices.SortStableFunc(candidates, func(a, b Reference) int { return cmp.Compare(len(o.Literals(b)), len(o.Literals(a))) })
	stop := o.work.Left() - steps
	for _, clause := range candidates {
		if o.Charge(1) != nil || o.work.Left() <= stop {
			break
		}
		o.vivify(clause, editor)
	}
	members := NewClauses(0, len(o.words))
	for id, literals := range o.All() {
		if id != 0 {
			members.Add(id, literals)
		}
	}
	return members
}

func (o *Oracle) vivify(clause Reference, editor Editor) {
	literals := slices.Clone(o.Literals(clause))
	// The rarest literals go last, where they are the likeliest to be found needless.
	weight := func(l Literal) int { return len(o.holding[l]) + len(o.binaries[l]) }
	slices.SortFunc(literals, func(a, b Literal) int { return cmp.Or(cmp.Compare(weight(b), weight(a)), cmp.Compare(a, b)) })
	o.unlink(clause)
	defer o.Backtrack(0)
	var decided []Literal
	for _, l := range literals {
		conflict := noClause
		switch {
		case o.values[l] < 0:
			continue
		case o.values[l] > 0:
			conflict = o.origins[l.Variable()].reason
		default:
			decided = append(decided, l)
			o.decide(l.Negated())
			conflict = o.propagate()
		}
		if conflict != noClause {
			editor.Drop(o.id(clause), o.hintsWithin(literals, conflict))
			o.words[clause+idWord] = 0
			return
		}
	}
	if len(decided) < len(literals) && len(decided) > 1 {
		o.replace(clause, decided, o.hintsFor(decided, clause), editor)
		return
	}
	o.relink(clause)
}

// hintsWithin is hintsFor where some literals of the lemma may be true. The first of
// those on the trail has a reason that is a conflict too, and one that rests on no other.
func (o *Oracle) hintsWithin(lemma []Literal, conflict Reference) []cnf.ClauseID {
	trues := slices.DeleteFunc(slices.Clone(lemma), func(l Literal) bool { return o.values[l] <= 0 })
	for _, l := range o.assigned[o.unitsProved:] {
		if slices.Contains(trues, l) {
			conflict = o.origins[l.Variable()].reason
			break
		}
	}
	return o.hintsFor(lemma, conflict)
}

func (o *Oracle) replace(clause Reference, shorter []Literal, hints []cnf.ClauseID, editor Editor) {
	id := o.proof.Add(shorter, hints)
	editor.Keep(id)
	editor.Drop(o.id(clause), []cnf.ClauseID{id})
	o.words[clause+idWord] = 0
	o.relink(o.Add(id, shorter))
}

func (o *Oracle) listsOf(clause Reference) [][]watch {
	if len(o.Literals(clause)) == 2 {
		return o.binaries
	}
	return o.watches
}

func (o *Oracle) relink(clause Reference) { link(o.listsOf(clause), o.Literals(clause), clause) }

func (o *Oracle) unlink(clause Reference) {
	lists := o.listsOf(clause)
	for _, l := range o.Literals(clause)[:2] {
		o.ticks += int64(len(lists[l]))
		lists[l] = slices.DeleteFunc(lists[l], func(each watch) bool { return each.clause == clause })
	}
}
