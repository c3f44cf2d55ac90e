// Package versions puts two versions of a formula over the same variables, by name. Like a
// reader, it says what a certificate is about, so the trusted base imports it.
// docs/format/diff.md specifies it.
package versions

import (
	"errors"
	"slices"
	"strconv"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Join has a variable for each feature of either version. The other variables of the old
// version follow, and then those of the new one, so the two share nothing but features.
type Join struct {
	// Names has the name of variable v at v-1, for each feature.
	Names    []string
	Old, New Version
}

// A Version is one side of a join.
type Version struct {
	Source *cnf.Formula
	// Formula has the source's clauses under their IDs, and then a unit clause against each
	// feature in Lacks.
	Formula *cnf.Formula
	Lacks   []cnf.Variable
	// LeftOut are the source's own variables that are no features, by their numbers there.
	LeftOut []cnf.Variable
}

// ErrOneHasNoNames is the failure to join a version that has names with one that has none.
var ErrOneHasNoNames = errors.New("one version names its variables and the other does not, so nothing says which is which")

// New joins two versions.
func New(older, newer *cnf.Formula) (*Join, error) {
	if older.Prefix() != nil || newer.Prefix() != nil {
		return nil, errors.New("a quantified formula has no products to compare")
	}
	byName := HasNames(older) || HasNames(newer)
	join := &Join{Old: Version{Source: older}, New: Version{Source: newer}}
	sides := []*Version{&join.Old, &join.New}
	numbers, features := make([][]cnf.Variable, len(sides)), map[string]cnf.Variable{}
	for index, side := range sides {
		if byName && !HasNames(side.Source) && side.Source.Variables() > 0 {
			return nil, ErrOneHasNoNames
		}
		names, err := featureNames(side.Source, byName)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if name != "" && features[name] == 0 {
				join.Names = append(join.Names, name)
				features[name] = cnf.Variable(len(join.Names))
			}
			numbers[index] = append(numbers[index], features[name])
		}
	}
	last := cnf.Variable(len(join.Names))
	for index, side := range sides {
		last = side.numberTheRest(numbers[index], len(join.Names), last)
	}
	return join, errors.Join(join.Old.renumber(numbers[0], last), join.New.renumber(numbers[1], last))
}

// HasNames reports whether some variable that is no helper has a name.
func HasNames(formula *cnf.Formula) bool {
	layer := formula.Layer()
	for variable, name := range layer.Names {
		if name != "" && variable > 0 && !layer.IsHelper(variable) {
			return true
		}
	}
	return false
}

// featureNames has the name of variable v at v-1, or "" if it is no feature: a helper, a
// hidden variable, or one with no name of its own.
func featureNames(formula *cnf.Formula, byName bool) ([]string, error) {
	projection, err := formula.Projection()
	names, bearers := make([]string, formula.Variables()), map[string]int{}
	for index := range names {
		variable := cnf.Variable(index + 1)
		if _, isShown := slices.BinarySearch(projection, variable); projection != nil && !isShown || formula.Layer().IsHelper(variable) {
			continue
		}
		names[index] = strconv.Itoa(index + 1)
		if byName {
			names[index] = formula.Name(variable)
		}
		bearers[names[index]]++
	}
	for index, name := range names {
		if bearers[name] > 1 {
			names[index] = ""
		}
	}
	return names, err
}

// numberTheRest numbers on from the last those variables that are no features.
func (v *Version) numberTheRest(numbers []cnf.Variable, features int, last cnf.Variable) cnf.Variable {
	has := make([]bool, features+1)
	for index, number := range numbers {
		has[number] = true
		if number == 0 {
			last++
			numbers[index] = last
		}
		if number == 0 && index < v.Source.Layer().Own {
			v.LeftOut = append(v.LeftOut, cnf.Variable(index+1))
		}
	}
	for feature := cnf.Variable(1); int(feature) <= features; feature++ {
		if !has[feature] {
			v.Lacks = append(v.Lacks, feature)
		}
	}
	return last
}

func (v *Version) renumber(numbers []cnf.Variable, last cnf.Variable) (err error) {
	clauses := clausesOf(v.Source)
	for _, clause := range clauses {
		for index, l := range clause {
			clause[index] = numbers[l.Variable()-1].Literal(l > 0)
		}
	}
	for _, feature := range v.Lacks {
		clauses = append(clauses, []cnf.Literal{feature.Literal(false)})
	}
	v.Formula, err = cnf.New(int(last), clauses)
	return err
}

// clausesOf copies the clauses, with a tautology wherever there was one, so that IDs stay.
func clausesOf(formula *cnf.Formula) (clauses [][]cnf.Literal) {
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		if formula.HasClause(id) {
			clauses = append(clauses, slices.Clone(formula.Clause(id)))
		} else {
			clauses = append(clauses, []cnf.Literal{1, -1})
		}
	}
	return clauses
}

// Then returns this version's clauses, followed by the other's.
func (v Version) Then(other Version) (*cnf.Formula, error) {
	return cnf.New(v.Formula.Variables(), append(clausesOf(v.Formula), clausesOf(other.Formula)...))
}

// Projection returns the features, or nil if there is no other variable.
func (j *Join) Projection() []cnf.Variable {
	if len(j.Names) == j.Old.Formula.Variables() {
		return nil
	}
	features := make([]cnf.Variable, len(j.Names))
	for index := range features {
		features[index] = cnf.Variable(index + 1)
	}
	return features
}
