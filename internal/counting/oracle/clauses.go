package oracle

import (
	"iter"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Literal is twice its variable, plus one if it is negative.
type Literal uint32

// Pack converts from DIMACS.
func Pack(l cnf.Literal) Literal { return Literal(l.Variable())<<1 | Literal(uint32(l)>>31) }

// Unpack converts to DIMACS.
func (l Literal) Unpack() cnf.Literal { return l.Variable().Literal(l&1 == 0) }

// Variable returns the literal without its sign.
func (l Literal) Variable() cnf.Variable { return cnf.Variable(l >> 1) }

// Negated returns the opposite literal.
func (l Literal) Negated() Literal { return l ^ 1 }

// A Reference is the place of a clause among Clauses.
type Reference uint32

const noClause Reference = 0

// A clause is these words, followed by its literals.
const (
	sizeWord = iota
	idWord
	resumeWord // where the last hunt for a new watch ended
	rankWord   // of a lemma: its glue, times two, plus one if it was used lately
	headerWords
)

// Clauses is a list of clauses in one block of memory.
type Clauses struct{ words []Literal }

// NewClauses returns an empty list, with room for so many clauses and literals.
func NewClauses(clauses, literals int) *Clauses {
	return &Clauses{make([]Literal, 1, 1+headerWords*clauses+literals+1<<10)}
}

// ClausesOf returns the clauses of a formula.
func ClausesOf(formula *cnf.Formula) *Clauses {
	clauses := NewClauses(formula.Clauses(), formula.Size())
	var packed []Literal
	for id, clause := range formula.All() {
		packed = packed[:0]
		for _, l := range clause {
			packed = append(packed, Pack(l))
		}
		clauses.Add(id, packed)
	}
	return clauses
}

// Add appends a clause.
func (c *Clauses) Add(id cnf.ClauseID, literals []Literal) Reference {
	clause := Reference(len(c.words))
	c.words = append(append(c.words, Literal(len(literals)), Literal(id), 2, 0), literals...)
	return clause
}

// Literals returns a clause's literals, whose order changes as they are watched.
func (c *Clauses) Literals(clause Reference) []Literal {
	start := clause + headerWords
	return c.words[start : start+Reference(c.words[clause+sizeWord])]
}

func (c *Clauses) id(clause Reference) cnf.ClauseID { return cnf.ClauseID(c.words[clause+idWord]) }

// All yields the clauses in order.
func (c *Clauses) All() iter.Seq2[cnf.ClauseID, []Literal] {
	return func(yield func(cnf.ClauseID, []Literal) bool) {
		for clause := range c.references() {
			if !yield(c.id(clause), c.Literals(clause)) {
				return
			}
		}
	}
}

func (c *Clauses) references() iter.Seq[Reference] {
	return func(yield func(Reference) bool) {
		for clause := Reference(1); int(clause) < len(c.words); clause += headerWords + Reference(c.words[clause+sizeWord]) {
			if !yield(clause) {
				return
			}
		}
	}
}
