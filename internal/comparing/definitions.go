package comparing

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A definer picks clauses that any values of the features can be extended to satisfy. It
// settles the other variables one by one, each by clauses that it blocks and whose other
// variables are settled. Any choice is sound, and the more it fixes, the more can be proved.
type definer struct {
	formula    *cnf.Formula
	isSettled  []bool
	unsettled  []int                // by clause: how many of its variables
	candidates [][]certificate.Pair // by variable: the clauses in which it alone is unsettled
	waiting    []cnf.Variable       // those with a new candidate
	found      []certificate.Pair
	isInClause []bool // by literal index; false between calls
}

// findDefinitions takes gates wherever it sees one, however the file numbers them. Where it
// sees none, the first variable that is left takes what it can. For a helper of a translation,
// that is its definition.
func findDefinitions(version versions.Version, features int) []certificate.Pair {
	formula, variables := version.Formula, version.Formula.Variables()
	d := &definer{
		formula: formula, isSettled: make([]bool, variables+1), isInClause: make([]bool, 2*variables+1),
		unsettled: make([]int, formula.Clauses()+1), candidates: make([][]certificate.Pair, variables+1),
	}
	for id, clause := range formula.All() {
		d.unsettled[id] = len(clause)
		d.offer(id)
	}
	for feature := range features {
		d.settle(cnf.Variable(feature+1), nil)
	}
	// What is declared a definition comes first, and a unit clause, which is rather a use, last.
	rank := func(pair certificate.Pair) int {
		if version.Source.Layer().IsDefinition(pair.Clause) {
			return 0
		}
		return 3 - min(len(formula.Clause(pair.Clause)), 2)
	}
	for next := cnf.Variable(features + 1); int(next) <= variables; next++ {
		d.takeGates()
		if pairs := d.candidates[next]; !d.isSettled[next] {
			slices.SortFunc(pairs, func(a, b certificate.Pair) int { return cmp.Or(rank(a)-rank(b), int(a.Clause-b.Clause)) })
			d.settle(next, d.blocked(pairs))
		}
	}
	return d.found
}

func (d *definer) settle(variable cnf.Variable, definition []certificate.Pair) {
	d.isSettled[variable], d.found = true, append(d.found, definition...)
	occurrences := d.formula.Occurrences()
	for _, id := range slices.Concat(occurrences.Of(variable.Literal(true)), occurrences.Of(variable.Literal(false))) {
		d.unsettled[id]--
		d.offer(id)
	}
}

func (d *definer) offer(id cnf.ClauseID) {
	if d.unsettled[id] != 1 {
		return
	}
	clause := d.formula.Clause(id)
	l := clause[slices.IndexFunc(clause, func(l cnf.Literal) bool { return !d.isSettled[l.Variable()] })]
	d.candidates[l.Variable()] = append(d.candidates[l.Variable()], certificate.Pair{Clause: id, Literal: l})
	d.waiting = append(d.waiting, l.Variable())
}

func (d *definer) takeGates() {
	for d.waiting != nil {
		round := slices.Compact(slices.Sorted(slices.Values(d.waiting)))
		d.waiting = nil
		for _, variable := range round {
			if d.isSettled[variable] {
				continue
			}
			if gate := d.gateIn(d.candidates[variable]); gate != nil {
				d.settle(variable, gate)
			}
		}
	}
}

// gateIn returns the clauses of a conjunction or a disjunction, or else short ones of one
// length that fix the variable, as those of an exclusive or, a choice and a majority do.
func (d *definer) gateIn(pairs []certificate.Pair) []certificate.Pair {
	binary := map[[2]cnf.Literal]certificate.Pair{}
	var byInputs [mostInputs + 1][]certificate.Pair
	for _, pair := range pairs {
		clause := d.formula.Clause(pair.Clause)
		if len(clause) == 2 {
			binary[[2]cnf.Literal{pair.Literal, clause[0] + clause[1] - pair.Literal}] = pair
		}
		if inputs := len(clause) - 1; inputs <= mostInputs {
			byInputs[inputs] = append(byInputs[inputs], pair)
		}
	}
	for _, long := range pairs {
		clause, gate := d.formula.Clause(long.Clause), []certificate.Pair{long}
		for _, input := range clause {
			if short, exists := binary[[2]cnf.Literal{-long.Literal, -input}]; exists {
				gate = append(gate, short)
			}
		}
		if len(gate) == len(clause) {
			return gate // a unit clause too, which fixes its variable
		}
	}
	for _, alike := range byInputs {
		// A mere use of the variable, taken first, keeps out half of its gate.
		const mostStarts = 8
		for start := range min(len(alike), mostStarts) {
			if gate := d.blocked(slices.Concat(alike[start:], alike[:start])); d.fixes(gate) {
				return gate
			}
		}
	}
	return nil
}

// mostInputs is how many variables have a truth table that fits a word.
const mostInputs = 6

// fixes reports whether, at any values of a few inputs, one of the clauses forces its literal.
func (d *definer) fixes(gate []certificate.Pair) bool {
	columns := [mostInputs]uint64{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000}
	var inputs []cnf.Variable
	open := ^uint64(0) // the rows in which no clause so far forces anything
	for _, pair := range gate {
		var satisfied uint64
		for _, l := range d.formula.Clause(pair.Clause) {
			if l == pair.Literal {
				continue
			}
			if !slices.Contains(inputs, l.Variable()) {
				inputs = append(inputs, l.Variable())
			}
			if len(inputs) > mostInputs {
				return false
			}
			column := columns[slices.Index(inputs, l.Variable())]
			if l < 0 {
				column = ^column
			}
			satisfied |= column
		}
		open &= satisfied
	}
	return open == 0
}

// blocked takes each clause whose resolvents with those taken before are all tautologies.
func (d *definer) blocked(pairs []certificate.Pair) (taken []certificate.Pair) {
	byLiteral := map[cnf.Literal][]cnf.ClauseID{}
	for _, pair := range pairs {
		clause := d.formula.Clause(pair.Clause)
		lists.Mark(d.isInClause, clause, true)
		clashes := func(l cnf.Literal) bool { return d.isInClause[(-l).Index()] && l != -pair.Literal }
		resolves := func(id cnf.ClauseID) bool { return !slices.ContainsFunc(d.formula.Clause(id), clashes) }
		if !slices.ContainsFunc(byLiteral[-pair.Literal], resolves) {
			taken, byLiteral[pair.Literal] = append(taken, pair), append(byLiteral[pair.Literal], pair.Clause)
		}
		lists.Mark(d.isInClause, clause, false)
	}
	return taken
}
