package cnf

import (
	"github.com/satcert/satcert/proofs/layer"
)

// Layer returns the formula's names, helper variables, rules and feature tree. None of
// them is part of the digest. It is for satcert's own packages: its type may change.
func (f *Formula) Layer() *layer.Layer[Variable, ClauseID] { return &f.comments.layer }

// WithLayer returns the same clauses under another layer. It is for satcert's own packages.
func (f *Formula) WithLayer(other layer.Layer[Variable, ClauseID]) *Formula {
	result := &Formula{
		variables: f.variables, literals: f.literals, ends: f.ends, present: f.present, repeating: f.repeating, digest: f.digest,
		prefix: f.prefix, comments: f.comments, hashState: f.hashState, assumptions: f.assumptions,
	}
	result.comments.layer = other
	if f.unassumed != nil {
		result.unassumed = f.unassumed.WithLayer(other)
	}
	return result
}

// WithCommentsOf returns the same clauses and layer with the projection and the directives
// of another formula. It is for satcert's own packages.
func (f *Formula) WithCommentsOf(source *Formula) *Formula {
	result := f.WithLayer(f.comments.layer)
	result.comments = source.comments
	result.comments.layer = f.comments.layer
	return result
}

// settleLayer gives the formula the layer of a plain file, or the one that convert has written.
func (r *reader) settleLayer(formula *Formula) {
	built, read := formula.Layer(), &r.comments.layer
	read.Format, read.File = built.Format, r.options.Name
	read.Own, read.Clauses, read.Written = built.Own, built.Clauses, built.Written
	read.SettleNames()
	if r.converted != nil {
		digest := formula.digest
		if r.options.Dialect.TagsBeyond(0) {
			digest = "" // convert writes no tags
		}
		if line := restore(read, r.converted, digest, formula.All()); line != 0 {
			r.warn(line, "the file is not as convert wrote it, so its comments on rules are ignored, and each clause is a rule")
		}
	}
	formula.comments = r.comments
	formula.comments.file = r.options.Name
}
