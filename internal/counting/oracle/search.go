package oracle

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// Both ways to a model start from an open level, the base, and stay at or above it.
// A lemma that would jump back further is asserted at the base. They end there, with
// a new model or with a clause that the base falsifies.

// repair changes the model only where the assignment breaks it, so its cost follows
// the change and not the part. It gives up after a few conflicts.
func (o *Oracle) repair() (conflict learning.Reference, isSettled bool) {
	const mostConflicts = 4
	base := o.Level()
	for conflicts, mended := 0, 0; conflicts <= mostConflicts; {
		conflict := o.propagate()
		switch {
		case conflict != learning.NoClause && o.Level() == base:
			return conflict, true
		case conflict != learning.NoClause:
			lemma, level := o.learn(conflict)
			o.Backtrack(max(level, base))
			o.Assign(o.Literals(lemma)[0], lemma)
			conflicts, mended = conflicts+1, 0
			continue
		}
		changes := o.Since(base)
		var cure learning.Literal
		for ; mended < len(changes); mended++ {
			if cure = o.cureFor(changes[mended]); cure != 0 {
				break
			}
		}
		if cure == 0 {
			o.adopt(base)
			return learning.NoClause, true
		}
		o.Decide(cure)
	}
	o.Backtrack(base)
	return learning.NoClause, false
}

// cureFor returns an unassigned literal of a clause that the change has broken, or 0.
func (o *Oracle) cureFor(change learning.Literal) (cure learning.Literal) {
	if o.model[change] > 0 {
		return 0
	}
clauses:
	for _, clause := range o.holding[change.Negated()] {
		literals := o.Literals(clause)
		o.Tick(2)
		for _, l := range literals {
			if 2*o.Truth[l]+o.model[l] > 0 {
				continue clauses
			}
		}
		// The literal whose truth can break the fewest other clauses.
		harm := func(l learning.Literal) int { return len(o.holding[l.Negated()]) + len(o.binaries[l.Negated()]) }
		for _, l := range literals {
			if o.Truth[l] == 0 && (cure == 0 || harm(l) < harm(cure)) {
				cure = l
			}
		}
		return cure
	}
	return 0
}

// adopt writes the assignment into the model, and returns to the base.
func (o *Oracle) adopt(base int) {
	for _, l := range o.Since(base) {
		if o.model[l] == 0 {
			o.model[l], o.model[l.Negated()], o.hasChanged[l.Variable()] = 1, 0, true
		}
	}
	o.Backtrack(base)
}

// search assigns all these variables, the most active first.
func (o *Oracle) search(variables []cnf.Variable) (conflict learning.Reference, err error) {
	base := o.Level()
	o.scores.Clear()
	for _, variable := range variables {
		o.Phases[variable] = learning.Pack(o.InModel(variable))
		o.scores.Insert(variable)
	}
	o.Tick(4 * len(variables))
	const lubyUnit = 100 // conflicts
	for restarts, untilRestart := uint64(1), int64(lubyUnit); ; {
		conflict := o.propagate()
		o.ProveUnits()
		if conflict != learning.NoClause && o.Level() == base {
			return conflict, nil
		}
		if conflict == learning.NoClause {
			next := o.scores.Best(o.Truth)
			if next == 0 {
				o.adopt(base)
				return learning.NoClause, nil
			}
			o.Tick(8)
			o.Decide(o.Phases[next])
			continue
		}
		lemma, level := o.learn(conflict)
		o.scores.Release(o.Backtrack(max(level, base)))
		o.Assign(o.Literals(lemma)[0], lemma)
		if err := o.Charge(0); err != nil {
			o.Backtrack(base)
			return learning.NoClause, err
		}
		if untilRestart--; untilRestart == 0 {
			restarts++
			untilRestart = lubyUnit * learning.Luby(restarts)
			o.scores.Release(o.Backtrack(base))
			o.Tidy()
		}
	}
}
