package oracle

import (
	"math/bits"

	"github.com/satcert/satcert/proofs/cnf"
)

// Both ways to a model start from an open level, the base, and stay at or above it.
// A lemma that would jump back further is asserted at the base. They end there, with
// a new model or with a clause that the base falsifies.

// repair changes the model only where the assignment breaks it, so its cost follows
// the change and not the part. It gives up after a few conflicts.
func (o *Oracle) repair() (conflict Reference, isSettled bool) {
	const mostConflicts = 4
	base := o.Level()
	for conflicts, mended := 0, 0; conflicts <= mostConflicts; {
		conflict := o.propagate()
		switch {
		case conflict != noClause && o.Level() == base:
			return conflict, true
		case conflict != noClause:
			lemma, level := o.learn(conflict)
			o.Backtrack(max(level, base))
			o.assign(o.Literals(lemma)[0], lemma)
			conflicts, mended = conflicts+1, 0
			continue
		}
		changes := o.since(base)
		var cure Literal
		for ; mended < len(changes); mended++ {
			if cure = o.cureFor(changes[mended]); cure != 0 {
				break
			}
		}
		if cure == 0 {
			o.adopt(base)
			return noClause, true
		}
		o.decide(cure)
	}
	o.Backtrack(base)
	return noClause, false
}

// cureFor returns an unassigned literal of a clause that the change has broken, or 0.
func (o *Oracle) cureFor(change Literal) (cure Literal) {
	if o.model[change] > 0 {
		return 0
	}
clauses:
	for _, clause := range o.holding[change.Negated()] {
		literals := o.Literals(clause)
		o.ticks += 4
		for _, l := range literals {
			if 2*o.values[l]+o.model[l] > 0 {
				continue clauses
			}
		}
		// The literal whose truth can break the fewest other clauses.
		harm := func(l Literal) int { return len(o.holding[l.Negated()]) + len(o.binaries[l.Negated()]) }
		for _, l := range literals {
			if o.values[l] == 0 && (cure == 0 || harm(l) < harm(cure)) {
				cure = l
			}
		}
		return cure
	}
	return 0
}

// adopt writes the assignment into the model, and returns to the base.
func (o *Oracle) adopt(base int) {
	for _, l := range o.since(base) {
		if o.model[l] == 0 {
			o.model[l], o.model[l.Negated()], o.hasChanged[l.Variable()] = 1, 0, true
		}
	}
	o.Backtrack(base)
}

// search assigns all these variables, the most active first.
func (o *Oracle) search(variables []cnf.Variable) (conflict Reference, err error) {
	base := o.Level()
	o.queueUp(variables, o.model)
	o.ticks += int64(8 * len(variables))
	for restarts, untilRestart := 1, restartInterval(1); ; {
		conflict := o.propagate()
		o.proveUnits()
		if conflict != noClause && o.Level() == base {
			return conflict, nil
		}
		if conflict == noClause {
			next := o.mostActive(o.values)
			if next == 0 {
				o.adopt(base)
				return noClause, nil
			}
			o.ticks += 16
			o.decide(next)
			continue
		}
		lemma, level := o.learn(conflict)
		o.release(max(level, base))
		o.assign(o.Literals(lemma)[0], lemma)
		if err := o.Charge(0); err != nil {
			o.Backtrack(base)
			return noClause, err
		}
		if untilRestart--; untilRestart == 0 {
			restarts++
			untilRestart = restartInterval(restarts)
			o.release(base)
			o.Tidy()
		}
	}
}

// release backtracks, and puts the variables back in the queue with their phases.
func (o *Oracle) release(level int) {
	if level < o.Level() {
		o.requeue(o.since(level + 1))
		o.Backtrack(level)
	}
}

// restartInterval follows Luby's sequence 1, 1, 2, 1, 1, 2, 4, …
func restartInterval(restart int) int {
	const unit = 100
	for restart&(restart+1) != 0 {
		restart -= 1<<(bits.Len(uint(restart))-1) - 1
	}
	return unit * (restart + 1) / 2
}
