package learning

import "github.com/satcert/satcert/proofs/cnf"

// A mark is what the current analysis knows about a variable.
type mark uint8

const (
	seen      mark = 1 << iota // met in the conflict's clauses
	removable                  // implied by the other literals of the lemma
	needed                     // not so implied
	explained                  // a literal of the lemma, or already given by a hint
)

// An analysis holds the scratch space for turning a conflict into a lemma.
type analysis struct {
	marks    []mark
	marked   []cnf.Variable
	lemma    []Literal
	resolved []Reference // the conflict, then the reasons resolved with it
	stack    []frame
	hints    []cnf.ClauseID

	// A level is in the current set if its stamp is the current one.
	levelStamps []uint64
	stamp       uint64
}

// A frame is a clause that is being walked, and how far the walk has got.
type frame struct {
	clause   Reference
	variable cnf.Variable // that it has forced
	next     int32
}

func (a *analysis) mark(v cnf.Variable, with mark) {
	if a.marks[v] == 0 {
		a.marked = append(a.marked, v)
	}
	a.marks[v] |= with
}

func (a *analysis) clearMarks() {
	for _, v := range a.marked {
		a.marks[v] = 0
	}
	a.marked = a.marked[:0]
}

// A Lemma is what a conflict teaches. Its slices are good until the next analysis.
type Lemma struct {
	ID cnf.ClauseID
	// Literals are all false. The first alone is of the conflict's level.
	Literals []Literal
	// Level is that of the deepest other literal, where the lemma is a unit.
	Level int
	// Glue is how many levels the literals are of.
	Glue int
	// Involved are the variables of the clauses that were resolved.
	Involved []cnf.Variable
}

// Analyze derives a lemma from a conflict above level 0, and adds it to the proof.
func (c *Core) Analyze(conflict Reference) Lemma {
	c.resolveToFirstCut(conflict)
	involved, glue := c.marked, c.stampLevels(c.lemma)
	dropped := c.minimize()
	c.hintLemma(dropped)
	c.clearMarks()
	id := c.Proof.Add(c.lemma, c.hints)
	return Lemma{ID: id, Literals: c.lemma, Level: c.placeSecondWatch(), Glue: glue, Involved: involved}
}

// Keep stores a lemma, and watches it unless it is a unit.
func (c *Core) Keep(lemma Lemma) Reference {
	clause := c.Append(lemma.ID, lemma.Literals)
	c.words[clause+rankWord] = Literal(lemma.Glue<<glueShift | 1)
	if len(lemma.Literals) > 1 {
		c.Learnt = append(c.Learnt, clause)
		c.Watch(clause)
	}
	return clause
}

// UpdateGlues lowers the glue of each lemma that the last analysis has resolved, if its
// literals are now of fewer levels. The trail must still be that of the conflict.
func (c *Core) UpdateGlues() {
	for _, clause := range c.resolved {
		if glue, _ := c.Rank(clause); glue > 2 {
			saved := max(0, glue-c.stampLevels(c.Literals(clause)))
			c.words[clause+rankWord] -= Literal(saved << glueShift)
		}
	}
}

// WithReasons returns the variables that the latest lemma has involved, and those in the reasons
// of its literals unless they are far more. The trail must still be that of the conflict.
func (c *Core) WithReasons(lemma Lemma) []cnf.Variable {
	const mostGrowth = 10
	c.marked = lemma.Involved
	for _, v := range c.marked {
		c.marks[v] = seen
	}
	for _, l := range lemma.Literals[1:] {
		if c.ReasonOf(l) == NoClause {
			continue
		}
		for _, other := range c.Literals(c.ReasonOf(l)) {
			if c.LevelOf(other) > 0 {
				c.mark(other.Variable(), seen)
			}
		}
	}
	all := c.marked
	c.clearMarks()
	if len(all) > mostGrowth*len(lemma.Involved) {
		return lemma.Involved
	}
	return all
}

// resolveToFirstCut resolves until one literal of the current level is left, and
// puts that one first in the lemma.
func (c *Core) resolveToFirstCut(clause Reference) {
	c.lemma, c.resolved, c.hints = append(c.lemma[:0], 0), c.resolved[:0], c.hints[:0]
	level, open, at := int32(c.Level()), 0, len(c.Assigned)
	for {
		c.resolved = append(c.resolved, clause)
		c.words[clause+rankWord] &^= OldestAge
		literals := c.Literals(clause)
		c.Tick(4 + 2*len(literals))
		for _, l := range literals {
			v := l.Variable()
			if c.marks[v] != 0 {
				continue
			}
			c.marks[v], c.marked = seen, append(c.marked, v)
			switch c.origins[v].level {
			case level:
				open++
			case 0:
				c.hintUnit(v)
			default:
				c.lemma = append(c.lemma, l)
			}
		}
		at--
		for c.marks[c.Assigned[at].Variable()] == 0 {
			at--
		}
		open--
		if open == 0 {
			c.lemma[0] = c.Assigned[at].Negated()
			return
		}
		clause = c.origins[c.Assigned[at].Variable()].reason
	}
}

// stampLevels makes the literals' levels the current set, and returns how many they are.
func (c *Core) stampLevels(literals []Literal) int {
	for len(c.levelStamps) <= c.Level() {
		c.levelStamps = append(c.levelStamps, 0)
	}
	c.stamp++
	count := 0
	for _, l := range literals {
		if level := c.origins[l.Variable()].level; c.levelStamps[level] != c.stamp {
			c.levelStamps[level] = c.stamp
			count++
		}
	}
	return count
}

// minimize takes out of the lemma the literals that its others imply, and returns them.
func (c *Core) minimize() []Literal {
	kept := 1
	for at := 1; at < len(c.lemma); at++ {
		if l := c.lemma[at]; !c.isImplied(l.Variable()) {
			c.lemma[at], c.lemma[kept] = c.lemma[kept], l
			kept++
		}
	}
	dropped := c.lemma[kept:]
	c.lemma = c.lemma[:kept]
	return dropped
}

// isImplied reports whether every path back from the variable's reason ends in the
// lemma or at level 0. A path through a level that the lemma lacks cannot.
func (c *Core) isImplied(root cnf.Variable) bool {
	if c.origins[root].reason == NoClause {
		return false
	}
	c.stack = c.stack[:0]
	current := frame{clause: c.origins[root].reason, variable: root}
walk:
	for {
		literals := c.Literals(current.clause)
		c.Tick(4)
		for ; int(current.next) < len(literals); current.next++ {
			v := literals[current.next].Variable()
			origin := c.origins[v]
			if v == current.variable || c.marks[v]&(seen|removable) != 0 || origin.level == 0 {
				continue
			}
			c.stack = append(c.stack, current)
			if c.marks[v]&needed != 0 || origin.reason == NoClause || c.levelStamps[origin.level] != c.stamp {
				for _, waiting := range c.stack[1:] {
					c.mark(waiting.variable, needed)
				}
				return false
			}
			current = frame{clause: origin.reason, variable: v}
			continue walk
		}
		if len(c.stack) == 0 {
			return true
		}
		c.mark(current.variable, removable)
		current, c.stack = c.stack[len(c.stack)-1], c.stack[:len(c.stack)-1]
	}
}

// placeSecondWatch puts the lemma's second deepest literal second, and returns its level.
func (c *Core) placeSecondWatch() int {
	deepest := int32(0)
	for at := 1; at < len(c.lemma); at++ {
		if level := c.origins[c.lemma[at].Variable()].level; level > deepest {
			deepest = level
			c.lemma[1], c.lemma[at] = c.lemma[at], c.lemma[1]
		}
	}
	return int(deepest)
}
