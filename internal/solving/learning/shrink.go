package learning

import "slices"

// shrink replaces the lemma's literals of one level by a single literal that implies them
// all, wherever that brings in no literal of another level (Fleury and Biere, Efficient
// all-UIP learned clause minimization, 2021). It returns the literals that have gone, with
// those that had gone before.
func (c *Core) shrink(dropped []Literal) []Literal {
	c.dropped, c.keys = append(c.dropped[:0], dropped...), c.keys[:0]
	for _, l := range c.lemma[1:] {
		c.keys = append(c.keys, uint64(c.LevelOf(l))<<32|uint64(l))
	}
	slices.Sort(c.keys)
	c.Tick(4 * len(c.keys))
	for at, key := range c.keys {
		c.lemma[len(c.keys)-at] = Literal(key)
	}
	rest := c.lemma[1:]
	c.lemma = c.lemma[:1]
	for len(rest) > 0 {
		length := 1
		for length < len(rest) && c.LevelOf(rest[length]) == c.LevelOf(rest[0]) {
			length++
		}
		block := rest[:length]
		rest = rest[length:]
		if length > 1 {
			if point := c.implicationPoint(block); point != 0 {
				c.dropped = append(c.dropped, block...)
				block = append(block[:0], point)
			}
		}
		c.lemma = append(c.lemma, block...)
	}
	return c.dropped
}

// implicationPoint returns a false literal whose falsehood, with that of the lemma's
// literals of lower levels, forces the falsehood of a block of one level. It may return 0.
func (c *Core) implicationPoint(block []Literal) Literal {
	level := c.origins[block[0].Variable()].level
	open := len(block)
	for _, l := range block {
		c.marks[l.Variable()] |= shrinkable
	}
	at := c.starts[level]
	for ; ; open-- {
		at--
		for c.marks[c.Assigned[at].Variable()]&shrinkable == 0 {
			at--
		}
		if open == 1 {
			return c.Assigned[at].Negated()
		}
		c.Tick(4)
		for _, l := range c.Literals(c.ReasonOf(c.Assigned[at])) {
			v := l.Variable()
			switch own := c.origins[v].level; {
			case own == 0 || c.marks[v]&shrinkable != 0:
			case own == level:
				c.mark(v, shrinkable)
				open++
			case c.marks[v]&(seen|removable) != 0:
			case c.marks[v]&needed != 0 || c.levelStamps[own] != c.stamp || !c.isImplied(v):
				return 0
			}
		}
	}
}
