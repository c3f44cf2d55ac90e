package preprocessing

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// copies is the question whether a variable is determined: two copies of some clauses,
// in which it is true and false. The solver gets the variables numbered without gaps.
type copies struct {
	clauses [][]cnf.Literal
	origins []*clause // of each; nil for the units
	inFirst int       // how many come before the second copy
	numbers map[cnf.Variable]cnf.Variable
	names   []cnf.Variable // by number, as the certificate calls them
}

// units is how many clauses come before the copies: those that make them differ.
const units = 2

// determine reports whether it has shown that these clauses leave the variable one
// value, once the variables with a shared role have theirs.
func (f *Formula) determine(variable cnf.Variable, clauses []*clause, isShared func(Role) bool) bool {
	const mostSteps = 200_000
	question := f.copy(variable, clauses, isShared)
	formula, _ := cnf.New(len(question.names)-1, question.clauses) // the literals are in range
	before := f.work.Left()
	lemmas, _ := budget.Try(f.work, mostSteps, func(work *budget.Budget) ([]certificate.Lemma, error) {
		return f.Refute(formula, work)
	})
	searched := before - f.work.Left()
	f.charged += searched
	f.spent += searched + int64(2000+40*formula.Size())
	if lemmas == nil {
		return false
	}
	first, second := question.trim(formula, lemmas)
	f.define(variable, first, second, lemmas, isShared)
	return true
}

// copy leaves out the clauses that the units satisfy, and those that would be the same twice.
func (f *Formula) copy(variable cnf.Variable, clauses []*clause, isShared func(Role) bool) *copies {
	differs := func(l cnf.Literal) bool { return l.Variable() == variable || !isShared(f.roles[l.Variable()]) }
	inFirst := func(l cnf.Literal) cnf.Variable { return l.Variable() }
	inSecond := func(l cnf.Literal) cnf.Variable {
		if differs(l) {
			return l.Variable() + cnf.Variable(len(f.roles)-1)
		}
		return l.Variable()
	}
	isTrue, isFalse := variable.Literal(true), variable.Literal(false)
	question := &copies{numbers: map[cnf.Variable]cnf.Variable{}, names: []cnf.Variable{0}}
	question.add(nil, []cnf.Literal{isTrue}, inFirst)
	question.add(nil, []cnf.Literal{isFalse}, inSecond)
	for _, c := range clauses {
		if !slices.Contains(c.literals, isTrue) {
			question.add(c, c.literals, inFirst)
		}
	}
	question.inFirst = len(question.clauses)
	for _, c := range clauses {
		if slices.ContainsFunc(c.literals, differs) && !slices.Contains(c.literals, isFalse) {
			question.add(c, c.literals, inSecond)
		}
	}
	return question
}

func (c *copies) add(origin *clause, literals []cnf.Literal, nameOf func(cnf.Literal) cnf.Variable) {
	renamed := make([]cnf.Literal, len(literals))
	for index, l := range literals {
		name := nameOf(l)
		if c.numbers[name] == 0 {
			c.numbers[name], c.names = cnf.Variable(len(c.names)), append(c.names, name)
		}
		renamed[index] = c.numbers[name].Literal(l > 0)
	}
	c.clauses, c.origins = append(c.clauses, renamed), append(c.origins, origin)
}

// trim returns the clauses of each copy that the lemmas cite, and puts the lemmas in
// the certificate's terms.
func (c *copies) trim(formula *cnf.Formula, lemmas []certificate.Lemma) (first, second []*clause) {
	places := map[cnf.ClauseID]cnf.ClauseID{1: 1, 2: 2}
	for _, id := range refutation.Premises(formula, lemmas) {
		switch {
		case id <= units:
			continue
		case int(id) <= c.inFirst:
			first = append(first, c.origins[id-1])
		default:
			second = append(second, c.origins[id-1])
		}
		places[id] = cnf.ClauseID(len(places) + 1)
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
