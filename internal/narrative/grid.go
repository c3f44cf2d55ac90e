package narrative

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

const mostGridRows = 24

// The values of a variable in a model or a cube.
const (
	isTrue   = 't'
	isFalse  = 'f'
	isEither = '-'
)

var gridCells = map[byte]cell{isTrue: {Text: "●", Style: positive}, isFalse: {Text: "○", Style: negative}, isEither: {Text: "–", Style: faint}}

// A grid holds the first models or cubes of any kind of certificate, as its columns.
type grid struct {
	variables []cnf.Variable
	columns   [][]byte
}

// newGrid returns a grid over those variables of the projection that are to be seen.
func (w wording) newGrid(projection []cnf.Variable) *grid {
	return &grid{variables: names.Shown(w.formula, lists.Shown(w.formula.Variables(), projection))}
}

// add takes a checked model or cube, unless the grid is full.
func (g *grid) add(literals []cnf.Literal) {
	if len(g.columns) == mostModels {
		return
	}
	column := slices.Repeat([]byte{isEither}, len(g.variables))
	for _, l := range literals {
		if row, isShown := slices.BinarySearch(g.variables, l.Variable()); isShown && l > 0 {
			column[row] = isTrue
		} else if isShown {
			column[row] = isFalse
		}
	}
	g.columns = append(g.columns, column)
}

// A gridRow is the variables that have the same value in each column.
type gridRow struct {
	values    string
	variables []cnf.Variable
}

// rows returns the rows that tell columns apart, and by value the variables that do not.
func (g *grid) rows() (varying []*gridRow, constant map[byte][]cnf.Variable) {
	constant = map[byte][]cnf.Variable{}
	byValues, values := map[string]*gridRow{}, make([]byte, len(g.columns))
	for place, variable := range g.variables {
		for index, column := range g.columns {
			values[index] = column[place]
		}
		if slices.Min(values) == slices.Max(values) {
			constant[values[0]] = append(constant[values[0]], variable)
			continue
		}
		row := byValues[string(values)]
		if row == nil {
			row = &gridRow{values: string(values)}
			byValues[row.values], varying = row, append(varying, row)
		}
		row.variables = append(row.variables, variable)
	}
	return varying, constant
}

// changes counts the columns that differ from the one before.
func (r *gridRow) changes() (count int) {
	for index := 1; index < len(r.values); index++ {
		if r.values[index] != r.values[index-1] {
			count++
		}
	}
	return count
}

// gridFigures shows a grid that has the first of so many models or cubes: a row for each
// way in which they differ, and then what they have in common.
func (w wording) gridFigures(g *grid, count int, noun string) (figures []figure) {
	if len(g.columns) == 0 {
		return nil
	}
	varying, constant := g.rows()
	if varying != nil {
		figures = append(figures, w.differences(varying, noun))
	}
	where := fmt.Sprintf("in all of these %d %ss", len(g.columns), noun)
	if len(g.columns) == 1 {
		where = "in this " + noun
	}
	for _, value := range []struct {
		value byte
		word  string
	}{{isTrue, capital(w.the.on)}, {isFalse, capital(w.the.off)}, {isEither, "Left open"}} {
		if variables := constant[value.value]; variables != nil {
			f := w.namesFigure(variables, mostGridRows, gridCells[value.value].Style)
			figures = append(figures, f.titled(value.word+" "+where))
		}
	}
	if figures != nil {
		figures[0].Cut = strings.TrimSpace(firstOf(len(g.columns), count, noun) + " " + figures[0].Cut)
	}
	return figures
}

func (w wording) differences(rows []*gridRow, noun string) figure {
	f := figure{Table: &table{Header: []string{""}, Dense: true}}
	f.Caption = w.phrase("Each column is a %s: ● means {true}, and ○ means {false}.", noun)
	if slices.ContainsFunc(rows, func(row *gridRow) bool { return strings.ContainsRune(row.values, isEither) }) {
		f.Caption = w.phrase("Each column is a %s: ● means {true}, ○ means {false}, and – means that either value will do.", noun)
	}
	if len(rows) > mostGridRows {
		f.Cut = fmt.Sprintf("Of the %[2]s, only the %[1]d that change most often are shown.", mostGridRows, words.Count(len(rows), "different row"))
		slices.SortStableFunc(rows, func(a, b *gridRow) int { return b.changes() - a.changes() })
		rows = rows[:mostGridRows]
		slices.SortFunc(rows, func(a, b *gridRow) int { return cmp.Compare(a.variables[0], b.variables[0]) })
	}
	if slices.ContainsFunc(rows, func(row *gridRow) bool { return len(row.variables) > 1 }) {
		f.Caption += w.phrase(" Where several {variable}s have the same value in every column, they share a row.")
	}
	for column := range len(rows[0].values) {
		f.Table.Header = append(f.Table.Header, plain(column+1))
	}
	for _, row := range rows {
		label := cell{
			Text:   listSome(head(row.variables, 2), len(row.variables), func(variable cnf.Variable) string { return w.label(variable.Literal(true)) }),
			Detail: listSome(head(row.variables, mostChips), len(row.variables), w.variable),
		}
		f.Table.Rows = append(f.Table.Rows, append([]cell{label}, each([]byte(row.values), func(value byte) cell { return gridCells[value] })...))
	}
	return f
}

// namesFigure shows up to so many variables by name.
func (w wording) namesFigure(variables []cnf.Variable, most int, look style) figure {
	return figure{Cut: firstOf(most, len(variables), w.the.variable), Chips: each(head(variables, most), func(variable cnf.Variable) chip {
		return chip{Text: w.label(variable.Literal(true)), Detail: w.variable(variable), Style: look}
	})}
}
