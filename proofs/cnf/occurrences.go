package cnf

// Occurrences lists the clauses that hold each literal.
type Occurrences struct {
	starts  []int32
	clauses []ClauseID
}

// Of returns the clauses that hold the literal, by increasing ID.
func (o *Occurrences) Of(l Literal) []ClauseID {
	index := l.Index()
	return o.clauses[o.starts[index]:o.starts[index+1]]
}

// Occurrences returns the formula's index, which is built on first use.
func (f *Formula) Occurrences() *Occurrences {
	f.indexOnce.Do(func() {
		// Counts go two places up, so that filling the lists leaves each start
		// in its final place without a second table.
		starts := make([]int32, 2*f.variables+3)
		for _, l := range f.literals {
			starts[l.Index()+2]++
		}
		for index := 1; index < len(starts); index++ {
			starts[index] += starts[index-1]
		}
		clauses := make([]ClauseID, len(f.literals))
		for id, clause := range f.All() {
			for _, l := range clause {
				clauses[starts[l.Index()+1]] = id
				starts[l.Index()+1]++
			}
		}
		f.occurrences = &Occurrences{starts, clauses}
	})
	return f.occurrences
}
