package preprocessing

import (
	"iter"
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A limit says how far the resolvents on a variable may outgrow its clauses.
type limit struct {
	moreClauses, moreLiterals int
	// longest bounds a resolvent that is longer than both its parents.
	longest int
}

const (
	unlimited = math.MaxInt32 / 4
	// Even resolvents that are tautologies take time: for a gate, the square of its inputs.
	mostPairs, mostInputs = 4000, 500
)

var (
	// A hidden variable that stays can still turn pure at a node, which clears far more
	// than long resolvents do. So it goes only if the formula does not grow at all.
	forHidden = limit{longest: 30}
	forGates  = limit{moreLiterals: unlimited, longest: 12}
	// forClearing is worth it only if no hidden variable is left.
	forClearing = limit{moreClauses: 16, moreLiterals: unlimited, longest: 30}
)

// Peel removes the pure and blocked variables, and all that become so, for about that
// many steps. That adds no clause, and takes a circuit's unconstrained gates.
func (f *Formula) Peel(steps int64) {
	f.allow(steps)
	f.revisit(func(variable cnf.Variable) {
		if f.isBlocked(variable) && f.mayGo(variable) && f.hide(variable) {
			f.eliminate(variable)
		}
	})
}

// isBlocked reports whether every resolvent on the variable is a tautology.
func (f *Formula) isBlocked(variable cnf.Variable) bool {
	if f.pairs(variable) > mostInputs {
		return false
	}
	positives, negatives := f.with(variable.Literal(true)), f.with(variable.Literal(false))
	for _, a := range positives {
		for _, b := range negatives {
			var exists bool
			if f.trial.literals, exists = f.appendResolvent(f.trial.literals[:0], a, b, variable); exists {
				return false
			}
		}
	}
	return true
}

// Eliminate removes the variables that it pays to remove, for about that many steps.
// A shown one must first be found determined by its own clauses.
func (f *Formula) Eliminate(steps int64) {
	f.Peel(steps / 2)
	f.allow(steps / 2)
	f.revisit(func(variable cnf.Variable) {
		if f.roles[variable] == Hidden {
			f.tryToEliminate(variable, forHidden)
		} else {
			f.tryToEliminate(variable, forGates)
		}
	})
}

// EliminateBounded removes each hidden variable whose resolvents outnumber its clauses by
// no more than the bound, for about that many steps. It reports whether they sufficed.
func (f *Formula) EliminateBounded(bound int, steps int64) (isComplete bool) {
	const longest = 100
	isUnit := func(c *clause) bool { return len(c.literals) == 1 }
	f.allow(steps)
	f.revisit(func(variable cnf.Variable) {
		// A unit clause serves a search better than the loss of its variable.
		if f.roles[variable] == Hidden && (f.pairs(variable) > 0 || !slices.ContainsFunc(f.on(variable), isUnit)) {
			f.tryToEliminate(variable, limit{moreClauses: bound, moreLiterals: unlimited, longest: longest})
		}
	})
	return f.hasSteps()
}

// Clear eliminates every hidden variable that is not determined, if a trial on a copy
// shows that it can in about that many steps. What is left can be split anywhere.
func (f *Formula) Clear(steps int64) {
	if !f.hasHidden() {
		return
	}
	trial := newEmpty(slices.Clone(f.roles), noProof{}, f.work)
	for id, literals := range f.All() {
		trial.Add(id, literals)
	}
	trial.untried = nil
	if trial.clear(steps); !trial.hasHidden() {
		f.clear(2 * steps)
	}
}

func (f *Formula) clear(steps int64) {
	f.allow(steps)
	f.revisit(func(variable cnf.Variable) {
		if f.roles[variable] == Hidden {
			f.tryToEliminate(variable, forClearing)
		}
	})
}

func (f *Formula) hasHidden() bool {
	for variable := cnf.Variable(1); int(variable) < len(f.roles); variable++ {
		if f.roles[variable] == Hidden && f.pairs(variable) > 0 {
			return true
		}
	}
	return false
}

// mayGo is a quick test that most shown variables fail.
func (f *Formula) mayGo(variable cnf.Variable) bool {
	return !f.roles[variable].IsShown() || f.roles[variable] == Shown && f.mayBeDetermined(variable)
}

// hide reports whether the variable is not shown, or has now been found determined.
func (f *Formula) hide(variable cnf.Variable) bool {
	return !f.roles[variable].IsShown() || f.determineLocally(variable)
}

func (f *Formula) tryToEliminate(variable cnf.Variable, most limit) {
	if !f.mayGo(variable) {
		return
	}
	g := f.gateAmong(variable, f.on(variable))
	if !f.fits(variable, g, most) || !f.hide(variable) {
		return
	}
	if g != nil {
		f.substitute(variable, g)
	}
	f.eliminate(variable)
	f.subsume()
}

// A trial is the memory for resolvents that may not be kept, which most are not.
type trial struct {
	literals   []cnf.Literal
	resolvents []clause
	found      []*clause
}

// fits reports whether the resolvents that are needed keep within the limit.
func (f *Formula) fits(variable cnf.Variable, g gate, most limit) bool {
	if g == nil && f.pairs(variable) > mostPairs || len(g) > mostInputs {
		return false
	}
	own := f.on(variable)
	mostClauses := len(own) + most.moreClauses
	t := &f.trial
	t.literals, t.resolvents, t.found = t.literals[:0], t.resolvents[:0], t.found[:0]
	for a, b := range f.pairsOn(variable, g) {
		start, exists := len(t.literals), false
		if t.literals, exists = f.appendResolvent(t.literals, a, b, variable); !exists {
			continue
		}
		literals := t.literals[start:]
		// Many resolvents may be subsumed by others, but hardly two in three.
		if len(literals) > max(most.longest, len(a.literals), len(b.literals)) || len(t.resolvents) >= 3*mostClauses {
			return false
		}
		t.resolvents = append(t.resolvents, clause{literals: literals, signature: signatureOf(literals)})
	}
	for index := range t.resolvents {
		t.found = append(t.found, &t.resolvents[index])
	}
	areWithin := func(resolvents []*clause) bool {
		return len(resolvents) <= mostClauses && sizeOf(resolvents) <= sizeOf(own)+most.moreLiterals
	}
	return areWithin(t.found) || len(t.found) <= mostPairs && areWithin(f.unsubsumed(t.found))
}

func sizeOf(clauses []*clause) (literals int) {
	for _, c := range clauses {
		literals += len(c.literals)
	}
	return literals
}

// pairsOn yields the clauses to resolve on the variable: each positive one with each
// negative one or, if there is a gate, each of those with each other clause.
func (f *Formula) pairsOn(variable cnf.Variable, g gate) iter.Seq2[*clause, *clause] {
	firsts, seconds := f.with(variable.Literal(true)), f.with(variable.Literal(false))
	if g != nil {
		firsts, seconds = g, slices.DeleteFunc(f.on(variable), g.has)
	}
	return func(yield func(a, b *clause) bool) {
		for _, a := range firsts {
			for _, b := range seconds {
				if !yield(a, b) {
					return
				}
			}
		}
	}
}

// eliminate puts the resolvents on a variable in place of its clauses.
func (f *Formula) eliminate(variable cnf.Variable) {
	var added, subsumers []*clause
	for a, b := range f.pairsOn(variable, nil) {
		literals, exists := f.resolve(a, b, variable)
		if !exists {
			continue
		}
		subsumer := f.subsumerOf(literals, added)
		if subsumer == nil {
			subsumer = f.derive(literals, a, b)
			added = append(added, subsumer)
		}
		subsumers = append(subsumers, subsumer)
	}
	clauses := f.on(variable)
	f.proof.Eliminate(variable, membersAmong(clauses), idsOf(subsumers))
	for _, c := range clauses {
		f.remove(c)
	}
	f.roles[variable] = Eliminated
}
