package tables

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// mostSummands bounds an order, and so the depth of the calls that fill its tables.
const mostSummands = 1 << 18

// A problem is a slice as a weighted formula of its own. Its variables are numbered
// 1, 2, … in the order in which they are summed out.
type problem struct {
	clauses [][]cnf.Literal
	weights [][2]*big.Int // by variable: if false, and if true. Nil is 1.
}

var minusOne = big.NewInt(-1)

// problemOf returns a problem whose models weigh in all what the slice's do.
//
// A clause is 1 minus the product of its literals' negations. So one that the order
// names can give way to a new variable that weighs −1 if true, and then makes all those
// literals false. The clause's variables need no longer meet in one table.
func (p *Part) problemOf(slice certificate.Slice, meter *base.Meter) (*problem, error) {
	meter.Charge(128 * (len(slice.Order) + len(p.Variables)))
	numbers, err := p.number(slice.Order)
	if err != nil {
		return nil, err
	}
	var clauses [][]cnf.Literal
	for _, clause := range p.Clauses {
		meter.Charge(256 * len(clause.Literals))
		clauses = append(clauses, numbers.rename(clause.Literals))
	}
	for _, l := range slice.Cube {
		if _, isOwn := slices.BinarySearch(p.Variables, l.Variable()); !isOwn {
			return nil, fmt.Errorf("the cube has %d, which is outside the part", l)
		}
		clauses = append(clauses, numbers.rename([]cnf.Literal{l}))
	}
	isTrue := make(literalSet, 2*len(numbers)+1)
	result := &problem{clauses: isTrue.propagate(clauses, meter), weights: make([][2]*big.Int, len(numbers)+1)}
	if slices.ContainsFunc(clauses, isTrue.falsifies) {
		return &problem{clauses: [][]cnf.Literal{{}}, weights: result.weights[:1]}, nil // no model, so no table
	}
	add := func(clause ...cnf.Literal) {
		if left, isOpen := isTrue.leaves(clause); isOpen {
			result.clauses = append(result.clauses, left)
		}
	}
	for index, clause := range clauses {
		if index >= len(p.Clauses) || numbers.ofClause(p.Clauses[index]) == 0 {
			add(clause...)
			continue
		}
		own := numbers.ofClause(p.Clauses[index])
		result.weights[own][1] = minusOne
		if _, isOpen := isTrue.leaves(clause); !isOpen {
			add(own.Literal(false))
			continue
		}
		for _, l := range clause {
			add(own.Literal(false), -l)
		}
	}
	for _, variable := range p.Variables {
		result.weights[numbers.ofVariable(variable)] = [2]*big.Int{p.Weights[variable.Literal(false)], p.Weights[variable.Literal(true)]}
	}
	return result, nil
}

// A numbering gives each summand its place in an order, from 1.
type numbering map[certificate.Summand]cnf.Variable

func (n numbering) ofVariable(v cnf.Variable) cnf.Variable { return n[certificate.Summand(v)] }

func (n numbering) ofClause(c Clause) cnf.Variable { return n[-certificate.Summand(c.ID)] }

func (n numbering) rename(literals []cnf.Literal) []cnf.Literal {
	renamed := make([]cnf.Literal, len(literals))
	for index, l := range literals {
		renamed[index] = n.ofVariable(l.Variable()).Literal(l > 0)
	}
	return renamed
}

// number checks that an order has each variable of the part once, and otherwise only
// long clauses of the part, each once at most. An empty one stands for the variables.
func (p *Part) number(order []certificate.Summand) (numbering, error) {
	if len(order) == 0 {
		for _, variable := range p.Variables {
			order = append(order, certificate.Summand(variable))
		}
	}
	if len(order) > mostSummands {
		return nil, fmt.Errorf("the order has more than the limit of %d entries", mostSummands)
	}
	numbers := make(numbering, len(order))
	for index, summand := range order {
		numbers[summand] = cnf.Variable(index + 1)
	}
	for _, variable := range p.Variables {
		if numbers.ofVariable(variable) == 0 {
			return nil, fmt.Errorf("the order lacks variable %d", variable)
		}
	}
	known := len(p.Variables)
	for _, clause := range p.Clauses {
		known += base.OneIf(clause.ID != 0 && numbers.ofClause(clause) != 0)
	}
	if known != len(order) {
		return nil, errors.New("the order repeats an entry, or has one that is neither a variable nor a long clause of the part")
	}
	return numbers, nil
}

// A literalSet has a place for each literal, by its index.
type literalSet []bool

// propagate makes true what the clauses force, as every model does. It returns a unit
// clause for each of those literals.
func (isTrue literalSet) propagate(clauses [][]cnf.Literal, meter *base.Meter) (units [][]cnf.Literal) {
	for before := -1; before < len(units); {
		before = len(units)
		for _, clause := range clauses {
			meter.Charge(16 * len(clause))
			if left, isOpen := isTrue.leaves(clause); isOpen && len(left) == 1 {
				isTrue[left[0].Index()] = true
				units = append(units, left)
			}
		}
	}
	return units
}

func (isTrue literalSet) falsifies(clause []cnf.Literal) bool {
	left, isOpen := isTrue.leaves(clause)
	return isOpen && len(left) == 0
}

// leaves returns a clause without its false literals, unless it has a true one.
func (isTrue literalSet) leaves(clause []cnf.Literal) (left []cnf.Literal, isOpen bool) {
	for _, l := range clause {
		if isTrue[l.Index()] {
			return nil, false
		}
		if !isTrue[(-l).Index()] {
			left = append(left, l)
		}
	}
	return left, true
}
