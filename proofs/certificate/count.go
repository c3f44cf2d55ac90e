package certificate

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Count is the header of a count by parts. CountLines follow it.
//
//satcert:kind count CountLine
type Count struct {
	Header
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable `json:"projection,omitzero"`
	// Weights, unless nil, asks for the sum of the models' weights. Both values of
	// a variable that it leaves out weigh 1.
	Weights []Weighting `json:"weights,omitzero"`
	// Each asks how many models make each shown variable true.
	Each bool `json:"each,omitzero"`
	// A Shard counts only the models in its own Pieces. The other shards have the same list.
	Shard  *Shard  `json:"shard,omitzero"`
	Pieces []Piece `json:"pieces,omitzero"`
}

// A CountLine is one move in a count by parts. Exactly one of its groups is set.
type CountLine struct {
	// A lemma has Lemma, ID and Hints.
	Lemma  []cnf.Literal  `json:"lemma,omitzero"`
	ID     cnf.ClauseID   `json:"id,omitzero"`
	Forget []cnf.ClauseID `json:"forget,omitzero"`
	// Keep adds lemmas to the formula. Drop, with Hints, takes a clause out of it.
	Keep  []cnf.ClauseID `json:"keep,omitzero"`
	Drop  cnf.ClauseID   `json:"drop,omitzero"`
	Hints []cnf.ClauseID `json:"hints,omitzero"`

	// Determined is a variable that the other shown ones determine. The Refutation is
	// of two copies of the formula that differ in it, with the clauses First and Second.
	// The determined variables of Show become shown first.
	Determined cnf.Variable   `json:"determined,omitzero"`
	Show       []cnf.Variable `json:"show,omitzero"`
	First      []cnf.ClauseID `json:"first,omitzero"`
	Second     []cnf.ClauseID `json:"second,omitzero"`
	Refutation []Lemma        `json:"refutation,omitzero"`
	// Eliminate takes a variable that is not shown out of the formula, with its Clauses.
	// Resolvents has a clause that stays for each of their resolvents.
	Eliminate  cnf.Variable   `json:"eliminate,omitzero"`
	Clauses    []cnf.ClauseID `json:"clauses,omitzero"`
	Resolvents []cnf.ClauseID `json:"resolvents,omitzero"`

	// A node has Force, and then a Conflict or the number of its Parts. Reuse
	// settles those of them that were counted before. An Autarky sets hidden variables first.
	Force    []cnf.ClauseID `json:"force,omitzero"`
	Autarky  []cnf.Literal  `json:"autarky,omitzero"`
	Conflict cnf.ClauseID   `json:"conflict,omitzero"`
	Parts    *int           `json:"parts,omitzero"`
	Reuse    []PartID       `json:"reuse,omitzero"`
	// Skip leaves a node uncounted.
	Skip bool `json:"skip,omitzero"`

	// Part is a part's smallest variable. It goes with a Split, an Extension, Slices,
	// or a Class and its Witness. As keeps the part's count for reuse.
	Part      cnf.Variable  `json:"part,omitzero"`
	Split     cnf.Literal   `json:"split,omitzero"`
	Extension []cnf.Literal `json:"extension,omitzero"`
	Slices    []Slice       `json:"slices,omitzero"`
	Class     ClassName     `json:"class,omitzero"`
	Witness   Witness       `json:"witness,omitzero"`
	As        PartID        `json:"as,omitzero"`

	// Evict frees the IDs of parts. Restart begins the graph again.
	Evict   []PartID `json:"evict,omitzero"`
	Restart bool     `json:"restart,omitzero"`

	End    Ending  `json:"end,omitzero"`
	Models Decimal `json:"models,omitzero"`
	// Weight and Each answer the header's questions, if the End is complete.
	Weight Rational      `json:"weight,omitzero"`
	Each   []StatedShare `json:"each,omitzero"`
}

// A PartID names a part whose count is kept. It is positive.
type PartID int32

// UnmarshalJSON gives the witness the type that the class calls for.
func (l *CountLine) UnmarshalJSON(text []byte) error {
	type fields CountLine
	return decodeHolder(text, (*fields)(l), &l.Witness, func() (ClassName, Answer) { return l.Class, Yes })
}

// CountLine reads the next line of a count, or returns io.EOF. The result is valid
// until the next call.
func (r *Reader) CountLine() (*CountLine, error) { return readLine(r, (*plainParser).countLine) }

// A CountResult is what the lines of a count have established.
type CountResult struct {
	// End is empty if the certificate is unfinished.
	End Ending
	// Models is exact if End is EndComplete, and otherwise a lower bound.
	Models *big.Int
	// Splits and Reuses count the parts that were split, and those that were
	// settled by an earlier one, since the latest restart.
	Splits, Reuses int64
	// Hides says that some shown variables gave way to others that determine them.
	// The Graph is then over those, and has as many models.
	Hides bool
	// Eliminated counts the variables that were taken out of the formula.
	Eliminated int
	// Graph is nil unless it was asked for and its root is closed. After a restart it
	// may hold fewer models than an earlier one has proved.
	Graph *Graph
	// Weight and Each are nil unless they were asked for and the count is complete.
	Weight *big.Rat
	Each   []Share
	// Own is set for one shard alone, and is what that establishes of its own pieces.
	Own *CountResult
}

// Ending returns End.
func (r *CountResult) Ending() Ending { return r.End }

// A Graph is a checked count by parts, as a decision-DNNF over the shown variables.
type Graph struct {
	Root *Node
	// Parts lists the parts, each after those below it. It is nil if the graph was
	// cut off at some level.
	Parts []*Part
	// Order is the digest of the order of its models, in a sample or a listing.
	Order string
}

// A Node holds the models that have its Literals, any values of its Free variables,
// and a model of each of its Parts.
type Node struct {
	Literals []cnf.Literal
	Free     []cnf.Variable
	Parts    []*Part
	Models   *big.Int
}

// A Part is a set of clauses that shares no unassigned variable with the others.
type Part struct {
	// Index counts the parts that were settled before this one.
	Index int
	// Variables counts the unassigned ones, shown or not.
	Variables int
	Models    *big.Int
	// Split is true in the first of two branches and false in the second. It is 0
	// if an extension settled the part, which then has one branch, or a Class or tables did.
	// Its variable is shown, or else determined by those that are.
	Split cnf.Literal
	Class ClassName
	// Slices is how many the tables had that settled the part, or else 0.
	Slices int
	// Branches is empty for a Class, for tables, and where the graph was cut off.
	Branches []*Node
}
