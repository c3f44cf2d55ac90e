package certificate

import "github.com/satcert/satcert/proofs/cnf"

// An AutarkySystem is a sort of autarky. Each has its own lean kernel.
type AutarkySystem string

// A Reduction shows that autarkies of one system remove every clause but the
// kernel, and that the kernel has no such autarky. Exactly one proof is set.
//
//satcert:kind reduction
type Reduction struct {
	Header
	System AutarkySystem  `json:"system"`
	Kernel []cnf.ClauseID `json:"kernel"`

	// Each of these fields is the one declaration of an autarky system.
	Pure           *PureReduction           `json:"pure,omitzero"`
	Matching       *MatchingReduction       `json:"matching,omitzero"`
	BalancedLinear *BalancedLinearReduction `json:"balanced-linear,omitzero"`
	Linear         *LinearReduction         `json:"linear,omitzero"`
	Full           *FullReduction           `json:"full,omitzero"`
	Balanced       *BalancedReduction       `json:"balanced,omitzero"`
}

// A PureReduction is a pure literal sequence after which no literal is pure.
type PureReduction struct {
	Sequence []cnf.Literal `json:"sequence"`
}

// A MatchingReduction matches the removed clauses to the literals of an autarky,
// and the kernel's variables to clauses in an order that shows a surplus.
type MatchingReduction struct {
	Autarky []Pair `json:"autarky"`
	Surplus []Pair `json:"surplus"`
}

// A BalancedLinearReduction holds weights that sum to zero in every clause, and
// shows that the kernel's matrix has full column rank.
type BalancedLinearReduction struct {
	Autarkies []LinearAutarky `json:"autarkies"`
	Rank      Rank            `json:"rank"`
}

// A LinearReduction holds simple linear autarkies, and shows that the kernel's
// matrix has full column rank and a positive combination of rows that is zero.
type LinearReduction struct {
	Autarkies   []LinearAutarky `json:"autarkies"`
	Multipliers []Multiplier    `json:"multipliers"`
	Rank        Rank            `json:"rank"`
}

// A FullReduction holds an autarky, and resolution refutations that between them
// cross out every variable of the kernel.
type FullReduction struct {
	Autarky     []cnf.Literal `json:"autarky"`
	Refutations []Resolution  `json:"refutations"`
}

// A BalancedReduction holds an autarky that gives each clause that it touches a true
// and a false literal, and refutations that cross out every variable of the kernel
// with its complements. The complement of clause i has the ID m + i.
type BalancedReduction struct {
	Autarky     []cnf.Literal `json:"autarky"`
	Refutations []Resolution  `json:"refutations"`
}
