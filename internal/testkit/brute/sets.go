package brute

// VariableSets returns each clause's variables as bits, with variable 1 the lowest.
func VariableSets(clauses Clauses) []uint {
	sets := make([]uint, len(clauses))
	for index, clause := range clauses {
		for _, l := range clause {
			sets[index] |= 1 << (l.Variable() - 1)
		}
	}
	return sets
}
