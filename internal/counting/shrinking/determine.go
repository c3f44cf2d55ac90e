package shrinking

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const stepsForAGate = 200_000

// FindGates finds the hidden variables that their own clauses determine, from the
// shown ones onwards, for about that many steps.
func (f *Formula) FindGates(steps int64) {
	f.allow(steps)
	f.revisit(func(variable cnf.Variable) {
		if f.roles[variable] == Hidden && f.determineLocally(variable) {
			f.touchNeighbours(variable)
		}
	})
}

func (f *Formula) touchNeighbours(variable cnf.Variable) {
	for _, c := range f.on(variable) {
		for _, l := range c.literals {
			f.agenda.touch(l.Variable())
		}
	}
}

// isShared reports whether two copies that differ in one variable agree in the other.
// What is determined may rest on any shown variable, so it cannot help to hide one.
func (f *Formula) isShared(other, differing cnf.Variable) bool {
	return other != differing && (f.roles[other].IsShown() || f.roles[other] == Determined && !f.roles[differing].IsShown())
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
	return f.determine(variable, clauses, stepsForAGate)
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
	first, second := idsOf(g[1:]), idsOf(g[:1])
	hints := make([]cnf.ClauseID, 2+len(g))
	for index := range hints {
		hints[index] = cnf.ClauseID(index + 1)
	}
	if slices.Contains(g[0].literals, variable.Literal(false)) {
		first, second = second, first
		hints = slices.Concat(hints[:2], hints[3:], hints[2:3])
	}
	f.proof.Determine(variable, first, second, []certificate.Lemma{{Literals: []cnf.Literal{}, Hints: hints}})
	f.roles[variable] = Determined
}

// definers returns the variable's clauses whose other variables are all shared.
func (f *Formula) definers(variable cnf.Variable) []*clause {
	isUnshared := func(l cnf.Literal) bool { return l.Variable() != variable && !f.isShared(l.Variable(), variable) }
	return slices.DeleteFunc(f.on(variable), func(c *clause) bool {
		f.spent += int64(4 + len(c.literals))
		return slices.ContainsFunc(c.literals, isUnshared)
	})
}

// copies is the question whether a variable is determined: two copies of some clauses,
// in which it is true and false. The solver gets the variables numbered without gaps.
type copies struct {
	clauses [][]cnf.Literal
	origins []cnf.ClauseID // of each clause: negative in the second copy, and 0 for the two units
	numbers map[cnf.Variable]cnf.Variable
	names   []cnf.Variable // by number, as the certificate calls them
}

func (c *copies) add(origin cnf.ClauseID, literals []cnf.Literal, name func(cnf.Variable) cnf.Variable) {
	renamed := make([]cnf.Literal, len(literals))
	for index, l := range literals {
		own := name(l.Variable())
		number := c.numbers[own]
		if number == 0 {
			number = cnf.Variable(len(c.names))
			c.numbers[own], c.names = number, append(c.names, own)
		}
		renamed[index] = number.Literal(l > 0)
	}
	c.clauses, c.origins = append(c.clauses, renamed), append(c.origins, origin)
}

// determine reports whether it has shown, in that many steps, that these clauses
// leave the variable one value once the shared variables have theirs.
func (f *Formula) determine(variable cnf.Variable, clauses []*clause, steps int64) bool {
	first := func(v cnf.Variable) cnf.Variable { return v }
	second := func(v cnf.Variable) cnf.Variable {
		if f.isShared(v, variable) {
			return v
		}
		return v + cnf.Variable(len(f.roles)-1)
	}
	isTrue, isFalse := variable.Literal(true), variable.Literal(false)
	question := copies{numbers: map[cnf.Variable]cnf.Variable{}, names: []cnf.Variable{0}}
	question.add(0, []cnf.Literal{isTrue}, first)
	question.add(0, []cnf.Literal{isFalse}, second)
	for _, c := range clauses {
		if !slices.Contains(c.literals, isTrue) {
			question.add(c.id, c.literals, first)
		}
	}
	for _, c := range clauses {
		differs := slices.ContainsFunc(c.literals, func(l cnf.Literal) bool { return !f.isShared(l.Variable(), variable) })
		if differs && !slices.Contains(c.literals, isFalse) {
			question.add(-c.id, c.literals, second)
		}
	}
	formula, _ := cnf.New(len(question.names)-1, question.clauses) // the literals are in range
	before := f.work.Left()
	lemmas, _ := budget.Try(f.work, steps, func(work *budget.Budget) ([]certificate.Lemma, error) {
		_, lemmas, err := search.Decide(formula, work)
		return lemmas, err
	})
	searched := before - f.work.Left()
	f.spent, f.charged = f.spent+searched+int64(2000+40*formula.Size()), f.charged+searched
	if lemmas == nil {
		return false
	}
	inFirst, inSecond := question.trim(formula, lemmas)
	f.proof.Determine(variable, inFirst, inSecond, lemmas)
	f.roles[variable] = Determined
	return true
}

// trim returns the clauses of each copy that the lemmas cite, and puts the lemmas in
// the certificate's terms.
func (c *copies) trim(formula *cnf.Formula, lemmas []certificate.Lemma) (first, second []cnf.ClauseID) {
	const units = 2
	places := map[cnf.ClauseID]cnf.ClauseID{1: 1, 2: 2}
	for _, id := range refutation.Premises(formula, lemmas) {
		if origin := c.origins[id-1]; origin > 0 {
			first = append(first, origin)
		} else if origin < 0 {
			second = append(second, -origin)
		}
		if id > units {
			places[id] = cnf.ClauseID(len(places) + 1)
		}
	}
	for index, lemma := range lemmas {
		places[cnf.ClauseID(formula.Clauses()+1+index)] = cnf.ClauseID(len(places) + 1)
		for place, l := range lemma.Literals {
			lemma.Literals[place] = c.names[l.Variable()].Literal(l > 0)
		}
		for place, hint := range lemma.Hints {
			lemma.Hints[place] = places[hint]
		}
	}
	return first, second
}
