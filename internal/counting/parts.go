package counting

import (
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// A part is a connected set of unsatisfied clauses. Propagation has run, so its
// binary clauses are those on its variables, and only the longer ones are listed.
type part struct {
	variables []cnf.Variable // increasing
	clauses   []longClause
	key       key
}

// A finder takes nodes apart. It joins the unassigned variables that share a clause
// into groups, and each group of two or more is a part. Most parts are in the cache,
// so group finds only their keys and sizes, and list spells out the others.
type finder struct {
	*layout
	values       []int8
	isShown      []bool
	variableKeys []key
	clauseKeys   []key

	// What group has found.
	open    []cnf.Variable // the unassigned variables, increasing
	left    []leftClause
	leader  []cnf.Variable // following it ends at the smallest variable of a group
	groups  []group        // by leader
	leaders []cnf.Variable // of the groups that are parts
	free    int            // shown variables in no part

	unreached variableSet // empty between calls
	reached   []cnf.Variable
}

// A leftClause is an unsatisfied long clause. It is in the group of its anchor.
type leftClause struct {
	clause longClause
	anchor cnf.Variable
}

type group struct {
	key                key
	variables, clauses int32
	place              int32 // among the parts that list has made, or unlisted
}

const unlisted = -1

func newFinder(l *layout, values []int8, isShown []bool) *finder {
	count := len(isShown)
	return &finder{
		layout: l, values: values, isShown: isShown,
		variableKeys: randomKeys(count, 1), clauseKeys: randomKeys(len(l.whole.clauses), 2),
		leader: make([]cnf.Variable, count), groups: make([]group, count), unreached: newVariableSet(count),
	}
}

// group finds the parts that are left of one, with their keys, and returns the work done.
func (f *finder) group(whole *part) (steps int) {
	open := f.open[:0]
	for _, variable := range whole.variables {
		if f.values[2*variable] == 0 {
			open = append(open, variable)
			f.unreached.add(variable)
		}
	}
	f.open = open
	steps = len(whole.variables) + 4*len(open)
	steps += f.joinByBinaries()
	steps += f.joinByLongClauses(whole.clauses)
	f.measureGroups()
	return steps
}

// joinByBinaries gives one leader to all the variables that binary clauses connect.
func (f *finder) joinByBinaries() (steps int) {
	unreached, reached := f.unreached, f.reached
	for _, first := range f.open {
		if unreached.take(blockOf(first)).isEmpty() {
			continue
		}
		reached = append(reached[:0], first)
		for next := 0; next < len(reached); next++ {
			f.leader[reached[next]] = first
			neighbours := f.neighbours[reached[next]]
			steps += len(neighbours)
			for _, b := range neighbours {
				reached = unreached.take(b).appendTo(reached)
			}
		}
	}
	f.reached = reached
	return steps
}

// joinByLongClauses joins the groups that each unsatisfied long clause touches.
func (f *finder) joinByLongClauses(clauses []longClause) (steps int) {
	values, left := f.values, f.left[:0]
clauses:
	for _, clause := range clauses {
		literals := f.literalsOf(clause)
		steps += 2 + len(literals)
		for _, l := range literals {
			if values[l] > 0 {
				continue clauses
			}
		}
		var anchor cnf.Variable
		for _, l := range literals {
			if values[l] == 0 && f.leader[l.Variable()] != anchor {
				anchor = f.join(anchor, l.Variable())
			}
		}
		left = append(left, leftClause{clause, anchor})
	}
	f.left = left
	return steps
}

// join unites a leader's group, or none for 0, with a variable's, and returns the leader.
func (f *finder) join(leader, variable cnf.Variable) cnf.Variable {
	next := f.leader
	for next[variable] != variable {
		next[variable] = next[next[variable]] // which halves the path
		variable = next[variable]
	}
	if leader == 0 {
		return variable
	}
	next[max(leader, variable)] = min(leader, variable)
	return min(leader, variable)
}

// measureGroups points each variable straight at its leader, and sums up each group.
func (f *finder) measureGroups() {
	leader, groups := f.leader, f.groups
	f.leaders, f.free = f.leaders[:0], 0
	for _, variable := range f.open {
		// A leader is smaller than its followers, so in this order one step reaches the end.
		first := leader[leader[variable]]
		leader[variable] = first
		if first == variable {
			groups[first] = group{place: unlisted}
			f.leaders = append(f.leaders, first)
		}
		groups[first].key.add(f.variableKeys[variable])
		groups[first].variables++
	}
	for _, left := range f.left {
		own := &groups[leader[left.anchor]]
		own.key.add(f.clauseKeys[left.clause])
		own.clauses++
	}
	parts := f.leaders[:0]
	for _, first := range f.leaders {
		if groups[first].variables > 1 {
			parts = append(parts, first)
		} else if f.isShown[first] {
			f.free++
		}
	}
	f.leaders = parts
}

// pieces holds a node's parts that are not cached, and the memory of their lists.
type pieces struct {
	parts     []part
	variables []cnf.Variable
	clauses   []longClause
}

// list makes parts of the groups with these leaders.
func (f *finder) list(leaders []cnf.Variable, into *pieces) {
	into.parts = into.parts[:0]
	if len(leaders) == 0 {
		return
	}
	var all group
	for _, first := range leaders {
		all.variables += f.groups[first].variables
		all.clauses += f.groups[first].clauses
	}
	into.variables = slices.Grow(into.variables[:0], int(all.variables))
	into.clauses = slices.Grow(into.clauses[:0], int(all.clauses))
	variables, clauses := into.variables[:all.variables], into.clauses[:all.clauses]
	for _, first := range leaders {
		own := &f.groups[first]
		own.place = int32(len(into.parts))
		into.parts = append(into.parts, part{variables[:0:own.variables], clauses[:0:own.clauses], own.key})
		variables, clauses = variables[own.variables:], clauses[own.clauses:]
	}
	for _, variable := range f.open {
		if place := f.groups[f.leader[variable]].place; place != unlisted {
			into.parts[place].variables = append(into.parts[place].variables, variable)
		}
	}
	for _, left := range f.left {
		if place := f.groups[f.leader[left.anchor]].place; place != unlisted {
			into.parts[place].clauses = append(into.parts[place].clauses, left.clause)
		}
	}
}

func (f *finder) hasShown(p *part) bool {
	return slices.ContainsFunc(p.variables, func(variable cnf.Variable) bool { return f.isShown[variable] })
}

// clausesOf yields a part's clauses without their false literals. Each is good only
// until the next.
func (f *finder) clausesOf(p *part) iter.Seq[[]learning.Literal] {
	return func(yield func([]learning.Literal) bool) {
		var left []learning.Literal
		for _, variable := range p.variables {
			positive := learning.Pack(cnf.Literal(variable))
			for _, l := range [2]learning.Literal{positive, positive.Negated()} {
				for _, partner := range f.partnersOf(l) {
					left = append(left[:0], l, partner)
					if partner > l && f.values[partner] == 0 && !yield(left) {
						return
					}
				}
			}
		}
		for _, clause := range p.clauses {
			left = append(left[:0], f.literalsOf(clause)...)
			left = slices.DeleteFunc(left, func(l learning.Literal) bool { return f.values[l] < 0 })
			if !yield(left) {
				return
			}
		}
	}
}
