package learning

// A Watch lets propagation pass over a clause, unread, while its blocker is true.
type Watch struct {
	Blocker Literal
	Clause  Reference
}

// binaryFlag marks the watch of a clause whose only other literal is the blocker.
const binaryFlag Reference = 1 << 31

// Link puts a clause on the lists of its first two literals.
func Link(lists [][]Watch, literals []Literal, clause Reference) {
	first, second := literals[0], literals[1]
	lists[first] = append(lists[first], Watch{second, clause})
	lists[second] = append(lists[second], Watch{first, clause})
}

// Watch has propagation heed a clause, or AssertUnits if it is too short for that.
func (c *Core) Watch(clause Reference) {
	switch literals := c.Literals(clause); len(literals) {
	case 0, 1:
		c.Units = append(c.Units, clause)
	case 2:
		Link(c.Watches, literals, clause|binaryFlag)
	default:
		Link(c.Watches, literals, clause)
	}
}

func (c *Core) mayForce(l Literal) bool { return c.Scope == 0 || c.Entered[l.Variable()] >= c.Scope }

// AssertUnits assigns the unit clauses, and returns a false one if it meets one. Level 0
// takes them in for good.
func (c *Core) AssertUnits() (conflict Reference) {
	units := c.Units
	if c.Level() == 0 {
		c.Units = nil
	}
	c.Tick(len(c.Units) / 2)
	for _, clause := range units {
		literals := c.Literals(clause)
		if len(literals) == 0 || c.Truth[literals[0]] < 0 {
			return clause
		}
		if c.Truth[literals[0]] == 0 && c.mayForce(literals[0]) {
			c.Assign(literals[0], clause)
		}
	}
	return NoClause
}

// Propagate assigns what watched clauses force, and returns a false one if it meets one.
func (c *Core) Propagate() (conflict Reference) {
	for conflict == NoClause && c.Propagated < len(c.Assigned) {
		conflict = c.PropagateNext()
	}
	return conflict
}

// PropagateNext visits the clauses that watch the negation of the trail's next literal.
// Most of a search's time is spent here, so it is one function.
func (c *Core) PropagateNext() (conflict Reference) {
	falsified := c.Assigned[c.Propagated].Negated()
	c.Propagated++
	truth, words, watches := c.Truth, c.words, c.Watches[falsified]
	c.Tick(2 + len(watches))
	kept := 0
	for at := 0; at < len(watches); at++ {
		current := watches[at]
		watches[kept] = current
		kept++
		forced := current.Blocker
		if truth[forced] > 0 {
			continue
		}
		clause := current.Clause &^ binaryFlag
		if clause == current.Clause {
			c.Tick(4)
			forced = words[clause+headerWords] ^ words[clause+headerWords+1] ^ falsified // the other of the two
			if truth[forced] > 0 {
				watches[kept-1].Blocker = forced
				continue
			}
			literals := words[clause+headerWords:][:words[clause+sizeWord]]
			if place := findNotFalse(truth, literals, int(words[clause+resumeWord])); place != 0 {
				words[clause+resumeWord] = Literal(place)
				found := literals[place]
				if truth[found] > 0 {
					watches[kept-1].Blocker = found
					continue
				}
				literals[0], literals[1], literals[place] = forced, found, falsified
				c.Watches[found] = append(c.Watches[found], Watch{forced, clause})
				kept--
				continue
			}
		}
		if truth[forced] < 0 {
			kept += copy(watches[kept:], watches[at+1:])
			c.Watches[falsified] = c.Watches[falsified][:kept]
			return clause
		}
		if c.mayForce(forced) {
			c.Assign(forced, clause)
		}
	}
	c.Watches[falsified] = c.Watches[falsified][:kept]
	return NoClause
}

// findNotFalse returns the place of an unwatched literal that is not false, or 0.
func findNotFalse(truth []int8, literals []Literal, resume int) int {
	for place := resume; place < len(literals); place++ {
		if truth[literals[place]] >= 0 {
			return place
		}
	}
	for place := firstUnwatched; place < resume; place++ {
		if truth[literals[place]] >= 0 {
			return place
		}
	}
	return 0
}
