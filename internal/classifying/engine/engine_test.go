package engine

import (
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestAClassConsultsOnlyWhatItDeclares(t *testing.T) {
	p := newProver(t.Context(), testkit.Formula(0, []cnf.Literal{1, 2}), DefaultBudget)
	for _, class := range registry {
		for _, other := range registry {
			_, err := p.problem(class).Decide(other.Name)
			isRefused := err != nil && strings.Contains(err.Error(), "does not declare")
			if isRefused == slices.Contains(class.consults, other.Name) {
				t.Errorf("%s consults %s: %v", class.Name, other.Name, err)
			}
		}
	}
}

func TestTheSearchHasRoomForEveryShape(t *testing.T) {
	noticed := slices.DeleteFunc(All(), func(class Class) bool { return !class.noticedByShape })
	if len(noticed) > branching.MostShapes {
		t.Errorf("%d classes are noticed by shape; raise branching.MostShapes", len(noticed))
	}
}
