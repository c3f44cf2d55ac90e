package biclique

import (
	"cmp"
	"maps"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Cover returns bounded bicliques that hold the part's clauses, numbered as in the whole
// formula, or nil if there are none. The search is exhaustive, and its first try is greedy.
func Cover(part subformula.Part, work *budget.Budget) ([]certificate.Group, error) {
	if crowded, err := CrowdedCore(part, work); crowded != nil || err != nil {
		return nil, err
	}
	return searchCover(part, work)
}

func searchCover(part subformula.Part, work *budget.Budget) ([]certificate.Group, error) {
	s := &search{part: part, work: work, isSettled: make([]bool, part.Variables()+1)}
	s.seat()
	return s.cover, s.err
}

// CoverBriefly is Cover on a few dozen matchings, and returns nil too if they do not suffice.
func CoverBriefly(part subformula.Part, work *budget.Budget) ([]certificate.Group, error) {
	steps := 1<<20 + 32*matchingSteps*int64(part.Size())
	return budget.Try(work, min(steps, work.Left()/20), func(work *budget.Budget) ([]certificate.Group, error) { return searchCover(part, work) })
}

// matchingSteps is the price of each edge of a matching.
const matchingSteps = 40

// A search joins variables into blocks. A block of t variables has 2^t - 1 seats for the
// clauses that hold them all, and any other variable has one. Each method reports whether
// the search is over, with a cover or an error.
type search struct {
	part      subformula.Part
	work      *budget.Budget
	blocks    []certificate.Group // each with every clause that holds all its variables
	isSettled []bool              // by variable: it is in a block, or is to stay alone
	cover     []certificate.Group
	err       error
}

func (s *search) spend(steps int) (isOver bool) {
	s.err = s.work.Spend(int64(steps))
	return s.err != nil
}

// seat matches clauses to seats. If some lack one, then a variable of the Hall violator
// must join a block, and each that is tried in vain stays alone for the next.
func (s *search) seat() bool {
	seats, blockOf := s.seats()
	if seats == nil {
		return true
	}
	maximum := matching.Maximum(seats)
	violator, deficiency := maximum.Violator()
	if deficiency == 0 {
		s.finish(maximum.Pairs(), blockOf)
		return true
	}
	counts := map[cnf.Variable]int{}
	s.countOpen(violator, counts)
	tried := byCount(counts)
	for _, variable := range tried {
		if s.grow(certificate.Group{Clauses: holding(s.part.Formula, variable), Variables: []cnf.Variable{variable}}, nil) {
			return true
		}
		s.isSettled[variable] = true
	}
	for _, variable := range tried {
		s.isSettled[variable] = false
	}
	return false
}

// countOpen counts the clauses that hold each variable that is not settled.
func (s *search) countOpen(ids []cnf.ClauseID, counts map[cnf.Variable]int) (steps int) {
	for _, id := range ids {
		for _, l := range s.part.Clause(id) {
			steps += 16
			if !s.isSettled[l.Variable()] {
				counts[l.Variable()]++
			}
		}
	}
	return steps
}

func byCount(counts map[cnf.Variable]int) []cnf.Variable {
	return slices.SortedFunc(maps.Keys(counts), func(a, b cnf.Variable) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
}

// grow tries each block that extends this one by variables that are not barred, and then
// this one. A block of t + 1 variables is of use only to more than 2^t clauses, since t of
// them and one alone seat that many.
func (s *search) grow(block certificate.Group, barred []cnf.Variable) bool {
	size := len(block.Variables)
	newest := block.Variables[size-1]
	s.isSettled[newest] = true
	counts := map[cnf.Variable]int{}
	steps := s.countOpen(block.Clauses, counts)
	if s.spend(64 + steps + 16*len(barred)) {
		return true
	}
	for _, variable := range barred {
		delete(counts, variable)
	}
	maps.DeleteFunc(counts, func(_ cnf.Variable, count int) bool { return count <= 1<<size })
	for _, variable := range byCount(counts) {
		lacks := func(id cnf.ClauseID) bool {
			return !slices.ContainsFunc(s.part.Clause(id), func(l cnf.Literal) bool { return l.Variable() == variable })
		}
		larger := certificate.Group{Clauses: slices.DeleteFunc(slices.Clone(block.Clauses), lacks), Variables: append(slices.Clip(block.Variables), variable)}
		if s.spend(steps/8) || s.grow(larger, barred) {
			return true
		}
		barred = append(barred, variable) // every block with it has been tried
	}
	if size > 1 {
		s.blocks = append(s.blocks, block)
		if s.seat() {
			return true
		}
		s.blocks = s.blocks[:len(s.blocks)-1]
	}
	s.isSettled[newest] = false
	return false
}

// seats returns a formula with a variable for each seat, or nil if the search is over. The
// first seats are the variables that are alone, and blockOf has the block of each other one.
func (s *search) seats() (seats *cnf.Formula, blockOf []int) {
	if s.spend(matchingSteps * (16 + s.part.Size())) {
		return nil, nil
	}
	isJoined, clauses := make([]bool, len(s.isSettled)), make([][]cnf.Literal, s.part.Clauses())
	for index, block := range s.blocks {
		count := min(1<<len(block.Variables)-1, len(block.Clauses))
		if s.spend(matchingSteps * count * len(block.Clauses)) {
			return nil, nil
		}
		for _, variable := range block.Variables {
			isJoined[variable] = true
		}
		for range count {
			blockOf = append(blockOf, index)
			for _, id := range block.Clauses {
				clauses[id-1] = append(clauses[id-1], cnf.Literal(s.part.Variables()+len(blockOf)))
			}
		}
	}
	for id, clause := range s.part.All() {
		for _, l := range clause {
			if !isJoined[l.Variable()] {
				clauses[id-1] = append(clauses[id-1], l)
			}
		}
	}
	seats, s.err = cnf.New(s.part.Variables()+len(blockOf), clauses)
	return seats, blockOf
}

func (s *search) finish(seated []certificate.Pair, blockOf []int) {
	var groups []certificate.Group
	for _, block := range s.blocks {
		groups = append(groups, certificate.Group{Variables: block.Variables})
	}
	for _, pair := range seated {
		if seat := pair.Literal.Variable(); int(seat) <= s.part.Variables() {
			groups = append(groups, certificate.Group{Clauses: []cnf.ClauseID{pair.Clause}, Variables: []cnf.Variable{seat}})
		} else {
			group := &groups[blockOf[int(seat)-s.part.Variables()-1]]
			group.Clauses = append(group.Clauses, pair.Clause)
		}
	}
	for _, group := range groups {
		if group.Clauses != nil {
			s.cover = append(s.cover, InWhole(s.part, group))
		}
	}
}
