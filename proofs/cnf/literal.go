// Package cnf holds formulas in conjunctive normal form and reads them from
// DIMACS and QDIMACS text.
package cnf

// A Variable is a number from 1 to the formula's count of variables.
type Variable int32

// A Literal is a variable or its negation, signed as in DIMACS.
type Literal int32

// A ClauseID is a clause's position in its file, from 1, as in LRAT.
type ClauseID int32

// Literal returns the literal that is true when the variable has this value.
func (v Variable) Literal(value bool) Literal {
	if value {
		return Literal(v)
	}
	return -Literal(v)
}

// Variable returns the literal without its sign.
func (l Literal) Variable() Variable {
	// No branch, as signs are unpredictable: sign is all ones for a negative literal,
	// and then flipping the bits and adding 1 negates it.
	sign := l >> 31
	return Variable((l ^ sign) - sign)
}

// Index numbers the literals -1, 1, -2, 2, … as 1, 2, 3, 4, …, so that a table
// with an entry for each literal of n variables is a slice of length 2n+1.
func (l Literal) Index() int {
	// This is 2l, with its bits flipped if it is negative, which gives -2l-1.
	return int(uint32(l<<1) ^ uint32(l>>31))
}
