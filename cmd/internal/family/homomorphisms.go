package family

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A homomorphism (Handbook, 11.3) maps the literals of H to those of F, respects negation,
// and makes each clause of H a clause of F.

func homomorphisms(request Request) (plan, error) {
	return mapping(request.Formula, request.Second, false)
}

func representations(request Request) (plan, error) {
	return mapping(request.Formula, request.Second, true)
}

// mapping has a variable for each variable of H and literal of F, and one for each clause of
// H and clause of F. As F's clauses are made distinct, the first sort determines the second.
func mapping(h, f *cnf.Formula, isOnto bool) (plan, error) {
	sources, images := minimality.Occurring(h), literalsOf(f)
	clauses, targets := lists.Clauses(h), distinct(lists.Clauses(f))
	if err := checkBound(8, h.Size()+h.Clauses(), f.Size()+f.Clauses()+len(images)*len(images)); err != nil {
		return plan{}, err
	}
	var variables numbering
	maps, becomes := variables.table(len(sources), len(images)), variables.table(len(clauses), len(targets))
	sends := func(l, image cnf.Literal) int {
		if l < 0 {
			image = -image
		}
		return maps[slices.Index(sources, l.Variable())][slices.Index(images, image)]
	}
	planned := counted(int(variables), func(emit emitter) {
		for _, row := range maps {
			emit(row...)
			emit.atMostOne(row)
		}
		for index, clause := range clauses {
			emit(becomes[index]...)
			for at, target := range targets {
				for _, l := range clause {
					emit.someIf(becomes[index][at], lists.Map(target, func(image cnf.Literal) int { return sends(l, image) }))
				}
				for _, image := range target {
					emit.someIf(becomes[index][at], lists.Map(clause, func(l cnf.Literal) int { return sends(l, image) }))
				}
			}
		}
		for at := 0; isOnto && at < len(targets); at++ {
			emit(column(becomes, at)...)
		}
	})
	for _, source := range sources {
		for _, image := range images {
			planned.shown = append(planned.shown, fmt.Sprintf("maps(%d,%d)", source, image))
		}
	}
	return planned, nil
}

func distinct(clauses [][]cnf.Literal) (kept [][]cnf.Literal) {
	isSeen := map[string]bool{}
	for _, clause := range clauses {
		if key := fmt.Sprint(slices.Sorted(slices.Values(clause))); !isSeen[key] {
			isSeen[key] = true
			kept = append(kept, clause)
		}
	}
	return kept
}
