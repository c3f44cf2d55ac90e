package main

import (
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/solving/cores/roles"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
)

type jsonRoles struct {
	jsonCore
	verdicts.JSONRoles
	Rules []numberedRule `json:"rules,omitzero"`
}

func (r *musRun) rolesAsJSON(found *certificate.Roles) verdicts.JSONRoles {
	return verdicts.RolesIn(found, r.hasRules(), r.numbers)
}

func (r *musRun) reportRoles(found *certificate.Roles) {
	if r.JSON {
		sayJSON(r, jsonRoles{jsonCore{Status: certificate.StatusUnsatisfiable}, r.rolesAsJSON(found), r.legend(found.PotentiallyNecessary, found.Undecided)})
	} else {
		r.sayRoles(found)
	}
	r.isPart = len(found.Undecided) > 0
	undecided := words.Count(len(found.Undecided), r.noun())
	if stop := r.session.Context().Err(); r.isPart && stop == nil {
		r.session.Note(fmt.Sprintf("the budget ran out with %s undecided; raise it with --budget", undecided))
	} else if r.isPart {
		r.session.Note(fmt.Sprintf("%s undecided: %s", undecided, cli.Explain(stop)))
	}
}

// sayRoles writes out only the members that are known to be in a core.
func (r *musRun) sayRoles(found *certificate.Roles) {
	for _, group := range roles.Groups(r.formula, found) {
		title := fmt.Sprintf("%s, %s (%d)", group.Name, group.Meaning, len(group.Clauses))
		switch {
		case group.IsInACore:
			r.saySet(title, group.Clauses)
			r.sayMembers(group.Clauses)
		case len(group.Clauses) == 0:
		case r.noun() == "rule":
			r.say("%s", title) // a line may hold rules of several roles
		default:
			r.saySet(title, group.Clauses)
		}
	}
}
