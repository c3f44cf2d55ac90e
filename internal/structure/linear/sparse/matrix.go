// Package sparse holds clause-variable matrices: a row for each clause, a column
// for each variable that occurs, and the literal's sign where they meet.
package sparse

import "github.com/satcert/satcert/proofs/cnf"

// An Entry is a sign, 1 or -1, at some index of a row or a column.
type Entry struct {
	Index int32
	Sign  int32
}

// Lines are the rows of a matrix, or its columns.
type Lines struct {
	starts  []int32
	entries []Entry
}

// Len returns the number of lines.
func (l *Lines) Len() int { return len(l.starts) - 1 }

// At returns the entries of one line.
func (l *Lines) At(line int) []Entry { return l.entries[l.starts[line]:l.starts[line+1]] }

// A Matrix is immutable. Only KeepRows makes one with an empty column.
type Matrix struct {
	Rows, Columns *Lines
	// Clauses and Variables name the rows and the columns.
	Clauses   []cnf.ClauseID
	Variables []cnf.Variable
}

// Size returns the number of entries and lines, which a pass over the matrix visits.
func (m *Matrix) Size() int64 {
	return int64(len(m.Rows.entries) + m.Rows.Len() + m.Columns.Len())
}

// PassCost returns the budget steps for a pass that reads or writes one number
// for each entry. It grows once those numbers no longer fit in a cache.
func (m *Matrix) PassCost() int64 {
	if m.Rows.Len() > 1<<17 {
		return 3 * m.Size()
	}
	return m.Size()
}

// Of returns the matrix of a formula.
func Of(formula *cnf.Formula) *Matrix {
	m := &Matrix{Rows: &Lines{
		starts:  make([]int32, 1, formula.Clauses()+1),
		entries: make([]Entry, 0, formula.Size()),
	}}
	numbers := make([]int32, formula.Variables()+1) // a variable's column, plus one
	for id, clause := range formula.All() {
		for _, l := range clause {
			variable := l.Variable()
			if numbers[variable] == 0 {
				m.Variables = append(m.Variables, variable)
				numbers[variable] = int32(len(m.Variables))
			}
			m.Rows.entries = append(m.Rows.entries, Entry{numbers[variable] - 1, int32(l>>31) | 1})
		}
		m.endRow(id)
	}
	m.indexColumns()
	return m
}

func (m *Matrix) endRow(id cnf.ClauseID) {
	m.Clauses = append(m.Clauses, id)
	m.Rows.starts = append(m.Rows.starts, int32(len(m.Rows.entries)))
}

func (m *Matrix) indexColumns() {
	next := make([]int32, len(m.Variables)+2)
	for _, entry := range m.Rows.entries {
		next[entry.Index+2]++
	}
	for column := range m.Variables {
		next[column+2] += next[column+1]
	}
	entries := make([]Entry, len(m.Rows.entries))
	for row := range m.Clauses {
		for _, entry := range m.Rows.At(row) {
			entries[next[entry.Index+1]] = Entry{int32(row), entry.Sign}
			next[entry.Index+1]++
		}
	}
	m.Columns = &Lines{starts: next[:len(next)-1], entries: entries}
}

// Multiply sets each result to the signed sum of the vector along one line.
func (l *Lines) Multiply(result, vector []float64) {
	for line := range result {
		sum := 0.0
		for _, entry := range l.At(line) {
			// The product is exact, so fusing it with the sum changes nothing.
			sum += float64(entry.Sign) * vector[entry.Index]
		}
		result[line] = sum
	}
}
