package tables

import (
	"math/bits"

	"github.com/satcert/satcert/proofs/internal/base"
)

// A Cost bounds work, in operations on machine words, and memory, in bytes. Each
// stops growing at base.Endless.
type Cost struct{ Work, Memory int64 }

// Then returns the cost of two jobs, of which the first leaves its memory to the second.
func (c Cost) Then(next Cost) Cost { return Cost{plus(c.Work, next.Work), max(c.Memory, next.Memory)} }

// mostIndexBits bounds the places of one table. A wider one is filled again as needed.
const mostIndexBits = 20

// layOut gives each table its index, and returns the cost of the root's entry.
// Nothing here can change that entry.
func (tables tree) layOut() (cost Cost) {
	visits := make([]int64, len(tables)) // by variable: how often it is given a value at most
	for variable := len(tables) - 1; variable >= 0; variable-- {
		fills := tables.layOutOne(tables[variable], visits, &cost)
		visits[variable] = Times(2, fills)
		for _, factor := range tables[variable].factors {
			if factor.own == 0 {
				tables.layOutOne(factor, visits, &cost)
			}
		}
	}
	return cost
}

// layOutOne returns how many entries of the table are worked out at most.
//
// While a variable of the scope keeps a value, so do all the later ones. If the earlier
// ones are the index, no entry is lost in that time, and each is worked out once at most.
func (tables tree) layOutOne(t *table, visits []int64, cost *Cost) (fills int64) {
	width, fills := 0, int64(base.Endless)
	for each := range min(len(t.scope), mostIndexBits) + 1 {
		rounds := int64(1)
		if each < len(t.scope) {
			rounds = visits[t.scope[each]]
		}
		if count := Times(rounds, 1<<each); count < fills {
			width, fills = each, count
		}
	}
	for place := width - 1; place >= 0; place-- {
		t.index = append(t.index, tables[t.scope[place]].own)
	}
	const callWork, entryBytes, tableBytes = 32, 80, 1024
	work, length := int64(callWork+len(t.clauses))+words(t.bits), weightBits(t.weights)
	for _, factor := range t.factors {
		work = plus(work, callWork+Times(words(length), words(factor.bits)))
		length += factor.bits
	}
	t.price = Times(2, work)
	cost.Work = plus(cost.Work, Times(fills, t.price))
	// A number may leave as much garbage as it grows.
	cost.Memory = plus(cost.Memory, tableBytes+Times(int64(1<<width+len(t.scratch)), entryBytes+16*words(t.bits)))
	return fills
}

func words(bits int) int64 { return int64(bits/64 + 1) }

func plus(a, b int64) int64 { return min(a+b, base.Endless) }

// Times multiplies a cost.
func Times(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(a), uint64(b)); high == 0 && low < base.Endless {
		return int64(low)
	}
	return base.Endless
}
