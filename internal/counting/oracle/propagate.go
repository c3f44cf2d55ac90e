package oracle

// assertUnits assigns the unit clauses of the current part, and returns a false one
// if it meets one. The root takes them in for good.
func (o *Oracle) assertUnits() Reference {
	for _, clause := range o.units {
		literals := o.Literals(clause)
		if len(literals) == 0 || o.values[literals[0]] < 0 {
			return clause
		}
		if l := literals[0]; o.values[l] == 0 && o.entered[l.Variable()] >= o.scope {
			o.assign(l, clause)
		}
	}
	if o.ticks += int64(len(o.units)); o.Level() == 0 {
		o.units = nil
	}
	return noClause
}

// propagate assigns what clauses force, and returns a false clause if it meets one.
// Binary clauses go first, as they are cheaper for the verifier too.
func (o *Oracle) propagate() Reference {
	for quick := o.propagated; o.propagated < len(o.assigned); o.propagated++ {
		for ; quick < len(o.assigned); quick++ {
			binaries := o.binaries[o.assigned[quick].Negated()]
			o.ticks += int64(4 + len(binaries))
			for _, each := range binaries {
				if value := o.values[each.blocker]; value == 0 {
					o.assign(each.blocker, each.clause)
				} else if value < 0 {
					return each.clause
				}
			}
		}
		if conflict := o.wake(o.assigned[o.propagated].Negated()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

// wake visits the clauses that watch a literal which has become false.
func (o *Oracle) wake(falsified Literal) (conflict Reference) {
	values, words, watches := o.values, o.words, o.watches[falsified]
	o.ticks += int64(2 * len(watches))
	kept := 0
	for at, current := range watches {
		watches[kept] = current
		kept++
		if values[current.blocker] > 0 {
			continue
		}
		clause := current.clause
		literals := words[clause+headerWords:][:words[clause+sizeWord]]
		other := literals[0] ^ literals[1] ^ falsified
		if values[other] > 0 {
			watches[kept-1].blocker = other
			continue
		}
		o.ticks += 6
		if place := nextWatch(values, literals, int(words[clause+resumeWord])); place != 0 {
			found := literals[place]
			words[clause+resumeWord] = Literal(place)
			literals[0], literals[1], literals[place] = other, found, falsified
			o.watches[found] = append(o.watches[found], watch{other, clause})
			kept--
			continue
		}
		if values[other] < 0 {
			conflict = clause
			kept += copy(watches[kept:], watches[at+1:])
			break
		}
		if o.entered[other.Variable()] >= o.scope {
			o.assign(other, clause)
		}
	}
	o.watches[falsified] = watches[:kept]
	return conflict
}

// nextWatch returns the place of an unwatched literal that is not false, or 0.
func nextWatch(values []int8, literals []Literal, resume int) int {
	place := resume
	for range len(literals) - 2 {
		if values[literals[place]] >= 0 {
			return place
		}
		if place++; place == len(literals) {
			place = 2
		}
	}
	return 0
}
