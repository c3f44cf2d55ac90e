package search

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
	marked   []variable
	lemma    []literal
	resolved []reference // the conflict, then the reasons resolved with it
	stack    []frame

	// A level is in the current set if its stamp is the current one.
	levelStamps []uint64
	stamp       uint64
}

// A frame is a variable whose reason is being walked, and how far the walk has got.
type frame struct {
	variable variable
	next     int32
}

func newAnalysis(variables int) analysis { return analysis{marks: make([]mark, variables+1)} }

func (a *analysis) mark(v variable, with mark) {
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

// learn derives a lemma from the conflict, jumps back to where it is a unit, and asserts it.
func (s *Solver) learn(conflict reference) {
	s.resolveToFirstCut(conflict)
	s.bump(s.marked)
	glue := s.stampLevels(s.lemma)
	dropped := s.minimize()
	s.hintLemma(dropped)
	s.clearMarks()
	id := s.proof.add(s.lemma)
	s.noteConflict(glue)

	s.backtrack(s.placeSecondWatch())
	if len(s.lemma) == 1 {
		s.assign(s.lemma[0], noClause)
		s.proof.setUnit(s.lemma[0].variable(), id)
		return
	}
	if s.reductionIsDue() {
		s.reduce()
	}
	if int64(len(s.arena)+headerWords+len(s.lemma)) >= int64(binaryFlag) {
		s.err = errTooLarge
		return
	}
	clause := s.store(id, s.lemma, glue)
	s.learnt = append(s.learnt, clause)
	s.assign(s.lemma[0], clause)
}

// resolveToFirstCut resolves until one literal of the current level is left, and
// puts that one first in the lemma.
func (s *Solver) resolveToFirstCut(clause reference) {
	s.lemma, s.resolved = append(s.lemma[:0], 0), s.resolved[:0]
	level, open, at := int32(s.level()), 0, len(s.assigned)
	for {
		s.resolved = append(s.resolved, clause)
		s.arena[clause+rankWord] |= 1
		literals := s.literals(clause)
		s.ticks += int64(4 + 2*len(literals))
		for _, l := range literals {
			v := l.variable()
			if s.marks[v] != 0 {
				continue
			}
			s.marks[v], s.marked = seen, append(s.marked, v)
			switch s.origins[v].level {
			case level:
				open++
			case 0:
				s.hintUnit(v)
			default:
				s.lemma = append(s.lemma, l)
			}
		}
		for at--; s.marks[s.assigned[at].variable()] == 0; at-- {
		}
		if open--; open == 0 {
			s.lemma[0] = s.assigned[at].negated()
			return
		}
		clause = s.origins[s.assigned[at].variable()].reason
	}
}

// stampLevels makes the literals' levels the current set, and returns how many they are.
func (s *Solver) stampLevels(literals []literal) int {
	for len(s.levelStamps) <= s.level() {
		s.levelStamps = append(s.levelStamps, 0)
	}
	s.stamp++
	count := 0
	for _, l := range literals {
		if level := s.origins[l.variable()].level; s.levelStamps[level] != s.stamp {
			s.levelStamps[level] = s.stamp
			count++
		}
	}
	return count
}

// minimize takes out of the lemma the literals that its others imply, and returns them.
func (s *Solver) minimize() []literal {
	kept := 1
	for at := 1; at < len(s.lemma); at++ {
		if l := s.lemma[at]; !s.isImplied(l.variable()) {
			s.lemma[at], s.lemma[kept] = s.lemma[kept], l
			kept++
		}
	}
	dropped := s.lemma[kept:]
	s.lemma = s.lemma[:kept]
	return dropped
}

// isImplied reports whether every path back from the variable's reason ends in the
// lemma or at level 0. A path through a level that the lemma lacks cannot.
func (s *Solver) isImplied(root variable) bool {
	if s.origins[root].reason == noClause {
		return false
	}
	s.stack = s.stack[:0]
	current := frame{variable: root}
walk:
	for {
		literals := s.literals(s.origins[current.variable].reason)
		s.ticks += 4
		for ; int(current.next) < len(literals); current.next++ {
			v := literals[current.next].variable()
			origin := s.origins[v]
			if v == current.variable || s.marks[v]&(seen|removable) != 0 || origin.level == 0 {
				continue
			}
			s.stack = append(s.stack, current)
			if s.marks[v]&needed != 0 || origin.reason == noClause || s.levelStamps[origin.level] != s.stamp {
				for _, waiting := range s.stack[1:] {
					s.mark(waiting.variable, needed)
				}
				return false
			}
			current = frame{variable: v}
			continue walk
		}
		if len(s.stack) == 0 {
			return true
		}
		s.mark(current.variable, removable)
		current, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1]
	}
}

// placeSecondWatch puts the lemma's second deepest literal second, and returns its level.
func (s *Solver) placeSecondWatch() int {
	deepest := int32(0)
	for at := 1; at < len(s.lemma); at++ {
		if level := s.origins[s.lemma[at].variable()].level; level > deepest {
			deepest = level
			s.lemma[1], s.lemma[at] = s.lemma[at], s.lemma[1]
		}
	}
	return int(deepest)
}
