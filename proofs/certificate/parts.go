package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Pair is a clause and a literal: an edge of a matching, a step of a
// propagation trace, a link of a chain, or a pivot.
type Pair struct {
	Clause  cnf.ClauseID `json:"clause"`
	Literal cnf.Literal  `json:"literal"`
}

// A Chain leads from one literal to another. Each link names the literal that it
// reaches and the clause that takes it there.
type Chain struct {
	From  cnf.Literal `json:"from"`
	Links []Pair      `json:"links"`
}

// A Lemma is a clause that follows by unit propagation. With its literals false,
// each hint but the last has exactly one literal left, which is unassigned and
// becomes true, and the last hint has none. In a refutation, lemmas are numbered
// on from the formula's last clause ID, and the last lemma is empty.
type Lemma struct {
	Literals []cnf.Literal  `json:"literals"`
	Hints    []cnf.ClauseID `json:"hints"`
}

// A Resolution is an exact resolution refutation. Each list derives a clause by
// resolving its first clause with each of the others in turn, on exactly one
// clash each time. Derived clauses are numbered on from the formula's last
// clause ID. Each is used by a later list, but for the last, which is empty.
type Resolution [][]cnf.ClauseID

// A Decimal is an integer of any size, in decimal digits with no sign and no
// leading zero. It is a string because JSON tools round numbers past 2^53.
type Decimal string

// A Weight is a true literal of a linear autarky, with its positive weight.
type Weight struct {
	Literal cnf.Literal `json:"literal"`
	Weight  Decimal     `json:"weight"`
}

// A LinearAutarky is a simple linear autarky: in every clause, its true literals
// weigh at least as much as its false ones.
type LinearAutarky []Weight

// A Multiplier is the positive factor of one clause's row in a linear combination.
type Multiplier struct {
	Clause cnf.ClauseID `json:"clause"`
	Factor Decimal      `json:"factor"`
}

// A Rank is a recipe for Gaussian elimination modulo a prime below 2^31. Each
// pivot names a row by its clause, and a column by a positive literal. Once the
// earlier pivots' columns are cleared from the row, its own entry is not zero.
type Rank struct {
	Prime  int32  `json:"prime"`
	Pivots []Pair `json:"pivots"`
}

// A Rotation gives an assignment that falsifies one clause and no other, as the
// variables in which it differs from the assignment before it. The first
// rotation starts from all variables false.
type Rotation struct {
	Clause cnf.ClauseID   `json:"clause"`
	Flip   []cnf.Variable `json:"flip"`
}

// A Group is some clauses, and the variables that are set aside to satisfy them.
type Group struct {
	Clauses   []cnf.ClauseID `json:"clauses"`
	Variables []cnf.Variable `json:"variables"`
}

// A Restriction is one assignment to a backdoor, with the pairs in which a matching of
// the clauses that it leaves differs from the matching of the whole formula.
type Restriction struct {
	Assignment []cnf.Literal `json:"assignment"`
	Matching   []Pair        `json:"matching"`
}

// A Shortening shows that a formula does not need the clause Spare once Literal is
// deleted from Clause, by a refutation of what is left.
type Shortening struct {
	Clause     cnf.ClauseID `json:"clause"`
	Literal    cnf.Literal  `json:"literal"`
	Spare      cnf.ClauseID `json:"spare"`
	Refutation []Lemma      `json:"refutation"`
}
