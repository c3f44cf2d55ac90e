package learning

import (
	"iter"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Literal is twice its variable, plus one if it is negative, so that it indexes tables.
type Literal uint32

// Pack converts from DIMACS.
func Pack(l cnf.Literal) Literal { return Literal(l.Variable())<<1 | Literal(uint32(l)>>31) }

// Positive returns the literal that says that the variable is true.
func Positive(v cnf.Variable) Literal { return Literal(v) << 1 }

// Unpack converts to DIMACS.
func (l Literal) Unpack() cnf.Literal { return l.Variable().Literal(l&1 == 0) }

// Variable returns the literal without its sign.
func (l Literal) Variable() cnf.Variable { return cnf.Variable(l >> 1) }

// Negated returns the opposite literal.
func (l Literal) Negated() Literal { return l ^ 1 }

// AppendPacked converts a clause from DIMACS.
func AppendPacked(to []Literal, literals []cnf.Literal) []Literal {
	for _, l := range literals {
		to = append(to, Pack(l))
	}
	return to
}

// AppendUnpacked converts a clause to DIMACS.
func AppendUnpacked(to []cnf.Literal, literals []Literal) []cnf.Literal {
	for _, l := range literals {
		to = append(to, l.Unpack())
	}
	return to
}

// A Reference is the place of a clause among Clauses.
type Reference uint32

// NoClause is the reason of a decision, and the conflict where there is none.
const NoClause Reference = 0

// A clause is these words followed by its literals, of which the first two are watched.
const (
	sizeWord   = iota
	resumeWord // where the last hunt for a new watch ended; a long clause would otherwise cost its square
	idWord
	rankWord // of a lemma: its glue, vivifiedFlag and its age, from the high bits to the low
	headerWords
)

const (
	// OldestAge is where a lemma's age stops growing.
	OldestAge    = 1<<5 - 1
	vivifiedFlag = 1 << 5
	glueShift    = 6
)

// firstUnwatched is where the first hunt for a new watch starts.
const firstUnwatched = 2

// Clauses is a list of clauses in one block of memory.
type Clauses struct {
	words []Literal
	// The words from gapStart up to gapEnd wait for Core.AddForGood.
	gapStart, gapEnd Reference
}

// NewClauses returns an empty list, with room for so many clauses and literals, and some lemmas.
func NewClauses(clauses, literals int) *Clauses {
	words := 1 + headerWords*clauses + literals
	return &Clauses{words: make([]Literal, 1, words+words/8)}
}

// ClausesOf returns the clauses of a formula.
func ClausesOf(formula *cnf.Formula) *Clauses {
	clauses := NewClauses(formula.Clauses(), formula.Size())
	var packed []Literal
	for id, clause := range formula.All() {
		packed = AppendPacked(packed[:0], clause)
		clauses.Append(id, packed)
	}
	return clauses
}

// Append adds a clause at the end.
func (c *Clauses) Append(id cnf.ClauseID, literals []Literal) Reference {
	clause := c.end()
	c.words = append(c.words, Literal(len(literals)), firstUnwatched, Literal(id), 0)
	c.words = append(c.words, literals...)
	return clause
}

func (c *Clauses) end() Reference { return Reference(len(c.words)) }

// Literals returns a clause's literals, whose order changes as they are watched.
func (c *Clauses) Literals(clause Reference) []Literal {
	start := clause + headerWords
	return c.words[start : start+Reference(c.words[clause+sizeWord])]
}

// ID returns the number by which hints cite the clause.
func (c *Clauses) ID(clause Reference) cnf.ClauseID { return cnf.ClauseID(c.words[clause+idWord]) }

// Rank returns over how many levels a lemma was learnt, and its age: the deletions since
// a conflict last involved it. A new lemma has the age 1.
func (c *Clauses) Rank(clause Reference) (glue, age int) {
	rank := c.words[clause+rankWord]
	return int(rank >> glueShift), int(rank & OldestAge)
}

// IsVivified reports whether SetVivified has marked the clause.
func (c *Clauses) IsVivified(clause Reference) bool {
	return c.words[clause+rankWord]&vivifiedFlag != 0
}

// SetVivified records that vivification has had its turn at the clause.
func (c *Clauses) SetVivified(clause Reference) { c.words[clause+rankWord] |= vivifiedFlag }

// Before returns the clauses before one. They are good until the list changes.
func (c *Clauses) Before(clause Reference) *Clauses {
	return &Clauses{c.words[:clause], c.gapStart, c.gapEnd}
}

// All yields the clauses in order.
func (c *Clauses) All() iter.Seq2[cnf.ClauseID, []Literal] {
	return func(yield func(cnf.ClauseID, []Literal) bool) {
		for clause := range c.References() {
			if !yield(c.ID(clause), c.Literals(clause)) {
				return
			}
		}
	}
}

// References yields the places of the clauses in order.
func (c *Clauses) References() iter.Seq[Reference] { return c.from(1) }

// from lets its caller overwrite each clause that it has been given.
func (c *Clauses) from(first Reference) iter.Seq[Reference] {
	return func(yield func(Reference) bool) {
		for clause := first; clause < c.end(); {
			if clause == c.gapStart && clause < c.gapEnd {
				clause = c.gapEnd
				continue
			}
			next := clause + headerWords + Reference(c.words[clause+sizeWord])
			if !yield(clause) {
				return
			}
			clause = next
		}
	}
}
