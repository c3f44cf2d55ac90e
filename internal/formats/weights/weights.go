// Package weights reads a file's weights as the model counting competition defines them.
package weights

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Table is a file's weights, as a certificate's header lists them.
type Table struct {
	// Weightings is never nil. It leaves out the variables whose values both weigh 1.
	Weightings []certificate.Weighting
	// Completed lists the literals that were given what their negation leaves of 1.
	Completed []cnf.Literal
	// Hidden lists the variables whose weights go unused, as they are not shown.
	Hidden []cnf.Variable
	// Unpaired is a *Conflict for the first weight that is not positive and has none for its
	// negation beside it. The competition's format has no such file.
	Unpaired error
}

// Read returns the weights of the shown variables. The projection is nil for all, or
// else sorted. An error is a *cnf.Defect or a *Conflict.
func Read(formula *cnf.Formula, projection []cnf.Variable) (Table, error) {
	given, err := byLiteral(formula)
	if err != nil {
		return Table{}, err
	}
	table := Table{Weightings: []certificate.Weighting{}}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		ifTrue, ifFalse := given[variable.Literal(true)], given[variable.Literal(false)]
		if ifTrue.Value == nil && ifFalse.Value == nil {
			continue
		}
		if _, isShown := slices.BinarySearch(projection, variable); !isShown && projection != nil {
			table.Hidden = append(table.Hidden, variable)
			continue
		}
		if ifTrue.Value == nil {
			ifTrue.Value, err = table.complete(formula, ifFalse)
		} else if ifFalse.Value == nil {
			ifFalse.Value, err = table.complete(formula, ifTrue)
		}
		if err != nil {
			return Table{}, err
		}
		weighting := certificate.Weighting{Variable: variable, True: spell(ifTrue.Value), False: spell(ifFalse.Value)}
		if weighting.True != "1" || weighting.False != "1" {
			table.Weightings = append(table.Weightings, weighting)
		}
	}
	return table, nil
}

func spell(number *big.Rat) certificate.Rational { return certificate.Rational(number.RatString()) }

func byLiteral(formula *cnf.Formula) (map[cnf.Literal]cnf.Weight, error) {
	lines, err := formula.Weights()
	given := map[cnf.Literal]cnf.Weight{}
	for _, weight := range lines {
		earlier, isRepeated := given[weight.Literal]
		if isRepeated && earlier.Value.Cmp(weight.Value) != 0 {
			return nil, conflict(weight, "the literal %d has another weight on line %d", weight.Literal, earlier.Line)
		}
		given[weight.Literal] = weight
	}
	return given, err
}

// complete returns the weight of the negation of a literal that alone has one.
func (t *Table) complete(formula *cnf.Formula, lone cnf.Weight) (*big.Rat, error) {
	if lone.Value.Sign() <= 0 && t.Unpaired == nil {
		t.Unpaired = conflict(lone, `the weight of %d is not positive, so the competition's format needs that of %d too; add a line "c p weight %[2]d WEIGHT 0"`, lone.Literal, -lone.Literal)
	}
	rest := new(big.Rat).Sub(big.NewRat(1, 1), lone.Value)
	if lone.Value.Sign() >= 0 && rest.Sign() >= 0 {
		t.Completed = append(t.Completed, -lone.Literal)
		return rest, nil
	}
	for _, id := range formula.Occurrences().Of(lone.Literal) {
		if len(formula.Clause(id)) == 1 {
			return new(big.Rat), nil // no model has the negation, so any weight will do
		}
	}
	return nil, conflict(lone, `the weight of %d is not between 0 and 1, so that of %d does not follow from it; add a line "c p weight %[2]d WEIGHT 0"`, lone.Literal, -lone.Literal)
}

// A Conflict is a line that is well formed, but does not fit with the others.
type Conflict struct {
	Line  int
	Cause string
}

func (c *Conflict) Error() string { return fmt.Sprintf("line %d: %s", c.Line, c.Cause) }

func conflict(weight cnf.Weight, format string, arguments ...any) error {
	return &Conflict{weight.Line, fmt.Sprintf(format, arguments...)}
}
