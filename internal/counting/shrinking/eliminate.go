package shrinking

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const growH, longS, longH, pairsMost = 16, 12, 30, 4000

// Eliminate removes the variables that it pays to remove, for about that many steps.
// A shown one must first be found determined by its own clauses.
func (f *Formula) Eliminate(steps int64) {
	f.allow(steps)
	// Pure and blocked variables go first, and all that become so, as that adds no clause.
	f.revisit(func(variable cnf.Variable) { f.tryToEliminate(variable, 0, 0) })
	f.revisit(func(variable cnf.Variable) {
		clauses := f.occurrences(cnf.Literal(variable))
		if f.roles[variable] == Hidden {
			f.tryToEliminate(variable, clauses+growH, longH)
		} else {
			f.tryToEliminate(variable, clauses, longS)
		}
	})
}

// tryToEliminate goes ahead if that takes at most so many new clauses, of at most that length.
func (f *Formula) tryToEliminate(variable cnf.Variable, mostClauses, longest int) {
	if f.roles[variable] == Pinned || f.roles[variable] == Shown && f.pairs(variable) == 0 {
		return
	}
	positive, negative := f.with(variable.Literal(true)), f.with(variable.Literal(false))
	g := f.gateAmong(variable, f.on(variable))
	if len(g) == 1 && f.roles[variable] == Shown {
		return
	}
	if g == nil && f.pairs(variable) > int64(pairsMost) || !f.fits(variable, g, positive, negative, mostClauses, longest) {
		return
	}
	if f.roles[variable] == Shown && !f.determineLocally(variable) {
		return
	}
	if g != nil {
		f.substitute(variable, g)
	}
	f.eliminate(variable)
	f.subsume()
}

// fits reports whether the resolvents are few and short enough. With a gate, only
// those between it and the other clauses are needed.
func (f *Formula) fits(variable cnf.Variable, g gate, positive, negative []*clause, mostClauses, longest int) bool {
	var found []*clause
	for a, b := range pairsOf(g, positive, negative) {
		literals, exists := f.resolve(a, b, variable)
		if !exists {
			continue
		}
		if len(literals) > max(longest, len(a.literals), len(b.literals)) || len(found) >= 3*mostClauses {
			return false
		}
		found = append(found, &clause{literals: literals, signature: signatureOf(literals)})
	}
	if len(found) <= mostClauses {
		return true
	}
	slices.SortStableFunc(found, byLength)
	var kept []*clause
	for _, c := range found {
		if f.subsumerOf(c.literals, kept) == nil {
			kept = append(kept, c)
		}
		if len(kept) > mostClauses {
			return false
		}
	}
	return true
}

func byLength(a, b *clause) int { return cmp.Compare(len(a.literals), len(b.literals)) }

func pairsOf(g gate, positive, negative []*clause) func(func(a, b *clause) bool) {
	if g != nil {
		positive, negative = g, slices.DeleteFunc(slices.Concat(positive, negative), func(c *clause) bool { return slices.Contains(g, c) })
	}
	return func(yield func(a, b *clause) bool) {
		for _, a := range positive {
			for _, b := range negative {
				if !yield(a, b) {
					return
				}
			}
		}
	}
}

// subsumerOf returns one of the clauses that has only these literals, or nil.
func (f *Formula) subsumerOf(literals []cnf.Literal, clauses []*clause) *clause {
	f.spent += int64(len(literals) + len(clauses))
	signature := signatureOf(literals)
	f.mark(literals, true)
	defer f.mark(literals, false)
	for _, c := range clauses {
		if c.signature&^signature != 0 {
			continue
		}
		if others, _ := f.unmarked(c.literals); others == 0 {
			return c
		}
	}
	return nil
}

// eliminate puts the resolvents on a variable in place of its clauses.
func (f *Formula) eliminate(variable cnf.Variable) {
	var added, subsumers []*clause
	for a, b := range pairsOf(nil, f.with(variable.Literal(true)), f.with(variable.Literal(false))) {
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
	f.proof.Eliminate(variable, idsOf(clauses), idsOf(subsumers))
	for _, c := range clauses {
		f.remove(c)
	}
	f.roles[variable] = Eliminated
}
