package models

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Known is evidence that has been checked. Where it neither allows some literals nor
// implies the clause of their negations, nothing is known of them.
type Known struct {
	meter   *base.Meter
	lemmas  map[string]bool // by key
	models  int
	flipsIn [][]int // by variable: the models that flip it, in increasing order
}

// Know checks evidence about the clauses that are left. A lemma follows by unit
// propagation, so every model satisfies it. A clause that only keeps the formula
// satisfiable, as a RAT step does, would not do: it may cut away models.
func Know(v *base.View, evidence certificate.Evidence) (*Known, error) {
	k := &Known{meter: v.Meter, lemmas: map[string]bool{}, flipsIn: make([][]int, v.Formula.Variables()+1)}
	database := base.NewDatabase(v)
	for index, lemma := range evidence.Lemmas {
		if err := database.Learn(cnf.ClauseID(v.Formula.Clauses()+1+index), lemma.Literals, lemma.Hints); err != nil {
			return nil, err
		}
		k.Add(lemma.Literals)
	}
	walk := base.NewFlipper(v)
	for _, variables := range evidence.Flips {
		if err := k.addModel(walk, variables); err != nil {
			return nil, fmt.Errorf("model %d: %w", k.models+1, err)
		}
		k.models++
	}
	return k, nil
}

func (k *Known) addModel(walk *base.Flipper, variables []cnf.Variable) error {
	previous := cnf.Variable(0)
	for _, variable := range variables {
		if err := walk.Flip(variable); err != nil {
			return err
		}
		if variable <= previous {
			return errors.New("the flips are not in increasing order")
		}
		previous, k.flipsIn[variable] = variable, append(k.flipsIn[variable], k.models)
	}
	if walk.Counts.Unsatisfied > 0 {
		return fmt.Errorf("clause %d is not satisfied", walk.Counts.FirstUnsatisfied())
	}
	return nil
}

// Add takes for a lemma a clause that every model is known to satisfy.
func (k *Known) Add(clause []cnf.Literal) { k.lemmas[key(clause)] = true }

// Implies reports whether the clause, in any order, or else the empty one is a lemma.
// Then no model has the negations of all its literals.
func (k *Known) Implies(clause ...cnf.Literal) bool { return k.lemmas[""] || k.lemmas[key(clause)] }

func key(clause []cnf.Literal) string {
	var text []byte
	for _, l := range slices.Sorted(slices.Values(clause)) {
		text = binary.LittleEndian.AppendUint32(text, uint32(l))
	}
	return string(text)
}

// Allows reports whether one of the models has all these literals, which must be the formula's.
// The first such model is the first of all, or flips one of them.
func (k *Known) Allows(literals ...cnf.Literal) bool {
	hasAll := func(model int) bool {
		k.meter.Charge(16 * len(literals))
		return !slices.ContainsFunc(literals, func(l cnf.Literal) bool {
			flipsSoFar, _ := slices.BinarySearch(k.flipsIn[l.Variable()], model+1)
			return (flipsSoFar%2 == 1) != (l > 0)
		})
	}
	return k.models > 0 && hasAll(0) || slices.ContainsFunc(literals, func(l cnf.Literal) bool {
		return slices.ContainsFunc(k.flipsIn[l.Variable()], hasAll)
	})
}
