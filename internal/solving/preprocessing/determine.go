package preprocessing

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// FindGates finds the hidden variables that their own clauses determine, from the
// shown ones onwards, for about that many steps.
func (f *Formula) FindGates(steps int64) {
	f.allow(steps)
	f.revisit(func(variable cnf.Variable) {
		if f.roles[variable] != Hidden || !f.determineLocally(variable) {
			return
		}
		for _, c := range f.on(variable) {
			for _, l := range c.literals {
				f.agenda.touch(l.Variable())
			}
		}
	})
}

// FindSupport searches for variables that the clauses around them determine, which
// leaves the shown ones closer to an independent support. Each success pays for
// itself and for a failure, and the other failures may take about that many steps.
// It returns how many it has found.
func (f *Formula) FindSupport(steps int64) (found int) {
	found = f.searchAmong(Hidden, Role.CanSplit, steps/2)
	return found + f.searchAmong(Shown, Role.IsShown, steps/2)
}

func (f *Formula) searchAmong(role Role, isShared func(Role) bool, steps int64) (found int) {
	const window = 500 // clauses
	f.allow(steps)
	var candidates []cnf.Variable
	for variable := cnf.Variable(1); int(variable) < len(f.roles); variable++ {
		if f.roles[variable] == role && f.pairs(variable) > 0 {
			candidates = append(candidates, variable)
		}
	}
	slices.SortFunc(candidates, f.byPairs)
	for _, variable := range candidates {
		if !f.hasSteps() {
			break
		}
		before := f.spent
		if f.isWorthDetermining(variable) && f.determine(variable, f.around(variable, window), isShared) {
			f.stop += 2 * (f.spent - before)
			found++
		}
	}
	return found
}

// isWorthDetermining reports whether the variable could then be split on, or could be
// eliminated, or would leave hidden neighbours with one shown variable fewer to serve.
func (f *Formula) isWorthDetermining(variable cnf.Variable) bool {
	own := f.on(variable)
	return f.roles[variable] == Hidden || len(f.definers(variable)) < len(own) || f.fits(variable, f.gateAmong(variable, own), forGates)
}

// around returns about that many of the clauses nearest to the variable.
func (f *Formula) around(variable cnf.Variable, most int) (found []*clause) {
	isReached, isFound := map[cnf.Variable]bool{variable: true}, map[*clause]bool{}
	for reached := []cnf.Variable{variable}; len(reached) > 0 && len(found) < most; reached = reached[1:] {
		for _, c := range f.on(reached[0]) {
			if isFound[c] {
				continue
			}
			isFound[c], found = true, append(found, c)
			for _, l := range c.literals {
				if !isReached[l.Variable()] {
					isReached[l.Variable()], reached = true, append(reached, l.Variable())
				}
			}
		}
	}
	return found
}

// definers returns the variable's clauses whose other variables are all shown or determined.
func (f *Formula) definers(variable cnf.Variable) []*clause {
	isUnshared := func(l cnf.Literal) bool { return l.Variable() != variable && !f.roles[l.Variable()].CanSplit() }
	return slices.DeleteFunc(f.on(variable), func(c *clause) bool {
		f.spent += int64(4 + len(c.literals))
		return slices.ContainsFunc(c.literals, isUnshared)
	})
}

// mayBeDetermined is a quick test that most other variables fail. One that has only
// one sign is determined only if it is fixed, and then it is in no part anyway.
func (f *Formula) mayBeDetermined(variable cnf.Variable) bool {
	return f.pairs(variable) > 0 && !f.canSatisfyWithout(variable, f.definers(variable))
}

// determineLocally reports whether it has shown that the variable's own clauses determine it.
func (f *Formula) determineLocally(variable cnf.Variable) bool {
	clauses := f.definers(variable)
	if f.canSatisfyWithout(variable, clauses) {
		return false
	}
	if g := f.gateAmong(variable, clauses); g != nil {
		f.determineByGate(variable, g)
		return true
	}
	return f.determine(variable, clauses, Role.CanSplit)
}

// canSatisfyWithout makes one greedy try at satisfying the clauses by their other
// variables. That leaves this one open, and spares most searches that would fail.
func (f *Formula) canSatisfyWithout(variable cnf.Variable, clauses []*clause) bool {
	var chosen []cnf.Literal
	defer func() { f.mark(chosen, false) }()
	for _, c := range clauses {
		if slices.ContainsFunc(c.literals, f.isMarked) {
			continue
		}
		place := slices.IndexFunc(c.literals, func(l cnf.Literal) bool { return l.Variable() != variable && !f.isMarked(-l) })
		if place < 0 {
			return false
		}
		chosen = append(chosen, c.literals[place])
		f.mark(chosen[len(chosen)-1:], true)
	}
	return true
}

// determineByGate needs no search. In the copy where the output is true the binary
// clauses force the inputs, and in the other the long clause is then false.
func (f *Formula) determineByGate(variable cnf.Variable, g gate) {
	first, second := g[1:], g[:1]
	hints := make([]cnf.ClauseID, units+len(g))
	for index := range hints {
		hints[index] = cnf.ClauseID(index + 1)
	}
	if slices.Contains(g[0].literals, variable.Literal(false)) {
		first, second = second, first
		hints = slices.Concat(hints[:units], hints[units+1:], hints[units:units+1])
	}
	f.define(variable, first, second, []certificate.Lemma{{Literals: []cnf.Literal{}, Hints: hints}}, Role.CanSplit)
}

// define writes that the variable is determined. What is determined may rest on any
// shown variable, so those that help to hide one must be shown in its place.
func (f *Formula) define(variable cnf.Variable, first, second []*clause, refutation []certificate.Lemma, isShared func(Role) bool) {
	line := Definition{Variable: variable, First: idsOf(first), Second: idsOf(second), Refutation: refutation}
	for _, c := range second {
		for _, l := range c.literals {
			if own := l.Variable(); f.roles[variable] == Shown && f.roles[own] == Determined && isShared(Determined) {
				f.roles[own], line.Show = Shown, append(line.Show, own)
			}
		}
	}
	f.proof.Determine(line)
	f.roles[variable] = Determined
}
