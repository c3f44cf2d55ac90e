package layer

// A Dialect collects what GCNF, WCNF and XOR lines put before a clause. The reader of
// DIMACS takes the rest as clauses, and its caller says what the tags mean.
type Dialect struct {
	// Format is dimacs, gcnf or wcnf. A header overrules what the caller has set.
	Format string
	// Header is what follows the two counts of a GCNF or WCNF header.
	Header Tag
	// Tags go by increasing clause. In GCNF and WCNF each clause has one.
	Tags []Tag
}

// A Tag is a word such as "{3}", "h", a weight or "x".
type Tag struct {
	Clause, Line int
	Word         string
}

// TagsEachClause is false for no dialect.
func (d *Dialect) TagsEachClause() bool { return d != nil && traitsOf(d.Format).TagsEachClause() }

// Take notes the tag of a clause, and reports whether the clause had none yet.
func (d *Dialect) Take(tag Tag) bool {
	if len(d.Tags) > 0 && d.Tags[len(d.Tags)-1].Clause == tag.Clause {
		return false
	}
	d.Tags = append(d.Tags, tag)
	return true
}

// TagsBeyond reports whether a clause after so many has a tag.
func (d *Dialect) TagsBeyond(clauses int) bool {
	return d != nil && len(d.Tags) > 0 && d.Tags[len(d.Tags)-1].Clause > clauses
}
