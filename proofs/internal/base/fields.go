package base

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ErrEvidence is the fault of a certificate whose optional fields do not fit its claim.
var ErrEvidence = errors.New("the certificate must hold the one proof that its claim calls for, and no other")

// CountSet counts the optional fields that are present.
func CountSet(present ...bool) (count int) {
	for _, is := range present {
		count += OneIf(is)
	}
	return count
}

// Options says what a checker hands out beside its verdict.
type Options struct {
	// Against is the old version of a diff.
	Against *cnf.Formula
	// OnModel, if set, is called with each model or cube once it is checked.
	OnModel func([]cnf.Literal) error
	// GraphLevels is how many levels of nodes to keep of a count's graph.
	GraphLevels int
	// Each asks of a count how many models make each variable true.
	Each bool
	// OnCounted, if set, is called with an exact count that later lines must agree with.
	OnCounted func(*certificate.CountResult)
	// OnTables, if set, says whether a count's tables are to go on.
	OnTables func(certificate.TablesProgress) bool
	// Turn, if set, is held while tables are filled, as they take every core.
	Turn *sync.Mutex
}

// A LineChecker checks the lines after a certificate's first object, one at a time.
type LineChecker[Line any] interface {
	// Line checks one line. An error comes with the number of the step at fault,
	// from 1, or with 0 if the fault is elsewhere in the line.
	Line(Line) (step int, err error)
	// Result returns what the lines so far have established.
	Result() certificate.Result
	// Ended reports whether the end line has been checked.
	Ended() bool
}

// Shown checks a projection, and returns by variable whether it is shown. Nil shows all.
func (v *View) Shown(projection []cnf.Variable) ([]bool, error) {
	isShown, err := v.VariableSet(projection)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the projection: %w", err)
	case !slices.IsSorted(projection):
		return nil, errors.New("the projection: the variables are not in increasing order")
	case projection == nil:
		return append(isShown[:1], slices.Repeat([]bool{true}, v.Formula.Variables())...), nil
	}
	return isShown, nil
}

// Members lists a set of variables in increasing order.
func Members(isMember []bool) (variables []cnf.Variable) {
	for variable, is := range isMember {
		if is {
			variables = append(variables, cnf.Variable(variable))
		}
	}
	return variables
}

// IsShard checks the shard that a header names, if it names one.
func IsShard(shard *certificate.Shard) error {
	if shard != nil && (shard.Index < 0 || shard.Index >= shard.Count || shard.Count > certificate.MostShards) {
		return fmt.Errorf("there is no shard %d of %d", shard.Index, shard.Count)
	}
	return nil
}

// IsEnding checks the word of an end line.
func IsEnding(ending certificate.Ending) error {
	switch ending {
	case certificate.EndComplete, certificate.EndLimit, certificate.EndTimeout, certificate.EndInterrupted:
		return nil
	}
	return fmt.Errorf("unknown end %.40q", ending)
}
