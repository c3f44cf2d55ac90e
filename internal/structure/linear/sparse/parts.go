package sparse

import "slices"

// A Cutter takes parts out of one matrix, each in time linear in its own size.
type Cutter struct {
	whole   *Matrix
	dropped []bool
	numbers []int32 // a column's number in the part being cut, plus one
}

// Cutter returns a cutter whose parts lack the dropped columns, which may be nil.
func (m *Matrix) Cutter(dropped []bool) *Cutter {
	if dropped == nil {
		dropped = make([]bool, m.Columns.Len())
	}
	return &Cutter{whole: m, dropped: dropped, numbers: make([]int32, m.Columns.Len())}
}

// Cut returns the part with these rows, over the columns that they hold.
func (c *Cutter) Cut(rows []int32) *Matrix {
	var columns []int32
	length := 0
	for _, row := range rows {
		length += len(c.whole.Rows.At(int(row)))
	}
	part := &Matrix{Rows: &Lines{starts: make([]int32, 1, len(rows)+1), entries: make([]Entry, 0, length)}}
	for _, row := range rows {
		for _, entry := range c.whole.Rows.At(int(row)) {
			if c.dropped[entry.Index] {
				continue
			}
			if c.numbers[entry.Index] == 0 {
				columns = append(columns, entry.Index)
				part.Variables = append(part.Variables, c.whole.Variables[entry.Index])
				c.numbers[entry.Index] = int32(len(columns))
			}
			part.Rows.entries = append(part.Rows.entries, Entry{c.numbers[entry.Index] - 1, entry.Sign})
		}
		part.endRow(c.whole.Clauses[row])
	}
	for _, column := range columns {
		c.numbers[column] = 0
	}
	part.indexColumns()
	return part
}

// KeepRows returns the matrix with only these rows, and every column in its place.
func (m *Matrix) KeepRows(rows []int32) *Matrix {
	part := &Matrix{Rows: &Lines{starts: []int32{0}}, Variables: m.Variables}
	for _, row := range rows {
		part.Rows.entries = append(part.Rows.entries, m.Rows.At(int(row))...)
		part.endRow(m.Clauses[row])
	}
	part.indexColumns()
	return part
}

// Components returns the connected parts that remain without the removed rows
// and the dropped columns, smallest first. Either list may be nil.
func (m *Matrix) Components(removed, dropped []bool) []*Matrix {
	cutter := m.Cutter(dropped)
	seenRows, seenColumns := make([]bool, m.Rows.Len()), slices.Clone(cutter.dropped)
	copy(seenRows, removed)
	var components []*Matrix
	var rows []int32
	for first := range seenRows {
		if seenRows[first] {
			continue
		}
		rows = m.reach(append(rows[:0], int32(first)), seenRows, seenColumns)
		if len(rows) == m.Rows.Len() && !slices.Contains(dropped, true) {
			return []*Matrix{m}
		}
		slices.Sort(rows)
		components = append(components, cutter.Cut(rows))
	}
	slices.SortStableFunc(components, func(a, b *Matrix) int { return a.Rows.Len() - b.Rows.Len() })
	return components
}

// reach extends a list of one row by every unseen row connected to it.
func (m *Matrix) reach(rows []int32, seenRows, seenColumns []bool) []int32 {
	seenRows[rows[0]] = true
	for next := 0; next < len(rows); next++ {
		for _, entry := range m.Rows.At(int(rows[next])) {
			if seenColumns[entry.Index] {
				continue
			}
			seenColumns[entry.Index] = true
			for _, other := range m.Columns.At(int(entry.Index)) {
				if !seenRows[other.Index] {
					seenRows[other.Index] = true
					rows = append(rows, other.Index)
				}
			}
		}
	}
	return rows
}
