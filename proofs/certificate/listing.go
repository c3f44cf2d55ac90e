package certificate

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Sample is the header of models that a seed draws from a counted graph.
//
//satcert:kind sample ListLine
type Sample struct {
	Header
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable `json:"projection,omitzero"`
	Seed       Decimal        `json:"seed"`
	Samples    int            `json:"samples"`
}

// A Listing is the header of consecutive models of a counted graph.
//
//satcert:kind listing ListLine
type Listing struct {
	Header
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable `json:"projection,omitzero"`
	Shard      *Shard         `json:"shard,omitzero"`
	// Skip is how many of the first models, or of the shard's, are left out.
	Skip Decimal `json:"skip,omitzero"`
}

// A ListLine is a line of a count until its root closes. Then it has a Model, or
// else End and the number of Models listed.
type ListLine struct {
	countFields
	Model ModelText `json:"model,omitzero"`
}

// countFields has no methods, so that it can be embedded.
type countFields CountLine

// Count returns all of the line but its Model.
func (l *ListLine) Count() *CountLine { return (*CountLine)(&l.countFields) }

// UnmarshalJSON gives the witness the type that the class calls for.
func (l *ListLine) UnmarshalJSON(text []byte) error {
	type fields ListLine
	return decodeHolder(text, (*fields)(l), &l.Witness, func() (ClassName, Answer) { return l.Class, Yes })
}

// ListLine reads the next line of a sample or a listing, or returns io.EOF. The result
// is valid until the next call.
func (r *Reader) ListLine() (*ListLine, error) { return readLine(r, (*plainParser).listLine) }

func (p *plainParser) listLine() *ListLine {
	if p.accept(`{"model":`) {
		return &ListLine{Model: p.modelText()}
	}
	return &ListLine{countFields: countFields(*p.countLine())}
}

// A ListResult is what the lines of a sample or a listing have established.
type ListResult struct {
	// End is empty if the certificate is unfinished. In the report on a listing, it
	// is EndComplete only if no model is left out.
	End Ending
	// Listed counts the lines with a model.
	Listed uint64
	// Total is the number of all models, or nil if the count did not finish. Order and
	// First are set with it.
	Total *big.Int
	// Order is the digest of the order in which the graph has the models.
	Order string
	// First is the index of a listing's first model.
	First *big.Int
}

// Ending returns End.
func (r *ListResult) Ending() Ending { return r.End }
