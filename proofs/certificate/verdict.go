package certificate

// A ClassName is the name that a class has in its declaration.
type ClassName string

// An Answer says whether a formula is in a class.
type Answer string

// The answers.
const (
	Yes     Answer = "yes"
	No      Answer = "no"
	Unknown Answer = "unknown"
)

// A Witness shows that a formula is in a class, or that it is not. The witness
// types are generated from the classes' declarations, and are used by value.
type Witness interface {
	// Shows returns the class and the answer, Yes or No, that the witness is for.
	Shows() (ClassName, Answer)
}

// A Verdict is the answer for one class. With Via set, the witness is for that
// other class and the answer follows by a declared implication. An unknown
// verdict claims nothing, and has a reason in place of a witness.
type Verdict struct {
	Class   ClassName `json:"class"`
	Verdict Answer    `json:"verdict"`
	Via     ClassName `json:"via,omitzero"`
	Witness Witness   `json:"witness,omitzero"`
	Reason  string    `json:"reason,omitzero"`
}

// NewVerdict returns the verdict on a class that the witness supports.
func NewVerdict(class ClassName, witness Witness) Verdict {
	shown, answer := witness.Shows()
	if shown == class {
		shown = ""
	}
	return Verdict{Class: class, Verdict: answer, Via: shown, Witness: witness}
}
