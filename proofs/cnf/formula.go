package cnf

import (
	"iter"
	"sync"
)

// A Formula is an immutable list of clauses over the variables 1..n. It is safe
// for concurrent use. Callers must not change the slices that it returns.
//
// A repeated literal counts once and a repeated clause counts each time. A
// tautology keeps its ID but is otherwise no part of the formula.
type Formula struct {
	variables int
	literals  []Literal
	ends      []int32 // clause i is literals[ends[i-1]:ends[i]]
	present   []bool
	repeating []ClauseID
	digest    string
	prefix    []Quantifier
	comments  comments

	hashState   []byte // of the digest, after the file's last clause
	assumptions []Literal
	unassumed   *Formula // nil if there are no assumptions

	indexOnce   sync.Once
	occurrences *Occurrences
}

// A Quantifier binds one variable of a quantified formula.
type Quantifier struct {
	Variable  Variable
	Universal bool
}

// Variables returns n. Models range over all of 1..n, whether they occur or not.
func (f *Formula) Variables() int { return f.variables }

// Clauses returns the largest clause ID, which counts tautologies too.
func (f *Formula) Clauses() int { return len(f.ends) - 1 }

// Size returns the total length of the clauses.
func (f *Formula) Size() int { return len(f.literals) }

// HasClause reports whether id names a clause that is part of the formula.
func (f *Formula) HasClause(id ClauseID) bool {
	return id > 0 && int(id) < len(f.present) && f.present[id]
}

// HasLiteral reports whether the literal is over one of the variables 1..n.
func (f *Formula) HasLiteral(l Literal) bool {
	return l != 0 && int(l) >= -f.variables && int(l) <= f.variables
}

// Clause returns the literals of a clause for which HasClause is true.
func (f *Formula) Clause(id ClauseID) []Literal {
	return f.literals[f.ends[id-1]:f.ends[id]:f.ends[id]]
}

// All yields the clauses that are part of the formula, by increasing ID.
func (f *Formula) All() iter.Seq2[ClauseID, []Literal] {
	return func(yield func(ClauseID, []Literal) bool) {
		for id := ClauseID(1); int(id) < len(f.ends); id++ {
			if f.present[id] && !yield(id, f.Clause(id)) {
				return
			}
		}
	}
}

// Repeating returns, in increasing order, the clauses that were written with a
// literal twice. It is empty for the result of Derive.
func (f *Formula) Repeating() []ClauseID { return f.repeating }

// Digest returns the SHA-256 by which certificates name the formula, in
// hexadecimal. It is empty for the result of Derive, which no certificate names.
func (f *Formula) Digest() string { return f.digest }

// Prefix returns the quantifiers of a QDIMACS file, outermost first, and nil for
// a plain formula. A variable that is not listed is existential and outermost.
func (f *Formula) Prefix() []Quantifier { return f.prefix }

// Derive returns the part of the formula with the clauses that keepClause
// accepts, cut down to the literals that keepLiteral accepts. Variables and
// clause IDs keep their numbers. A nil function accepts everything.
func (f *Formula) Derive(keepClause func(ClauseID) bool, keepLiteral func(Literal) bool) *Formula {
	part := &Formula{variables: f.variables, ends: make([]int32, len(f.ends)), present: make([]bool, len(f.ends))}
	part.comments.layer.Own, part.comments.layer.Clauses = f.variables, f.Clauses()
	for id := ClauseID(1); int(id) < len(f.ends); id++ {
		if f.present[id] && (keepClause == nil || keepClause(id)) {
			part.present[id] = true
			for _, l := range f.Clause(id) {
				if keepLiteral == nil || keepLiteral(l) {
					part.literals = append(part.literals, l)
				}
			}
		}
		part.ends[id] = int32(len(part.literals))
	}
	return part
}
