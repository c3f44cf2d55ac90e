package oracle

import "github.com/satcert/satcert/proofs/cnf"

// A mark is what the current analysis knows about a variable.
type mark uint8

const (
	unmarked  mark = iota
	seen           // in the lemma, resolved away, or implied by the lemma's literals
	essential      // not so implied
)

// An analysis holds the scratch space for turning a conflict into a lemma.
type analysis struct {
	marks  []mark
	marked []cnf.Variable
	lemma  []Literal
	hints  []cnf.ClauseID
	stack  []visit

	// A level is in the lemma if its stamp is the current one.
	levelStamps []int64
	conflicts   int64
}

// A visit is a clause whose literals are being followed back, and how far that has got.
type visit struct {
	clause Reference
	next   int
}

func newAnalysis(variables int) analysis {
	return analysis{marks: make([]mark, variables+1), levelStamps: make([]int64, variables+2)}
}

func (a *analysis) mark(variable cnf.Variable, with mark) {
	a.marks[variable], a.marked = with, append(a.marked, variable)
}

func (a *analysis) clearMarks() {
	for _, variable := range a.marked {
		a.marks[variable] = unmarked
	}
	a.marked = a.marked[:0]
}

// learn stores a lemma whose first literal alone is of the current level, which is
// not the root. It returns the lemma, and the deepest level of its other literals.
func (o *Oracle) learn(conflict Reference) (lemma Reference, level int) {
	o.conflicts++
	o.resolve(conflict)
	o.bump(o.marked)
	glue := 0
	for _, l := range o.lemma {
		if stamp := &o.levelStamps[o.origins[l.Variable()].level]; *stamp != o.conflicts {
			*stamp = o.conflicts
			glue++
		}
	}
	kept := o.lemma[:1]
	for _, l := range o.lemma[1:] {
		if o.isImplied(l.Variable(), 0) {
			continue
		}
		kept = append(kept, l)
		if own := int(o.origins[l.Variable()].level); own > level {
			level, kept[1], kept[len(kept)-1] = own, l, kept[1]
		}
	}
	o.clearMarks()
	lemma = o.Add(o.proof.Add(kept, o.hintsFor(kept, conflict)), kept)
	if len(kept) == 1 {
		o.units = append(o.units, lemma)
		return lemma, 0
	}
	o.words[lemma+rankWord] = Literal(glue<<1 | 1)
	o.learnt = append(o.learnt, lemma)
	link(o.watches, kept, lemma)
	return lemma, level
}

// resolve goes back along the trail until one literal of the current level is left.
func (o *Oracle) resolve(clause Reference) {
	o.lemma = append(o.lemma[:0], 0)
	level, open, at := int32(o.Level()), 0, len(o.assigned)
	for {
		o.words[clause+rankWord] |= 1
		literals := o.Literals(clause)
		o.ticks += int64(8 + 4*len(literals))
		for _, l := range literals {
			own := o.origins[l.Variable()].level
			if own == 0 || o.marks[l.Variable()] != unmarked {
				continue
			}
			o.mark(l.Variable(), seen)
			if own == level {
				open++
			} else {
				o.lemma = append(o.lemma, l)
			}
		}
		at--
		for o.marks[o.assigned[at].Variable()] == unmarked {
			at--
		}
		if open--; open == 0 {
			o.lemma[0] = o.assigned[at].Negated()
			return
		}
		clause = o.origins[o.assigned[at].Variable()].reason
	}
}

// isImplied reports whether every path back from the variable's reason ends in the
// lemma or at the root. It gives up on long paths, which bounds its recursion.
func (o *Oracle) isImplied(variable cnf.Variable, depth int) bool {
	const deepest = 100
	own := o.origins[variable]
	if own.reason == noClause || depth > deepest || o.levelStamps[own.level] != o.conflicts {
		return false
	}
	o.ticks += 8
	for _, l := range o.Literals(own.reason) {
		other := l.Variable()
		if other == variable || o.marks[other] == seen || o.origins[other].level == 0 {
			continue
		}
		if o.marks[other] == essential {
			return false
		}
		if !o.isImplied(other, depth+1) {
			o.mark(other, essential)
			return false
		}
		o.mark(other, seen)
	}
	return true
}

// hintsFor returns the hints of a lemma that cuts the conflict off from every
// decision. They are good until the next call.
func (o *Oracle) hintsFor(lemma []Literal, conflict Reference) []cnf.ClauseID {
	for _, l := range lemma {
		o.mark(l.Variable(), seen)
	}
	o.hints, o.stack = o.hints[:0], append(o.stack[:0], visit{clause: conflict})
	for len(o.stack) > 0 {
		top := &o.stack[len(o.stack)-1]
		literals := o.Literals(top.clause)
		for top.next < len(literals) && o.marks[literals[top.next].Variable()] != unmarked {
			top.next++
		}
		if top.next == len(literals) {
			o.hints, o.stack = append(o.hints, o.id(top.clause)), o.stack[:len(o.stack)-1]
			continue
		}
		variable := literals[top.next].Variable()
		o.mark(variable, seen)
		if own := o.origins[variable]; own.level == 0 {
			o.hints = append(o.hints, o.unitIDs[variable])
		} else {
			o.stack = append(o.stack, visit{clause: own.reason})
		}
	}
	o.ticks += int64(12 * len(o.hints))
	o.clearMarks()
	return o.hints
}
