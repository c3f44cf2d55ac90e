package preprocessing

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/proofs/cnf"
)

// Merge substitutes one variable for all that binary clauses make equal to it or to its
// negation. Each of the others is left with the two clauses that say so.
func (f *Formula) Merge(steps int64) {
	f.allow(steps)
	components := f.components()
	// A class is known by the smaller of the components of its variables' literals.
	classOf := func(variable cnf.Variable) int32 {
		return min(components.Of(variable.Literal(true)), components.Of(variable.Literal(false)))
	}
	sizes := make([]int32, 2*len(f.roles))
	for variable := cnf.Variable(1); int(variable) < len(f.roles); variable++ {
		sizes[classOf(variable)]++
	}
	var classes [][]cnf.Variable
	places := map[int32]int{}
	for variable := cnf.Variable(1); int(variable) < len(f.roles); variable++ {
		component := classOf(variable)
		// A variable that is equal to its negation is left to the search, which refutes it at once.
		if sizes[component] == 1 || components.IsTied(variable.Literal(true)) {
			continue
		}
		if _, isKnown := places[component]; !isKnown {
			places[component], classes = len(classes), append(classes, nil)
		}
		classes[places[component]] = append(classes[places[component]], variable)
	}
	for _, class := range classes {
		if f.hasSteps() {
			f.merge(class, components)
		}
	}
}

func (f *Formula) components() implication.Components {
	binaries := make([][]cnf.Literal, 0, len(f.clauses))
	for _, literals := range f.All() {
		if len(literals) == 2 {
			binaries = append(binaries, literals)
		}
	}
	f.spent += int64(20 * (len(f.roles) + len(binaries)))
	formula, _ := cnf.New(len(f.roles)-1, binaries) // the literals are in range
	return implication.Binary(formula).Components()
}

func (f *Formula) merge(class []cnf.Variable, components implication.Components) {
	leader := slices.MinFunc(class, f.compareAsLeaders)
	// All the ties are derived first, as substituting breaks up the paths that show them.
	ties := map[cnf.Literal]*clause{}
	f.tie(leader.Literal(true), components, ties)
	f.tie(leader.Literal(false), components, ties)
	for _, variable := range class {
		if variable != leader {
			f.substitute(variable, gate{ties[variable.Literal(true)], ties[variable.Literal(false)]})
		}
	}
}

// compareAsLeaders puts first the variable that is the least likely to be eliminated.
func (f *Formula) compareAsLeaders(a, b cnf.Variable) int {
	rank := [...]int{Pinned: 0, Shown: 1, Determined: 2, Hidden: 3}
	return cmp.Or(
		cmp.Compare(rank[f.roles[a]], rank[f.roles[b]]),
		cmp.Compare(f.occurrences(cnf.Literal(b)), f.occurrences(cnf.Literal(a))),
		cmp.Compare(a, b),
	)
}

// tie finds or derives, for each literal that is equal to the leader, the binary clause
// by which the leader implies it.
func (f *Formula) tie(leader cnf.Literal, components implication.Components, ties map[cnf.Literal]*clause) {
	for reached := []cnf.Literal{leader}; len(reached) > 0; reached = reached[1:] {
		from := reached[0]
		for _, c := range f.with(-from) {
			if len(c.literals) != 2 {
				continue
			}
			to := otherOf(c, -from)
			if components.Of(to) != components.Of(leader) || to == leader || ties[to] != nil {
				continue
			}
			if from != leader {
				c = f.derive([]cnf.Literal{-leader, to}, ties[from], c)
			}
			ties[to], reached = c, append(reached, to)
		}
	}
}
