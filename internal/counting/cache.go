package counting

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// A cache holds the counts of parts. The verifier keeps the same ones, spelt out in
// full, so it is their size there that is bounded.
type cache struct {
	ids     map[key]certificate.PartID
	entries []entry // by ID less one
	free    []certificate.PartID
	clock   int64
	bytes   int64
	limit   int64
	// weightBytes is, by variable, about what it adds to a part's weight. It is nil without weights.
	weightBytes []int32
}

func newCache(variables int, options Options) cache {
	c := cache{ids: map[key]certificate.PartID{}, limit: options.CacheBytes}
	if options.Weights != nil {
		c.weightBytes = make([]int32, variables+1)
	}
	for _, w := range options.Weights {
		c.weightBytes[w.Variable] = int32(1 + (len(w.True)+len(w.False))/8)
	}
	return c
}

type entry struct {
	key    key
	models *big.Int // nil while the part is open, and once it is evicted
	used   int64
	bytes  int64
}

func (c *cache) find(k key) (certificate.PartID, *big.Int) {
	id := c.ids[k]
	if id == 0 {
		return 0, nil
	}
	c.entries[id-1].used = c.clock
	return id, c.entries[id-1].models
}

// reserve returns the ID for a part that is about to be counted.
func (c *cache) reserve() (id certificate.PartID) {
	if last := len(c.free) - 1; last >= 0 {
		id, c.free = c.free[last], c.free[:last]
		return id
	}
	c.entries = append(c.entries, entry{})
	return certificate.PartID(len(c.entries))
}

func (c *cache) store(id certificate.PartID, p *part, models *big.Int) {
	const overhead = 256 // of an entry, on both sides
	bytes := int64(overhead + len(p.variables) + len(p.clauses) + 16*len(models.Bits()))
	if c.weightBytes != nil {
		for _, variable := range p.variables {
			bytes += int64(c.weightBytes[variable])
		}
	}
	c.clock++
	c.ids[p.key], c.entries[id-1], c.bytes = id, entry{p.key, models, c.clock, bytes}, c.bytes+bytes
}

// makeRoom evicts the half that was used longest ago, if the cache is full.
func (c *cache) makeRoom() (evicted []certificate.PartID) {
	if c.bytes <= c.limit {
		return nil
	}
	var times []int64
	for _, e := range c.entries {
		if e.models != nil {
			times = append(times, e.used)
		}
	}
	slices.Sort(times)
	for index, e := range c.entries {
		if e.models != nil && e.used <= times[len(times)/2] {
			delete(c.ids, e.key)
			c.entries[index], c.bytes = entry{}, c.bytes-e.bytes
			evicted = append(evicted, certificate.PartID(index+1))
		}
	}
	c.free = append(c.free, evicted...)
	return evicted
}
