// Package certificate defines satcert's certificates as Go values, and reads and
// writes their JSON form. It checks shape only: package proofs checks truth.
// docs/certificates.md specifies the format.
package certificate

import "github.com/satcert/satcert/proofs/cnf"

// Format is the version of the format that this package writes.
const Format = "satcert/1"

// A Kind says which question a certificate answers.
type Kind string

// A Document is the first JSON value of a certificate: a pointer to a struct that
// embeds Header, such as a Classification or an Enumeration. The directive
// satcert:kind above the struct declares its Kind.
type Document interface {
	// Head returns the fields that every certificate has.
	Head() Header
}

// A Line is one of the values that follow the Document of a streamed certificate,
// such as a *TreeLine.
type Line interface{ isLine() }

// A Result is what the lines of a streamed certificate have established. Each such
// kind has its own type.
type Result interface {
	// Ending is what the end line says, or empty if there was none.
	Ending() Ending
}

// A Header holds the fields that every certificate has.
type Header struct {
	Format  string   `json:"format"`
	Kind    Kind     `json:"kind"`
	Formula Identity `json:"formula"`
}

// An Identity names the formula that a certificate is about.
type Identity struct {
	SHA256    string `json:"sha256"`
	Variables int    `json:"variables"`
	Clauses   int    `json:"clauses"`
	// Assumptions are the formula's last clauses, which its file need not have.
	Assumptions Assumptions `json:"assumptions,omitzero"`
	// Names is the digest of the variables' names, if they have any. No proof about one
	// formula rests on it: it lets a reader notice that a number now means another name.
	Names string `json:"names,omitzero"`
}

// NewHeader returns the header of a certificate about the formula.
func NewHeader(kind Kind, formula *cnf.Formula) Header {
	identity := Identity{formula.Digest(), formula.Variables(), formula.Clauses(), writeAssumptions(formula.Assumptions()), digestOfNames(formula)}
	return Header{Format, kind, identity}
}

// Head returns the header itself, which makes a Document of whatever embeds it.
func (h Header) Head() Header { return h }

// A Classification says which classes a formula is in.
//
//satcert:kind classification
type Classification struct {
	Header
	Verdicts []Verdict `json:"verdicts"`
}

// A Status says whether a formula is satisfiable, or a quantified one true.
type Status string

// The statuses.
const (
	StatusSatisfiable   Status = "satisfiable"
	StatusUnsatisfiable Status = "unsatisfiable"
)

// A Solution holds a model, a refutation, or a membership that counts no model.
//
//satcert:kind solution
type Solution struct {
	Header
	Status     Status        `json:"status"`
	Model      []cnf.Literal `json:"model,omitzero"`
	Refutation []Lemma       `json:"refutation,omitzero"`
	// Membership is a yes on a class that counts models, with a count of 0. A prover
	// gives one in place of a refutation only to a caller who has agreed to that.
	Membership *Verdict `json:"membership,omitzero"`
}

// A Quantified decides a quantified 2-CNF or Horn formula: true by a strategy or by
// conjunctions, false by implication paths, by an empty clause or by plays.
//
//satcert:kind quantified
type Quantified struct {
	Header
	Status   Status       `json:"status"`
	Strategy []Move       `json:"strategy,omitzero"`
	Paths    []Chain      `json:"paths,omitzero"`
	Conflict cnf.ClauseID `json:"conflict,omitzero"`
	// Conjunctions are a strategy in which each other existential variable is false.
	Conjunctions []Conjunction `json:"conjunctions,omitzero"`
	Plays        *Plays        `json:"plays,omitzero"`
}

// A Move makes an existential literal true, or equal to a universal one.
type Move struct {
	Literal cnf.Literal `json:"literal"`
	Copies  cnf.Literal `json:"copies,omitzero"`
}

// A Core is a minimal unsatisfiable subset, with the witness that those clauses
// alone are in the class minimally-unsatisfiable. With a grouping it is a set of rules,
// and the witness has a refutation, rotations and the deficiency 0.
//
//satcert:kind core
type Core struct {
	Header
	Grouping *Grouping      `json:"grouping,omitzero"`
	Core     []cnf.ClauseID `json:"core"`
	Witness  Witness        `json:"witness"`
}

// A Falsification shows that no model extends an assignment, by a clause whose
// literals the assignment all makes false.
//
//satcert:kind falsification
type Falsification struct {
	Header
	Assignment []cnf.Literal `json:"assignment"`
	Clause     cnf.ClauseID  `json:"clause"`
}
