package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Lint lists the defects of a feature model, each with its reason, and shows that
// there are no others but for those that a stopped run has left undecided.
//
//satcert:kind lint
type Lint struct {
	Header
	Scope Scope `json:"scope"`
	// Void shows that there is no model. Every later list is then empty.
	Void *Reason `json:"void,omitzero"`

	// Dead features are in no model, and Core ones in all.
	Dead []FeatureFinding `json:"dead"`
	Core []cnf.Variable   `json:"core"`
	// FalseOptional features are in each model with their parent, and there is one.
	FalseOptional []FeatureFinding `json:"false-optional"`
	// Equivalent has the largest sets of two features or more that have one value in each
	// model, and are neither dead nor core.
	Equivalent [][]cnf.Variable `json:"equivalent"`
	// Redundant rules follow from the others.
	Redundant []RuleFinding `json:"redundant"`
	Undecided Undecided     `json:"undecided"`

	Evidence Evidence `json:"evidence"`
	// Needed has for each other constraint an assignment that falsifies that rule alone.
	Needed []Rotation `json:"needed"`
}

// A Scope is what a Lint is about, as the digest does not say. Each list increases.
type Scope struct {
	Grouping Grouping       `json:"grouping"`
	Features []cnf.Variable `json:"features"`
	// Optional has the features that have a parent, and are not declared mandatory.
	Optional []Child `json:"optional"`
	// Constraints are the rules that are no part of the tree.
	Constraints []cnf.ClauseID `json:"constraints"`
}

// A Child is a feature with its parent.
type Child struct {
	Feature cnf.Variable `json:"feature"`
	Parent  cnf.Variable `json:"parent"`
}

// A Reason shows that some clauses follow from a few rules and the fixed clauses. Each
// has a refutation, in which the negations of its literals are the first lemmas.
type Reason struct {
	Because     []cnf.ClauseID `json:"because"`
	Refutations [][]Lemma      `json:"refutations"`
}

// A FeatureFinding is a feature with a defect. No proof rests on the name, by which a later version is compared.
type FeatureFinding struct {
	Feature cnf.Variable `json:"feature"`
	Name    string       `json:"name"`
	Reason
}

// A RuleFinding is a redundant rule. Its name is its text, and serves as a feature's does.
type RuleFinding struct {
	Rule cnf.ClauseID `json:"rule"`
	Name string       `json:"name"`
	Reason
}

// Undecided has for each list of a Lint the features or rules that may be missing from it.
type Undecided struct {
	Dead          []cnf.Variable `json:"dead"`
	Core          []cnf.Variable `json:"core"`
	FalseOptional []cnf.Variable `json:"false-optional"`
	Equivalent    []cnf.Variable `json:"equivalent"`
	Redundant     []cnf.ClauseID `json:"redundant"`
}

// Count returns the length of all its lists.
func (u Undecided) Count() int {
	return len(u.Dead) + len(u.Core) + len(u.FalseOptional) + len(u.Equivalent) + len(u.Redundant)
}
