package solveroutput

import (
	"strconv"
	"strings"
)

// A Set is some clauses, or groups of clauses, by the numbers that the tool wrote.
type Set struct {
	Line    int
	Sort    Sort
	Numbers []int64
	// MayBeCut is set if the text ends where the set might have gone on.
	MayBeCut bool
}

// A Sort is what a Set is said to be.
type Sort int

// The sorts.
const (
	// Core is for numbers that follow the status unsatisfiable, with no word on what they are.
	Core Sort = iota
	MinimalCore
	MinimalCorrection
	MaximalSatisfiable
	// OtherSort is for sets of variables, and for equivalent subsets.
	OtherSort
	// Clause is for the literals of one clause, where the output is itself DIMACS.
	Clause
	// Subformula is for all the clauses of such an output, once they are found in the formula.
	Subformula
)

// noteSort takes from a comment what the v lines after it list.
func (r *reader) noteSort(words []string) {
	if r.sort == Clause {
		return
	}
	for _, word := range words {
		switch strings.ToLower(strings.Trim(word, "[]():,.")) {
		case "mus", "muses", "picomus", "picogcnf", "muser2":
			r.sort = MinimalCore
		case "mcs", "mcses", "picomcs":
			r.sort = MinimalCorrection
		case "vmus", "mes":
			r.sort = OtherSort
		}
	}
}

// listsSets reports whether a line of numbers holds clauses, as in the SAT competition's track for cores.
func (r *reader) listsSets() bool {
	return r.sort == Clause || !r.hasModel() && (r.summary.UnsatisfiableLine != 0 || r.sort != Core)
}

func (r *reader) hasModel() bool {
	return r.models > 0 || len(r.lines) > 0 || r.summary.SatisfiableLine != 0
}

// readSets reads the numbers that are left on a line. A set may wrap, and ends in 0.
func (r *reader) readSets() error {
	sets := &r.summary.Sets
	for r.HasWord() {
		number, err := r.Number()
		if err != nil {
			return err
		}
		if number == 0 && !r.isInSet && r.sort == Core {
			continue // some solvers end every answer with "v 0"
		} else if !r.isInSet {
			*sets = append(*sets, Set{Line: r.Line(), Sort: r.sort})
		}
		set := &(*sets)[len(*sets)-1]
		r.isInSet = number != 0
		set.MayBeCut = r.isInSet
		if r.isInSet {
			set.Numbers = append(set.Numbers, number)
		}
	}
	return nil
}

// readLettered reads a line of MARCO's, such as "U 1 2 4", and reports whether it is one.
// With --alltimes the seconds come first.
func (r *reader) readLettered(letter string, words []string) bool {
	set := Set{Line: r.Line(), MayBeCut: r.AtEnd()}
	switch letter {
	case "U":
		set.Sort = MinimalCore
	case "S":
		set.Sort = MaximalSatisfiable
	case "C":
		set.Sort = MinimalCorrection
	default:
		return false
	}
	for index, word := range words {
		number, err := strconv.ParseInt(word, 10, 64)
		if err == nil {
			set.Numbers = append(set.Numbers, number)
		} else if index > 0 || strings.Trim(word, "0123456789.") != "" {
			return false
		}
	}
	switch {
	case set.Numbers != nil:
		r.summary.Sets = append(r.summary.Sets, set)
	case letter != "C": // alone, that is a comment
		r.doubt(r.Line(), "was not judged, as it lists no clauses; MARCO prints them with -v")
	}
	return true
}
