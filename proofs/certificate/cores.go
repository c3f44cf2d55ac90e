package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A MinimalCore is a minimal unsatisfiable subset: a refutation of its clauses, and
// for each of them an assignment that falsifies no other.
type MinimalCore struct {
	Clauses    []cnf.ClauseID `json:"clauses"`
	Refutation []Lemma        `json:"refutation"`
	Rotations  []Rotation     `json:"rotations"`
}

// A Correction is the set of clauses that an assignment falsifies, so the formula is
// satisfiable without them. The assignment is given as the variables in which it
// differs from that of the correction before, or at first from all variables false.
type Correction struct {
	Clauses []cnf.ClauseID `json:"clauses"`
	Flip    []cnf.Variable `json:"flip"`
}

// A CoreList is the header of a list of the minimal unsatisfiable subsets and the
// minimal correction sets. CoreLines follow it.
//
//satcert:kind cores CoreLine
type CoreList struct {
	Header
	Grouping *Grouping `json:"grouping,omitzero"`
}

// A CoreLine has a Core, or a Correction with Meets, or else it is the end line.
type CoreLine struct {
	Core       *MinimalCore `json:"core,omitzero"`
	Correction *Correction  `json:"correction,omitzero"`
	// Meets has for each clause of the correction an earlier core, counted from 1,
	// that holds this one of its clauses and no other.
	Meets []int  `json:"meets,omitzero"`
	End   Ending `json:"end,omitzero"`
	// Refutation goes with a complete end, and shows that no set is missing.
	Refutation []Lemma `json:"refutation,omitzero"`
}

// CoreLine reads the next line of a list of cores, or returns io.EOF.
func (r *Reader) CoreLine() (*CoreLine, error) { return readLine[CoreLine](r, nil) }

// A CoreTally is what the lines of a CoreList have established.
type CoreTally struct {
	End                Ending
	Cores, Corrections int
}

// Ending returns End.
func (t CoreTally) Ending() Ending { return t.End }

// A SmallestCore has a core, and shows that none has fewer than Bound clauses. The
// core is proved smallest if it has just that many.
//
//satcert:kind smallest-core
type SmallestCore struct {
	Header
	Grouping    *Grouping    `json:"grouping,omitzero"`
	Core        MinimalCore  `json:"core"`
	Bound       int          `json:"bound"`
	Corrections []Correction `json:"corrections"`
	Cases       []BoundCase  `json:"cases"`
}

// A BoundCase is a node of a tree in depth-first order. It splits into the cores that
// hold the clause With and those that do not, or it is a leaf that lists corrections,
// counted from 1, which too few clauses cannot all meet.
type BoundCase struct {
	With    cnf.ClauseID `json:"with,omitzero"`
	Packing []int        `json:"packing,omitzero"`
}

// A Roles says what each clause of an unsatisfiable formula has to do with that.
//
//satcert:kind roles
type Roles struct {
	Header
	Grouping *Grouping `json:"grouping,omitzero"`
	// Necessary clauses are in every core, PotentiallyNecessary ones in some core, and
	// Usable ones in some resolution refutation. A clause that is neither potentially
	// necessary nor Undecided is in no core. With a grouping, Usable and Reduction are empty.
	Necessary            []cnf.ClauseID `json:"necessary"`
	PotentiallyNecessary []cnf.ClauseID `json:"potentially-necessary"`
	Usable               []cnf.ClauseID `json:"usable"`
	Undecided            []cnf.ClauseID `json:"undecided"`

	Reduction   FullReduction `json:"reduction"`
	Cores       []MinimalCore `json:"cores"`
	Corrections []Correction  `json:"corrections"`
	Exclusions  []Exclusion   `json:"exclusions"`
}

// An Exclusion shows that some clauses are in no core: no assignment satisfies a clause
// of each of these corrections, which are counted from 1. If it has just one clause, only
// the assignments that falsify that clause count.
type Exclusion struct {
	Clauses     []cnf.ClauseID `json:"clauses"`
	Corrections []int          `json:"corrections"`
	Refutation  []Lemma        `json:"refutation"`
}
