package narrative

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// recordsFigure draws a list of any struct as a table, so that a witness's new type needs
// no figure of its own.
func (w wording) recordsFigure(records reflect.Value) figure {
	element := records.Type().Elem()
	var titles []string
	for field := range element.Fields() {
		titles = append(titles, field.Name)
	}
	t := newTable(titles...)
	for index := range min(records.Len(), mostRows) {
		var cells []string
		for _, content := range records.Index(index).Fields() {
			cells = append(cells, w.recordCell(content.Interface()))
		}
		t.row(cells...)
	}
	return figure{Table: t, Cut: firstOf(mostRows, records.Len(), strings.ToLower(element.Name()))}
}

func (w wording) recordCell(content any) string {
	switch items := content.(type) {
	case []cnf.ClauseID:
		return list(items, plain)
	case []cnf.Literal:
		return list(items, w.label)
	case []cnf.Variable:
		return list(items, func(variable cnf.Variable) string { return w.label(variable.Literal(true)) })
	case []certificate.Pair:
		return list(items, func(pair certificate.Pair) string {
			return fmt.Sprintf("clause %d has %s", pair.Clause, w.label(pair.Literal))
		})
	}
	return shorten(fmt.Sprint(content), longestReason)
}
