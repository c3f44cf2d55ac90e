// Package certificate defines satcert's certificates as Go values, and reads and
// writes their JSON form. It checks shape only: package proofs checks truth.
// docs/certificates.md specifies the format.
package certificate

import "github.com/satcert/satcert/proofs/cnf"

// Format is the version of the format that this package writes.
const Format = "satcert/1"

// A Kind says which question a certificate answers.
type Kind string

// The kinds of certificate.
const (
	KindClassification Kind = "classification"
	KindEnumeration    Kind = "enumeration"
	KindSolution       Kind = "solution"
	KindQuantified     Kind = "quantified"
	KindReduction      Kind = "reduction"
	KindCore           Kind = "core"
	KindFalsification  Kind = "falsification"
)

// A Document is the first JSON value of a certificate: a pointer to a
// Classification, Enumeration, Solution, Quantified, Reduction, Core or
// Falsification. Only an Enumeration has further values after it.
type Document interface {
	// Head returns the fields that every certificate has.
	Head() Header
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
}

// NewHeader returns the header of a certificate about the formula.
func NewHeader(kind Kind, formula *cnf.Formula) Header {
	return Header{Format, kind, Identity{formula.Digest(), formula.Variables(), formula.Clauses()}}
}

// Head returns the header itself, which makes a Document of whatever embeds it.
func (h Header) Head() Header { return h }

// A Classification says which classes a formula is in.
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

// A Solution holds a model or a refutation.
type Solution struct {
	Header
	Status     Status        `json:"status"`
	Model      []cnf.Literal `json:"model,omitzero"`
	Refutation []Lemma       `json:"refutation,omitzero"`
}

// A Quantified decides a quantified formula of binary clauses: true by a
// strategy, false by implication paths or by an empty clause.
type Quantified struct {
	Header
	Status   Status       `json:"status"`
	Strategy []Move       `json:"strategy,omitzero"`
	Paths    []Chain      `json:"paths,omitzero"`
	Conflict cnf.ClauseID `json:"conflict,omitzero"`
}

// A Move makes an existential literal true, or equal to a universal one.
type Move struct {
	Literal cnf.Literal `json:"literal"`
	Copies  cnf.Literal `json:"copies,omitzero"`
}

// A Core is a minimal unsatisfiable subset, with the witness that those clauses
// alone are in the class minimally-unsatisfiable.
type Core struct {
	Header
	Core    []cnf.ClauseID `json:"core"`
	Witness Witness        `json:"witness"`
}

// A Falsification shows that no model extends an assignment, by a clause whose
// literals the assignment all makes false.
type Falsification struct {
	Header
	Assignment []cnf.Literal `json:"assignment"`
	Clause     cnf.ClauseID  `json:"clause"`
}
