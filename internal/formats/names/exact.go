package names

import "github.com/satcert/satcert/proofs/cnf"

// Named returns the literals that have this name, for a file that holds nothing but names.
// Unlike Literal, it never takes the text for a number or a negation.
func (x *Index) Named(name string) []cnf.Literal {
	if literals := x.named(normal(name)); literals != nil {
		return literals
	}
	return x.spellings[normal(name)]
}
