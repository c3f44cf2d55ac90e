package linear

import (
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A remainder is a matrix less some rows and columns.
type remainder struct {
	*sparse.Matrix
	removed, dropped []bool
}

// simplify takes out the removed rows, which may be nil, the layers found so far,
// and whatever needs no arithmetic. It returns the components that are left. It
// takes linear time and spends no budget.
func (r *reducer) simplify(m *sparse.Matrix, removed []bool) ([]*sparse.Matrix, error) {
	if removed == nil {
		removed = make([]bool, m.Rows.Len())
	}
	rest := remainder{m, removed, make([]bool, m.Columns.Len())}
	for row, id := range m.Clauses {
		removed[row] = removed[row] || r.inKernel[id]
	}
	for column, variable := range m.Variables {
		rest.dropped[column] = r.fixed[variable]
	}
	if err := r.fixOpposedUnits(rest); err != nil {
		return nil, err
	}
	r.removePure(rest)
	return m.Components(rest.removed, rest.dropped), nil
}

// side numbers the signs -1 and 1 as 0 and 1.
func side(sign int32) int { return int(sign+1) / 2 }

// fixOpposedUnits makes a layer of each two rows that hold only x and only ¬x,
// which can leave further rows with one entry. Rows left with none come last.
func (r *reducer) fixOpposedUnits(rest remainder) error {
	lengths := make([]int32, rest.Rows.Len())
	var units []int32
	for row := range lengths {
		for _, entry := range rest.Rows.At(row) {
			if !rest.dropped[entry.Index] {
				lengths[row]++
			}
		}
		if lengths[row] == 1 && !rest.removed[row] {
			units = append(units, int32(row))
		}
	}
	bounds := make([][2]cnf.ClauseID, rest.Columns.Len()) // a unit of each sign, or 0
	for next := 0; next < len(units); next++ {
		for _, entry := range rest.Rows.At(int(units[next])) {
			if rest.dropped[entry.Index] {
				continue
			}
			bound := &bounds[entry.Index]
			bound[side(entry.Sign)] = rest.Clauses[units[next]]
			if bound[side(-entry.Sign)] == 0 {
				break
			}
			if err := r.addLayer(opposedLayer(rest.Variables[entry.Index], bound[0], bound[1])); err != nil {
				return err
			}
			rest.dropped[entry.Index] = true
			for _, holder := range rest.Columns.At(int(entry.Index)) {
				lengths[holder.Index]--
				if lengths[holder.Index] == 1 && !rest.removed[holder.Index] {
					units = append(units, holder.Index)
				}
			}
		}
	}
	return r.keepEmptyRows(rest, lengths)
}

func (r *reducer) keepEmptyRows(rest remainder, lengths []int32) error {
	var empty []cnf.ClauseID
	for row, length := range lengths {
		if length > 0 || rest.removed[row] {
			continue
		}
		rest.removed[row] = true
		if !r.inKernel[rest.Clauses[row]] {
			empty = append(empty, rest.Clauses[row])
		}
	}
	if len(empty) == 0 {
		return nil
	}
	if r.stopAtCore {
		empty = empty[:1]
	}
	return r.addLayer(layer{clauses: empty, multipliers: exact.Ones(len(empty))})
}

// removePure makes one autarky of all pure literals, and repeats until none is left.
func (r *reducer) removePure(rest remainder) {
	counts := make([][2]int32, rest.Columns.Len())
	var candidates []int32
	for column := range counts {
		for _, holder := range rest.Columns.At(column) {
			if !rest.removed[holder.Index] {
				counts[column][side(holder.Sign)]++
			}
		}
		candidates = append(candidates, int32(column))
	}
	for len(candidates) > 0 {
		var autarky certificate.LinearAutarky
		var pure []int32
		for _, column := range candidates {
			if count := counts[column]; !rest.dropped[column] && (count[0] == 0) != (count[1] == 0) {
				autarky = append(autarky, certificate.Weight{Literal: rest.Variables[column].Literal(count[1] > 0), Weight: "1"})
				pure = append(pure, column)
			}
		}
		if len(autarky) > 0 && !r.probing {
			r.autarkies = append(r.autarkies, sortedByVariable(autarky))
		}
		candidates = candidates[:0]
		for _, column := range pure {
			candidates = rest.removeHolders(column, counts, candidates)
		}
	}
}

// removeHolders removes a column's rows, and lists the columns that lose a sign.
func (rest remainder) removeHolders(column int32, counts [][2]int32, changed []int32) []int32 {
	for _, holder := range rest.Columns.At(int(column)) {
		if rest.removed[holder.Index] {
			continue
		}
		rest.removed[holder.Index] = true
		for _, entry := range rest.Rows.At(int(holder.Index)) {
			count := &counts[entry.Index][side(entry.Sign)]
			*count--
			if *count == 0 {
				changed = append(changed, entry.Index)
			}
		}
	}
	return changed
}
