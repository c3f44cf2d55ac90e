package layer

// Traits are what an input format can say beyond clauses. Ask for them, and not for a format's name.
type Traits struct {
	// HasExpressions says that the file holds rules in a syntax of their own, so it has no
	// clauses, projection or directives.
	HasExpressions bool
	// HasGroups says that each clause is in a numbered group, and that those of group 0 are fixed.
	HasGroups bool
	// HasSoftClauses says that each clause is hard, and so fixed, or else has a weight.
	HasSoftClauses bool
}

// declared has the traits of each input format.
var declared = [...]struct {
	format string
	Traits
}{
	{"dimacs", Traits{}},
	{"gcnf", Traits{HasGroups: true}},
	{"wcnf", Traits{HasSoftClauses: true}},
	{"uvl", Traits{HasExpressions: true}},
	{"featureide", Traits{HasExpressions: true}},
	{"boole", Traits{HasExpressions: true}},
}

func traitsOf(format string) Traits {
	for index := range declared {
		if declared[index].format == format {
			return declared[index].Traits
		}
	}
	return Traits{}
}

// TagsEachClause reports whether the format is DIMACS with a word before each clause. Its
// clauses are not translated, so it has no helpers, and a fixed clause is a constraint.
func (t Traits) TagsEachClause() bool { return t.HasGroups || t.HasSoftClauses }

// Traits returns those of the source's format, also if the layer is converted.
func (l *Layer[Variable, ClauseID]) Traits() Traits { return traitsOf(l.Format) }
