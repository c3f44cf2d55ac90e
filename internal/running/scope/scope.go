// Package scope checks which models a prover is asked for: over which variables, and which share.
package scope

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Variables returns a copy without repeats, which is nil only for nil. An error calls the
// list by its purpose.
func Variables(formula *cnf.Formula, variables []cnf.Variable, purpose string) ([]cnf.Variable, error) {
	if variables == nil {
		return nil, nil
	}
	distinct, seen := []cnf.Variable{}, make([]bool, formula.Variables()+1)
	for _, variable := range variables {
		if variable < 1 || int(variable) >= len(seen) {
			return nil, fmt.Errorf("the %s names variable %d, but the formula has %d variables", purpose, variable, formula.Variables())
		}
		if !seen[variable] {
			distinct, seen[variable] = append(distinct, variable), true
		}
	}
	return distinct, nil
}

// Projection returns the variables as a header lists them, and nil for all.
func Projection(formula *cnf.Formula, variables []cnf.Variable) ([]cnf.Variable, error) {
	projection, err := Variables(formula, variables, "projection")
	if err != nil || len(projection) == formula.Variables() {
		return nil, err
	}
	slices.Sort(projection)
	return projection, nil
}

// CheckShard returns an error unless there is such a shard. Nil stands for the whole.
func CheckShard(shard *certificate.Shard) error {
	if shard != nil && (shard.Index < 0 || shard.Index >= shard.Count || shard.Count > certificate.MostShards) {
		return fmt.Errorf("there is no shard %d of %d: shards count from 0, and there are at most %d", shard.Index, shard.Count, certificate.MostShards)
	}
	return nil
}
