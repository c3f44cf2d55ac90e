package search

// propagate assigns what unit clauses force, and returns a false clause if it meets one.
func (s *Solver) propagate() reference {
	for s.propagated < len(s.assigned) {
		falsified := s.assigned[s.propagated].negated()
		s.propagated++
		if conflict := s.wake(falsified); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

// wake visits the clauses that watch a literal which has become false. Most of the
// search's time is spent here, so it is one function.
func (s *Solver) wake(falsified literal) reference {
	values, arena, watches := s.values, s.arena, s.watches[falsified]
	s.ticks += int64(2 + len(watches))
	kept := 0
	for at := 0; at < len(watches); at++ {
		current := watches[at]
		watches[kept] = current
		kept++
		forced := current.blocker
		if values[forced] > 0 {
			continue
		}
		clause := current.clause &^ binaryFlag
		if clause == current.clause {
			s.ticks += 4
			forced = arena[clause+headerWords] ^ arena[clause+headerWords+1] ^ falsified
			if values[forced] > 0 {
				watches[kept-1].blocker = forced
				continue
			}
			literals := arena[clause+headerWords:][:arena[clause+sizeWord]]
			if place := findNotFalse(values, literals, int(arena[clause+resumeWord])); place != 0 {
				arena[clause+resumeWord] = literal(place)
				found := literals[place]
				if values[found] > 0 {
					watches[kept-1].blocker = found
					continue
				}
				literals[0], literals[1], literals[place] = forced, found, falsified
				s.watches[found] = append(s.watches[found], watch{forced, clause})
				kept--
				continue
			}
		}
		if values[forced] < 0 {
			kept += copy(watches[kept:], watches[at+1:])
			s.watches[falsified] = s.watches[falsified][:kept]
			return clause
		}
		s.assign(forced, clause)
	}
	s.watches[falsified] = s.watches[falsified][:kept]
	return noClause
}

// findNotFalse returns the place of an unwatched literal that is not false, or 0.
func findNotFalse(values []int8, literals []literal, resume int) int {
	for place := resume; place < len(literals); place++ {
		if values[literals[place]] >= 0 {
			return place
		}
	}
	for place := 2; place < resume; place++ {
		if values[literals[place]] >= 0 {
			return place
		}
	}
	return 0
}

// assertUnits assigns the unit clauses that have come since the last call.
func (s *Solver) assertUnits() {
	for _, clause := range s.short {
		literals := s.literals(clause)
		if len(literals) == 0 || s.values[literals[0]] < 0 {
			s.proveUnits()
			s.refute(clause)
			break
		}
		if s.values[literals[0]] == 0 {
			s.assign(literals[0], clause)
		}
	}
	s.short = nil
}
