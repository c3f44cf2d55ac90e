package counting

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/preprocessing"
)

// A Need says what is to be read off the graph, which limits how it may be made.
type Need int

// Each need includes those before it.
const (
	// NeedsTotal is only the number of models, or their weight.
	NeedsTotal Need = iota
	// NeedsModels is the value of every shown variable, so none is hidden.
	NeedsModels
	// NeedsDecisions is a decision-DNNF, whose every split is on a shown variable.
	NeedsDecisions
)

// firstRoles returns what each variable is before any is found determined.
func firstRoles(variables int, options Options) []preprocessing.Role {
	shown := preprocessing.Shown
	if options.Need >= NeedsModels {
		shown = preprocessing.Pinned
	}
	roles := slices.Repeat([]preprocessing.Role{shown}, variables+1)
	if options.Projection != nil {
		roles = slices.Repeat([]preprocessing.Role{preprocessing.Hidden}, variables+1)
	}
	for _, variable := range options.Projection {
		roles[variable] = shown
	}
	for _, w := range options.Weights {
		if w.True != w.False {
			roles[w.Variable] = preprocessing.Pinned
		}
	}
	for _, piece := range options.pieces {
		for _, l := range piece.Cube {
			roles[l.Variable()] = preprocessing.Pinned
		}
	}
	return roles
}

// variablesThat returns, by variable, whether its role is such.
func (c *counter) variablesThat(isSuch func(preprocessing.Role) bool) []bool {
	such := make([]bool, len(c.roles))
	for variable, role := range c.roles {
		such[variable] = isSuch(role)
	}
	return such
}
