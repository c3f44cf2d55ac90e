package preprocessing

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A gate is clauses that make a literal, its output, the conjunction of some others:
// the one by which the inputs imply the output, and then a binary one for each input.
// With its signs changed it is a disjunction, and with one input an equivalence.
type gate []*clause

func (g gate) has(c *clause) bool { return slices.Contains(g, c) }

// gateAmong returns a gate for either literal of the variable, with as few inputs as
// any among these clauses of it, or nil.
func (f *Formula) gateAmong(variable cnf.Variable, clauses []*clause) (best gate) {
	f.spent += int64(20 + 8*len(clauses))
	for _, output := range [2]cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		f.noteInputs(output, clauses, true)
		isNoInput := func(l cnf.Literal) bool { return l != output && f.binaries[l.Index()] == nil }
		for _, c := range clauses {
			if best != nil && len(c.literals) >= len(best) || slices.ContainsFunc(c.literals, isNoInput) {
				continue
			}
			best = gate{c}
			for _, l := range c.literals {
				if l != output {
					best = append(best, f.binaries[l.Index()])
				}
			}
		}
		f.noteInputs(output, clauses, false)
	}
	return best
}

// noteInputs enters or removes each binary clause by which the output implies a
// literal, under that literal's negation.
func (f *Formula) noteInputs(output cnf.Literal, clauses []*clause, isEntered bool) {
	for _, c := range clauses {
		if len(c.literals) != 2 || !slices.Contains(c.literals, -output) {
			continue
		}
		entry := &f.binaries[(-otherOf(c, -output)).Index()]
		*entry = nil
		if isEntered {
			*entry = c
		}
	}
}

// otherOf returns the second literal of a binary clause.
func otherOf(binary *clause, l cnf.Literal) cnf.Literal {
	return binary.literals[0] + binary.literals[1] - l
}

// substitute puts the gate's inputs for its output in every other clause. Each gives
// way to its resolvents with the gate, from which and the gate it follows.
func (f *Formula) substitute(variable cnf.Variable, g gate) {
	for _, c := range f.on(variable) {
		if g.has(c) {
			continue
		}
		var premises []*clause
		for _, own := range g {
			if resolvent, exists := f.resolve(c, own, variable); exists {
				premises = append(premises, f.derive(resolvent, c, own))
			}
		}
		f.drop(c, f.propagation(c, append(premises, g...))...)
	}
}

// propagation returns those of the premises that, with the clause's literals false,
// force a literal each in turn, and then one that is false. There must be such a run.
func (f *Formula) propagation(c *clause, premises []*clause) (used []*clause) {
	falses := slices.Clone(c.literals)
	f.mark(falses, true)
	for {
		for _, premise := range premises {
			f.spent += int64(len(premise.literals))
			switch open, last := f.unmarked(premise.literals); {
			case open == 0:
				f.mark(falses, false)
				return append(used, premise)
			case open == 1 && !f.isMarked(-last):
				used, falses = append(used, premise), append(falses, -last)
				f.isTrue[(-last).Index()] = true
			}
		}
	}
}

// unmarked returns how many of the literals are not marked, and the last of them.
func (f *Formula) unmarked(literals []cnf.Literal) (count int, last cnf.Literal) {
	for _, l := range literals {
		if !f.isMarked(l) {
			count, last = count+1, l
		}
	}
	return count, last
}

// resolve returns the resolvent of two clauses on the variable. There is none if they
// have it with the same sign, or clash in another too.
func (f *Formula) resolve(a, b *clause, variable cnf.Variable) (resolvent []cnf.Literal, exists bool) {
	f.trial.literals, exists = f.appendResolvent(f.trial.literals[:0], a, b, variable)
	if !exists {
		return nil, false
	}
	return slices.Clone(f.trial.literals), true
}

func (f *Formula) appendResolvent(to []cnf.Literal, a, b *clause, variable cnf.Variable) (_ []cnf.Literal, exists bool) {
	f.spent += int64(8 + len(a.literals) + len(b.literals))
	f.mark(a.literals, true)
	defer f.mark(a.literals, false)
	for _, l := range b.literals {
		if f.isMarked(-l) != (l.Variable() == variable) {
			return to, false
		}
	}
	for _, l := range a.literals {
		if l.Variable() != variable {
			to = append(to, l)
		}
	}
	for _, l := range b.literals {
		if l.Variable() != variable && !f.isMarked(l) {
			to = append(to, l)
		}
	}
	return to, true
}
