package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A MinimalModels is the header of a list of the models whose sets of true variables
// are minimal. MinimalLines follow it.
//
//satcert:kind minimal-models MinimalLine
type MinimalModels struct {
	Header
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable `json:"projection,omitzero"`
}

// A MinimalLine has a Model, or else End and Models.
type MinimalLine struct {
	Model ModelText `json:"model,omitzero"`
	// Extension lists the true variables outside the projection.
	Extension []cnf.Variable `json:"extension,omitzero"`
	End       Ending         `json:"end,omitzero"`
	Models    Decimal        `json:"models,omitzero"`
	// Refutation shows that the model is minimal, or with a complete end that none is missing.
	Refutation []Lemma `json:"refutation,omitzero"`
}

// MinimalLine reads the next line of a list of minimal models, or returns io.EOF.
func (r *Reader) MinimalLine() (*MinimalLine, error) { return readLine[MinimalLine](r, nil) }

// A MinimalTally is what the lines of a MinimalModels have established.
type MinimalTally struct {
	End    Ending
	Models int
}

// Ending returns End.
func (t MinimalTally) Ending() Ending { return t.End }
