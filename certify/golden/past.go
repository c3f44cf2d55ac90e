package golden

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
	"github.com/satcert/satcert/proofs/versions"
)

// A past is what is known of the formula that a certificate was made for, and so what its
// numbers mean.
type past struct {
	// formula is that very one, with the certificate's assumptions, or nil.
	formula *cnf.Formula
	// naming is a formula that gives each variable the same name, or nil.
	naming *cnf.Formula
	// asking is a formula with those names whose projection is the one that was asked for then, or nil.
	asking *cnf.Formula
}

func identify(formula *cnf.Formula) certificate.Identity {
	return certificate.NewHeader("", formula).Formula
}

// findPast looks among the current formula and those that the suite has kept.
func findPast(stored certificate.Identity, current *cnf.Formula, kept []*cnf.Formula) past {
	found := findFormula(stored, current, kept)
	// The projection of a DIMACS file is in comments, which may change unseen, so only a kept one tells.
	if index := slices.IndexFunc(kept, func(f *cnf.Formula) bool { return identify(f).Names == stored.Names }); index >= 0 {
		found.asking = kept[index]
	} else if found.naming != nil && takesNoProjection(current) {
		found.asking = found.naming
	}
	return found
}

func takesNoProjection(formula *cnf.Formula) bool {
	return slices.Contains([]string{"uvl", "featureide", "boole"}, formula.Layer().Format) && !formula.Layer().IsConverted
}

func findFormula(stored certificate.Identity, current *cnf.Formula, kept []*cnf.Formula) (found past) {
	assumptions, _ := stored.Assumptions.Literals() // the verifier rejects bad ones
	for _, candidate := range append([]*cnf.Formula{current}, kept...) {
		// Numbers cannot be compared with names.
		hasSameNames := identify(candidate).Names == stored.Names && versions.HasNames(candidate) == versions.HasNames(current)
		if hasSameNames && found.naming == nil {
			found.naming = candidate
		}
		if assumed, err := candidate.WithAssumptions(assumptions...); err == nil && candidate.Digest() != stored.SHA256 {
			candidate = assumed
		}
		if candidate.Digest() == stored.SHA256 && hasSameNames {
			return past{formula: candidate, naming: candidate}
		}
	}
	// Where the certificate or the file has no names, the same clauses are all there is to go by.
	assumed, err := current.WithAssumptions(assumptions...)
	if err == nil && assumed.Digest() == stored.SHA256 && !stored.HasOtherNames(current) {
		return past{formula: assumed, naming: assumed}
	}
	return found
}

// hidesNothing reports whether a projection leaves out at most the helpers of a translation.
func (p past) hidesNothing(projection []cnf.Variable, formula certificate.Identity) bool {
	if projection == nil || len(projection) == formula.Variables {
		return true
	}
	return p.naming != nil && len(projection) == p.naming.Layer().Own && !slices.ContainsFunc(projection, p.naming.Layer().IsDefined)
}

// projectionFor returns the formula's projection, unless the certificate was made by hand with
// another. That one then follows its names.
func (p past) projectionFor(stored reading, current *cnf.Formula) ([]cnf.Variable, error) {
	if p.asking == nil || p.hidesNothing(stored.projection(), stored.document.Head().Formula) {
		return current.Projection()
	}
	if asked, _ := p.asking.Projection(); asked != nil && slices.Equal(asked, stored.projection()) {
		return current.Projection()
	}
	carried := []cnf.Variable{}
	for _, variable := range stored.projection() {
		l, err := p.carry(variable.Literal(true), current)
		if err != nil {
			return nil, fmt.Errorf("the stored certificate's projection no longer applies, so %w: %w", errMakeAgain, err)
		}
		carried = append(carried, l.Variable())
	}
	slices.Sort(carried)
	return carried, nil
}

// errMakeAgain is part of the failure to carry a stored question over to the current formula.
var errMakeAgain = errors.New("make it again")

// carry returns the literal of the current formula that has the name that this one had.
func (p past) carry(l cnf.Literal, current *cnf.Formula) (cnf.Literal, error) {
	switch {
	case p.naming == nil:
		return 0, fmt.Errorf("nothing records which name variable %d had", l.Variable())
	case identify(p.naming).Names == identify(current).Names:
		return l, nil
	case p.naming.Name(l.Variable()) == "":
		return 0, fmt.Errorf("variable %d had no name, and the others have changed", l.Variable())
	}
	name := p.naming.Name(l.Variable())
	now := bearers(current)[name]
	switch {
	case len(now) == 0:
		return 0, errors.New("there is no longer a variable named " + name)
	case len(now) > 1 || len(bearers(p.naming)[name]) > 1:
		return 0, errors.New("several variables are named " + name)
	}
	return now[0].Literal(l > 0), nil
}

func bearers(formula *cnf.Formula) map[string][]cnf.Variable {
	byName := map[string][]cnf.Variable{}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		byName[formula.Name(variable)] = append(byName[formula.Name(variable)], variable)
	}
	return byName
}

// labels has for each variable its name, or its number if it has none of its own. A helper
// has "", as no answer is about one.
func labels(formula *cnf.Formula) []string {
	all := make([]string, formula.Variables()+1)
	for name, variables := range bearers(formula) {
		for _, variable := range variables {
			switch {
			case formula.Layer().IsHelper(variable):
			case name != "" && len(variables) == 1:
				all[variable] = name
			default:
				all[variable] = fmt.Sprint("variable ", variable)
			}
		}
	}
	return all
}

// ruleLabels words the rules of some clauses, in an order and a form that do not depend on
// where they stand in the file. What only defines a helper is left out.
func ruleLabels(formula *cnf.Formula, ids []cnf.ClauseID) (rules []string) {
	l, isListed := formula.Layer(), map[layer.RuleID]bool{}
	for _, id := range ids {
		if !formula.HasClause(id) || l.IsDefinition(id) {
			continue
		}
		owner := l.RuleOf(id)
		if owner == 0 || slices.Contains([]layer.Sort{layer.Clause, layer.Soft, layer.Group, layer.XOR}, l.Rule(owner).Sort) {
			rules = append(rules, clauseLabel(formula, id)) // its text is only a comment
		} else if !isListed[owner] {
			rules, isListed[owner] = append(rules, "("+l.Rule(owner).Text+")"), true
		}
	}
	slices.Sort(rules)
	return rules
}

func clauseLabel(formula *cnf.Formula, id cnf.ClauseID) string {
	var literals []string
	for _, l := range formula.Clause(id) {
		literals = append(literals, names.Label(formula, l))
	}
	slices.Sort(literals)
	return "(" + strings.Join(literals, " or ") + ")"
}
