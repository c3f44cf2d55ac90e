package certificate

import "github.com/satcert/satcert/proofs/cnf"

// An Enumeration is the header of a splitting tree. TreeLines follow it.
//
//satcert:kind enumeration TreeLine
type Enumeration struct {
	Header
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable `json:"projection,omitzero"`
	Shard      *Shard         `json:"shard,omitzero"`
}

// MostShards bounds the count of shards, so that naming the missing ones is cheap.
const MostShards = 1 << 20

// A Shard is one of several certificates that share a tree between them.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// A TreeLine holds the steps since the line before and at most one leaf: Model,
// Cube, Conflict, Dead or Skip. The last line has End and Models and nothing else.
type TreeLine struct {
	Steps []Step    `json:"steps,omitzero"`
	Model ModelText `json:"model,omitzero"`
	Cube  ModelText `json:"cube,omitzero"`
	// Extension assigns variables outside the projection, for a Model or a Cube.
	Extension ModelText    `json:"extension,omitzero"`
	Conflict  cnf.ClauseID `json:"conflict,omitzero"`
	// Dead ends a branch in which the test of the class entered finds no model.
	Dead bool `json:"dead,omitzero"`
	// Skip leaves the subtree to the shard with this index.
	Skip   *int    `json:"skip,omitzero"`
	End    Ending  `json:"end,omitzero"`
	Models Decimal `json:"models,omitzero"`
}

// An Ending says why an enumeration stopped.
type Ending string

// The endings.
const (
	EndComplete    Ending = "complete"
	EndLimit       Ending = "limit"
	EndTimeout     Ending = "timeout"
	EndInterrupted Ending = "interrupted"
)

// A SplitRule is the reason why a variable is a right one to split on.
type SplitRule string

// The split rules. Each constant is its rule's one declaration, and its comment is
// what an explanation says of it: see docs/adding-a-class.md.
const (
	// BySearch is made outside any class, and may have a branch with no model.
	//
	//satcert:outside
	BySearch SplitRule = "search"

	// ByClosed may take any variable, since a formula stays in this class whatever values are set.
	ByClosed SplitRule = "closed"

	// ByFree takes a variable that is not set aside to satisfy any remaining clause,
	// so either value leaves every clause a way to be satisfied.
	//
	//satcert:owners
	ByFree SplitRule = "free"

	// ByCycle takes a variable that is set aside for one clause in a cycle of clauses. If it
	// gets the other value, each clause of the cycle takes its neighbour's variable instead.
	//
	//satcert:owners
	//satcert:field Cycle a list of clauses
	ByCycle SplitRule = "cycle"

	// ByLast takes a variable that was set aside as pure, once no remaining clause relies
	// on it, so either value leaves every clause a way to be satisfied.
	//
	//satcert:owners
	ByLast SplitRule = "last"

	// ByIndependent takes a variable that is no pivot of the parity constraints. Once
	// all such variables have values, the values of the pivots follow.
	ByIndependent SplitRule = "independent"
)

// A Step is one move in a splitting tree. Exactly one of its groups is set.
type Step struct {
	Force  cnf.Literal  `json:"force,omitzero"`
	Clause cnf.ClauseID `json:"clause,omitzero"`

	// Split is true in the first branch and false in the second.
	Split cnf.Literal    `json:"split,omitzero"`
	By    SplitRule      `json:"by,omitzero"`
	Cycle []cnf.ClauseID `json:"cycle,omitzero"`

	Pure cnf.Literal `json:"pure,omitzero"`

	// Merge is a cycle of implications: each clause leads from the literal of
	// the pair before it to its own.
	Merge []Pair `json:"merge,omitzero"`

	Lemma []cnf.Literal  `json:"lemma,omitzero"`
	ID    cnf.ClauseID   `json:"id,omitzero"`
	Hints []cnf.ClauseID `json:"hints,omitzero"`

	Forget []cnf.ClauseID `json:"forget,omitzero"`

	Enter   ClassName `json:"enter,omitzero"`
	Witness Witness   `json:"witness,omitzero"`

	// Piece starts a subtree that belongs to this shard.
	Piece bool `json:"piece,omitzero"`
}
