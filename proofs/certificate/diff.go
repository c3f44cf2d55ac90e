package certificate

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Diff compares the products of the formula with those of an older version. Its proofs
// are over the variables of their join, which docs/format/diff.md specifies.
//
//satcert:kind diff CountLine
type Diff struct {
	Header
	Against Identity `json:"against"`
	// Relation is left out if the proofs do not settle it.
	Relation Relation `json:"relation,omitzero"`
	Old      Side     `json:"old"`
	New      Side     `json:"new"`
	// Counted says that the lines of complete counts follow.
	Counted bool `json:"counted,omitzero"`
}

// A Relation says how the new products stand to the old ones.
type Relation string

// The relations.
const (
	RelationSame      Relation = "same"
	RelationWider     Relation = "wider"
	RelationNarrower  Relation = "narrower"
	RelationDifferent Relation = "different"
)

// A Side is what is proved of one version. It has at most one of Example and Inclusion.
type Side struct {
	// Features is how many it has.
	Features int `json:"features"`
	// Evidence shows which of them are dead, core and optional.
	Evidence  Evidence   `json:"evidence"`
	Example   *Example   `json:"example,omitzero"`
	Inclusion *Inclusion `json:"inclusion,omitzero"`
}

// An Example is a product that the other version does not have.
type Example struct {
	// True lists the true variables of a model, in increasing order.
	True []cnf.Variable `json:"true"`
	// Refutation refutes the other version, given the model's values of the features.
	Refutation []Lemma `json:"refutation"`
}

// An Inclusion shows that the other version has every product of this one.
type Inclusion struct {
	// Definitions are clauses of the other version that any product can be extended to satisfy.
	Definitions []Pair `json:"definitions"`
	// Lemmas derive its other clauses from those and this version's.
	Lemmas []Lemma `json:"lemmas"`
}

// A DiffResult is what a Diff has established.
type DiffResult struct {
	// End is EndComplete if the products are counted, and empty if the certificate is unfinished.
	End      Ending
	Old, New SideResult
	// Kept is the number of products that both have, or nil if they are not counted.
	Kept     *big.Int
	Features []Feature
}

// A SideResult is what is established of one version.
type SideResult struct {
	Formula *cnf.Formula
	// LeftOut are its own variables that are no features.
	LeftOut []cnf.Variable
	// IsVoid says that it is proved to have no product.
	IsVoid bool
	// HasMore says whether it has a product that the other has not.
	HasMore Answer
	// More is the number of those, or nil: the old version's are lost, and the new one's gained.
	More *big.Int
	// Example is one of them, or nil.
	Example *Product
}

// A Product is one that a version has, and the other version has not.
type Product struct {
	// Names are those of its true features.
	Names []string
	// The other version cannot satisfy its clauses in Breaks and be without the features in Lacks.
	Breaks []cnf.ClauseID
	Lacks  []string
}

// A Feature is a name, with its standing in each version.
type Feature struct {
	Name     string
	Old, New Standing
}

// A Standing says which products of a version have a feature.
type Standing string

// The standings. Every feature of a void version is dead.
const (
	StandingAbsent    Standing = "absent"
	StandingDead      Standing = "dead"
	StandingCore      Standing = "core"
	StandingOptional  Standing = "optional"
	StandingUndecided Standing = "undecided"
)

// Ending returns End.
func (r *DiffResult) Ending() Ending { return r.End }

// Relation is empty unless it is established both whether products are lost and whether some are gained.
func (r *DiffResult) Relation() Relation {
	return map[[2]Answer]Relation{
		{No, No}: RelationSame, {No, Yes}: RelationWider, {Yes, No}: RelationNarrower, {Yes, Yes}: RelationDifferent,
	}[[2]Answer{r.Old.HasMore, r.New.HasMore}]
}
