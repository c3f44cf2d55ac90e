package search

import "github.com/satcert/satcert/proofs/cnf"

// A variable has the number that it has in the formula. Zero stands for none.
type variable uint32

// A literal is twice its variable, plus one if it is positive, so that it indexes
// tables directly and a zeroed table of signs means all false.
type literal uint32

func pack(l cnf.Literal) literal { return literal(l.Variable())<<1 | literal(uint32(-l)>>31) }

func (l literal) unpack() cnf.Literal { return cnf.Variable(l >> 1).Literal(l&1 == 1) }
func (l literal) variable() variable  { return variable(l >> 1) }
func (l literal) negated() literal    { return l ^ 1 }
func (l literal) sign() uint8         { return uint8(l & 1) }

func (v variable) literal(sign uint8) literal { return literal(v)<<1 | literal(sign) }
