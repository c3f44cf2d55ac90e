package cores

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

// Roles confirms the four lists. The usable clauses are the lean kernel, which holds
// every core. A clause that a core lacks is not necessary, and one that is a
// correction by itself is.
func Roles(v *base.View, d *certificate.Roles) error {
	if err := witnesses.IsLeanKernel(base.NewView(v.Formula, v.Meter), d.Usable, &d.Reduction); err != nil {
		return fmt.Errorf("the usable clauses: %w", err)
	}
	if !base.Increases(d.Usable) {
		return errOrder
	}
	if len(d.Cores) == 0 {
		return errors.New("there is no core")
	}
	inCores := make([]int, v.Formula.Clauses()+1)
	for index := range d.Cores {
		if err := minimalCore(v, &d.Cores[index]); err != nil {
			return fmt.Errorf("core %d: %w", index+1, err)
		}
		for _, id := range d.Cores[index].Clauses {
			inCores[id]++
		}
	}
	known := newCorrections(v)
	if err := known.addAll(d.Corrections); err != nil {
		return err
	}
	excluded := map[cnf.ClauseID]bool{}
	for index, exclusion := range d.Exclusions {
		if err := areInNoCore(v, exclusion, known); err != nil {
			return fmt.Errorf("exclusion %d: %w", index+1, err)
		}
		for _, id := range exclusion.Clauses {
			excluded[id] = true
		}
	}

	var inAll, inSome, open []cnf.ClauseID
	for _, id := range d.Usable {
		if inCores[id] == len(d.Cores) {
			inAll = append(inAll, id)
		}
		if inCores[id] > 0 {
			inSome = append(inSome, id)
		} else if !excluded[id] {
			open = append(open, id)
		}
	}
	switch {
	case !slices.Equal(d.Necessary, inAll):
		return errors.New("the necessary clauses are not those that are in all the listed cores")
	case !slices.Equal(d.PotentiallyNecessary, inSome):
		return errors.New("the potentially necessary clauses are not those that are in a listed core")
	case !slices.Equal(d.Undecided, open):
		return errors.New("the undecided clauses are not the usable ones that have no core and no exclusion")
	}
	return known.includeAlone(d.Necessary)
}

// includeAlone confirms that each of the clauses is a correction by itself.
func (c *corrections) includeAlone(ids []cnf.ClauseID) error {
	alone := map[cnf.ClauseID]bool{}
	for _, set := range c.sets {
		if len(set) == 1 {
			alone[set[0]] = true
		}
	}
	for _, id := range ids {
		if !alone[id] {
			return fmt.Errorf("no assignment falsifies clause %d alone", id)
		}
	}
	return nil
}

// areInNoCore confirms an exclusion. If one of its clauses were in a core, the rest of
// that core would have a model, which falsifies the clause. The rest meets each correction
// that lacks the clause, so the model would make some literal in each of those true.
func areInNoCore(v *base.View, exclusion certificate.Exclusion, known *corrections) error {
	v.Meter.Charge(v.Formula.Clauses() + v.Formula.Variables())
	isListed, err := v.ClauseSet(exclusion.Clauses)
	if err != nil {
		return err
	}
	var falses []cnf.Literal
	if len(exclusion.Clauses) == 1 {
		falses = v.Literals(exclusion.Clauses[0])
	}
	var given [][]cnf.Literal
	for _, number := range exclusion.Corrections {
		set, err := known.numbered(number)
		if err != nil {
			return err
		}
		var literals []cnf.Literal
		for _, id := range set {
			if isListed[id] {
				return fmt.Errorf("correction %d holds clause %d", number, id)
			}
			literals = append(literals, v.Literals(id)...)
		}
		v.Meter.Charge(base.StorageCost * len(literals))
		slices.Sort(literals)
		literals = slices.Compact(literals)
		given = append(given, literals)
	}
	// The model need not satisfy the formula, so the refutation may cite none of it.
	noClauses, _ := cnf.New(v.Formula.Variables(), nil) // a formula has no more variables than New allows
	return base.RefutesGiven(base.NewView(noClauses, v.Meter), falses, given, exclusion.Refutation)
}
