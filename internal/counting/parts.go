package counting

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/counting/oracle"
	"github.com/satcert/satcert/proofs/cnf"
)

// A part is a connected set of unsatisfied clauses. Propagation has run, so its
// binary clauses are those on its variables, and only the longer ones are listed.
type part struct {
	variables []cnf.Variable // increasing
	clauses   []longClause
	key       key
}

// A longClause is the place in a layout's literals of a clause's length.
type longClause int32

// A key tells parts apart. A collision would only have the certificate rejected.
type key [2]uint64

// A finder takes nodes apart.
type finder struct {
	*layout
	values  []int8
	isShown []bool
	salts   []key // by variable

	open      []cnf.Variable
	unreached []uint64
	reached   []cnf.Variable
	leader    []cnf.Variable // following it ends at the smallest variable of a group
	left      []longClause
	anchors   []cnf.Variable // a variable of each clause left
	groups    []group        // by leader
	leaders   []cnf.Variable // of the groups that are parts
	free      int            // shown variables in no part
}

type group struct {
	key                key
	variables, clauses int32
	// place is that of the part among the node's new ones, or -1 if it is cached.
	place int32
}

func newFinder(l *layout, values []int8, isShown []bool) *finder {
	count := len(isShown)
	f := &finder{
		layout: l, values: values, isShown: isShown, salts: make([]key, count),
		unreached: make([]uint64, count/64+1), leader: make([]cnf.Variable, count), groups: make([]group, count),
		open: make([]cnf.Variable, count), reached: make([]cnf.Variable, count),
		left: make([]longClause, len(l.whole.clauses)), anchors: make([]cnf.Variable, len(l.whole.clauses)),
	}
	random := rand.NewPCG(1, 2)
	for variable := range f.salts {
		f.salts[variable] = key{random.Uint64(), random.Uint64()}
	}
	return f
}

// group finds the parts that are left of one, with their keys, and returns the work done.
func (f *finder) group(whole *part) (steps int) {
	open, count := f.open[:cap(f.open)], 0
	for _, variable := range whole.variables {
		open[count] = variable
		isOpen := 1 - uint8(f.values[2*variable])&1
		f.unreached[variable>>6] |= uint64(isOpen) << (variable & 63)
		count += int(isOpen)
	}
	f.open = open[:count]
	steps = len(whole.variables) + 4*count + f.joinByBinaries() + f.joinByLongClauses(whole.clauses)

	leader, groups := f.leader, f.groups
	f.leaders, f.free = f.leaders[:0], 0
	for _, variable := range f.open {
		first := leader[leader[variable]] // a leader comes before its followers
		leader[variable] = first
		if first == variable {
			groups[first] = group{place: -1}
			f.leaders = append(f.leaders, first)
		}
		own, salt := &groups[first], f.salts[variable]
		own.key[0], own.key[1], own.variables = own.key[0]+salt[0], own.key[1]+salt[1], own.variables+1
	}
	for index, clause := range f.left {
		own := &groups[leader[f.anchors[index]]]
		high, low := bits.Mul64(uint64(clause)^0xa0761d6478bd642f, uint64(clause)^0xe7037ed1a0b428db)
		high, low = bits.Mul64(high^low, 0x9e3779b97f4a7c15)
		own.key[0], own.key[1], own.clauses = own.key[0]+high, own.key[1]+low, own.clauses+1
	}
	f.leaders = slices.DeleteFunc(f.leaders, func(first cnf.Variable) bool {
		if groups[first].variables == 1 && f.isShown[first] {
			f.free++
		}
		return groups[first].variables == 1
	})
	return steps
}

func (f *finder) joinByBinaries() (steps int) {
	unreached, reached := f.unreached, f.reached
	for _, first := range f.open {
		if unreached[first>>6]&(1<<(first&63)) == 0 {
			continue
		}
		unreached[first>>6] &^= 1 << (first & 63)
		reached[0] = first
		for next, count := 0, 1; next < count; next++ {
			f.leader[reached[next]] = first
			row := f.neighbours[reached[next]]
			steps += len(row)
			for _, b := range row {
				fresh := unreached[b.index] & b.bits
				if fresh == 0 {
					continue
				}
				for unreached[b.index] &^= fresh; fresh != 0; fresh &= fresh - 1 {
					reached[count] = cnf.Variable(b.index<<6) + cnf.Variable(bits.TrailingZeros64(fresh))
					count++
				}
			}
		}
	}
	return steps
}

func (f *finder) joinByLongClauses(clauses []longClause) (steps int) {
	values, leader := f.values, f.leader
	left, anchors, count := f.left[:cap(f.left)], f.anchors[:cap(f.anchors)], 0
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
			if values[l] < 0 {
				continue
			}
			variable := leader[l.Variable()]
			if variable == anchor {
				continue
			}
			for leader[variable] != variable {
				leader[variable] = leader[leader[variable]]
				variable = leader[variable]
			}
			leader[l.Variable()] = variable
			if anchor != 0 {
				leader[max(anchor, variable)] = min(anchor, variable)
				variable = min(anchor, variable)
			}
			anchor = variable
		}
		left[count], anchors[count] = clause, anchor
		count++
	}
	f.left, f.anchors = left[:count], anchors[:count]
	return steps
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
	variables, clauses := 0, 0
	for _, first := range leaders {
		variables, clauses = variables+int(f.groups[first].variables), clauses+int(f.groups[first].clauses)
	}
	if variables == 0 {
		return
	}
	into.variables, into.clauses = slices.Grow(into.variables[:0], variables)[:variables], slices.Grow(into.clauses[:0], clauses)[:clauses]
	spareVariables, spareClauses := into.variables, into.clauses
	for _, first := range leaders {
		own := &f.groups[first]
		own.place = int32(len(into.parts))
		into.parts = append(into.parts, part{spareVariables[:0:own.variables], spareClauses[:0:own.clauses], own.key})
		spareVariables, spareClauses = spareVariables[own.variables:], spareClauses[own.clauses:]
	}
	for _, variable := range f.open {
		if place := f.groups[f.leader[variable]].place; place >= 0 {
			into.parts[place].variables = append(into.parts[place].variables, variable)
		}
	}
	for index, clause := range f.left {
		if place := f.groups[f.leader[f.anchors[index]]].place; place >= 0 {
			into.parts[place].clauses = append(into.parts[place].clauses, clause)
		}
	}
}

// clausesOf yields a part's clauses without their false literals. Each is good only
// until the next.
func (f *finder) clausesOf(p *part) iter.Seq[[]oracle.Literal] {
	return func(yield func([]oracle.Literal) bool) {
		var left []oracle.Literal
		for _, variable := range p.variables {
			for l := oracle.Pack(cnf.Literal(variable)); l.Variable() == variable; l++ {
				for _, partner := range f.partners[f.starts[l]:f.starts[l+1]] {
					if left = append(left[:0], l, partner); partner > l && f.values[partner] == 0 && !yield(left) {
						return
					}
				}
			}
		}
		for _, clause := range p.clauses {
			left = slices.DeleteFunc(append(left[:0], f.literalsOf(clause)...), func(l oracle.Literal) bool { return f.values[l] < 0 })
			if !yield(left) {
				return
			}
		}
	}
}
