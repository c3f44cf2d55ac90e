package search

import "github.com/satcert/satcert/proofs/cnf"

// A reference is the place of a clause's header in the arena.
type reference uint32

const (
	noClause reference = 0
	// binaryFlag marks the watch of a clause whose only other literal is the blocker.
	binaryFlag reference = 1 << 31
)

// A clause in the arena is these words followed by its literals, of which the first
// two are watched.
const (
	sizeWord   = iota
	resumeWord // where the last hunt for a new watch ended; a long clause would otherwise cost its square
	idWord
	rankWord // of a learnt clause: glue<<1, plus one if it was used since the last reduction
	headerWords
)

// A watch lets propagation pass over a clause, unread, while its blocker is true.
type watch struct {
	blocker literal
	clause  reference
}

// A database holds the formula's clauses and, after them, the learnt ones.
type database struct {
	arena       []literal
	watches     [][]watch   // by the literal whose falsehood wakes them
	short       []reference // unit and empty clauses, until they are asserted
	firstLearnt reference
	learnt      []reference
	reduction
}

func (d *database) load(formula *cnf.Formula) error {
	words := 1 + formula.Size()
	counts := make([]int32, 2*formula.Variables()+2)
	watches := 0
	for _, clause := range formula.All() {
		words += headerWords
		if len(clause) >= 2 {
			counts[pack(clause[0])]++
			counts[pack(clause[1])]++
			watches += 2
		}
	}
	if int64(words) >= int64(binaryFlag) {
		return errTooLarge
	}
	d.arena, d.watches = make([]literal, 1, words+words/8), make([][]watch, len(counts))
	pool := make([]watch, watches)
	for l, count := range counts {
		d.watches[l], pool = pool[:0:count], pool[count:]
	}
	var packed []literal
	for id, clause := range formula.All() {
		packed = packed[:0]
		for _, l := range clause {
			packed = append(packed, pack(l))
		}
		if stored := d.store(id, packed, 0); len(clause) < 2 {
			d.short = append(d.short, stored)
		}
	}
	d.firstLearnt = reference(len(d.arena))
	return nil
}

// store adds a clause, and watches it if it has two literals or more.
func (d *database) store(id cnf.ClauseID, literals []literal, glue int) reference {
	clause := reference(len(d.arena))
	d.arena = append(d.arena, literal(len(literals)), 2, literal(id), literal(glue<<1))
	d.arena = append(d.arena, literals...)
	if len(literals) >= 2 {
		flagged, first, second := clause, literals[0], literals[1]
		if len(literals) == 2 {
			flagged |= binaryFlag
		}
		d.watches[first] = append(d.watches[first], watch{second, flagged})
		d.watches[second] = append(d.watches[second], watch{first, flagged})
	}
	return clause
}

func (d *database) literals(clause reference) []literal {
	start := clause + headerWords
	return d.arena[start : start+reference(d.arena[clause+sizeWord])]
}

func (d *database) id(clause reference) cnf.ClauseID { return cnf.ClauseID(d.arena[clause+idWord]) }
