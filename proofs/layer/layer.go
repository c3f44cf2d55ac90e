// Package layer holds what lies between a file as people write it and its clauses: names,
// helper variables, rules with their lines, and the feature tree. Every reader fills it.
//
// Package cnf imports it, which is why it takes the types of variables and clause IDs as parameters.
package layer

import "slices"

// A Layer belongs to one formula, and does not change once the formula has it.
type Layer[Variable, ClauseID ~int32] struct {
	// Format is that of the source: dimacs, uvl, featureide, boole, gcnf or wcnf.
	Format string
	// File is what messages call the source.
	File  string
	Names map[Variable]string
	// Aliases are further names that a DIMACS file gives to literals. They can be typed, and are not shown.
	// A name for a variable that the formula lacks is here too.
	Aliases map[string][]int32
	// IsConverted says that the layer comes from the comments of convert, not from the source itself.
	IsConverted bool

	// Own is the number of the source's variables, which come first. The others are the
	// helpers of its translation. Each assignment of the own variables extends to them in
	// exactly one way that satisfies the fixed clauses.
	Own int
	// Marked are the own variables that a DIMACS file calls helpers. Nothing is known to define them.
	Marked map[Variable]bool
	// Shown is nil unless the user has chosen variables, in place of the file's projection. It increases.
	Shown []Variable

	// Features is the tree in preorder, or nil. Variable v is Features[v-1].
	Features []Feature[Variable]

	// Clauses is the largest clause ID without the assumptions.
	Clauses int
	// Written has, as in the file, each clause that holds a variable twice.
	Written map[ClauseID][]int32

	plain  plainRules
	rules  []Rule
	owners []RuleID // by clause ID less 1; nil where each clause is a rule
	ends   []int32  // rule r has the clauses parts[ends[r-1]:ends[r]]
	parts  []ClauseID
}

// A Feature is a node of the tree.
type Feature[Variable ~int32] struct {
	// Parent is 0 for the root.
	Parent Variable
	// Group is the rule of the or-group, alternative or cardinality that it is in, or 0.
	Group RuleID
	// Mandatory is as declared. The root is, and no member of a group of several is.
	Mandatory bool
	// Abstract and Hidden are the marks that the file puts on this feature itself. They change no clause.
	Abstract bool
	Hidden   bool
	File     string
	Line     int
}

// IsDefined reports whether the variable is a helper of the translation. No output shows one.
func (l *Layer[Variable, ClauseID]) IsDefined(variable Variable) bool { return int(variable) > l.Own }

// IsHelper reports whether the variable is a helper of the translation, or is marked as one.
func (l *Layer[Variable, ClauseID]) IsHelper(variable Variable) bool {
	return l.IsDefined(variable) || l.Marked[variable]
}

// Shows reports whether a model or a backbone that is over all variables is printed with this one.
func (l *Layer[Variable, ClauseID]) Shows(variable Variable) bool {
	_, isChosen := slices.BinarySearch(l.Shown, variable)
	return !l.IsDefined(variable) && (isChosen || l.Shown == nil)
}
