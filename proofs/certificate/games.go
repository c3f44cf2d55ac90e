package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Conjunction makes an existential literal true exactly if all of some earlier
// universal literals are. With none, it is always true.
type Conjunction struct {
	Literal cnf.Literal   `json:"literal"`
	Of      []cnf.Literal `json:"of"`
}

// Plays show that a quantified formula is false. Trace propagates with every universal
// variable true. It falsifies the clause Conflict, or else Replay does.
type Plays struct {
	Trace    []Pair       `json:"trace"`
	Replay   *Replay      `json:"replay,omitzero"`
	Conflict cnf.ClauseID `json:"conflict"`
}

// A Replay goes back to one universal variable, makes it false, and propagates again.
type Replay struct {
	Universal cnf.Variable `json:"universal"`
	Trace     []Pair       `json:"trace"`
}

// A QuantifiedCore is a minimal false subset of a quantified formula. Paths or Plays
// show that it is false, and Strategies that it is true without any one clause.
//
//satcert:kind quantified-core
type QuantifiedCore struct {
	Header
	Core       []cnf.ClauseID `json:"core"`
	Paths      []Chain        `json:"paths,omitzero"`
	Plays      *Plays         `json:"plays,omitzero"`
	Strategies []Revision     `json:"strategies"`
}

// A Revision gives a strategy that satisfies every clause but one, as its changes to the
// strategy before it. The first starts from all existential variables false.
type Revision struct {
	Clause  cnf.ClauseID  `json:"clause"`
	Changes []Conjunction `json:"changes"`
}
