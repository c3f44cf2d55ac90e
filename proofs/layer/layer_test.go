package layer_test

import (
	"testing"

	"github.com/satcert/satcert/proofs/layer"
)

func TestAClauseTakesOneTag(t *testing.T) {
	var dialect layer.Dialect
	if !dialect.Take(layer.Tag{Clause: 1}) || dialect.Take(layer.Tag{Clause: 1}) || !dialect.Take(layer.Tag{Clause: 2}) {
		t.Errorf("the tags are %v", dialect.Tags)
	}
}

func TestATallyNeverReplacesAnother(t *testing.T) {
	l := layer.Layer[int32, int32]{Names: map[int32]string{3: "clauses follow"}}
	if l.AddName(layer.Naming{Literal: 3, Text: "variables"}) {
		t.Errorf("the names are %v", l.Names)
	}
}

func TestAFormulaFromNoFileHasNoLinesAndNoParts(t *testing.T) {
	l := layer.Layer[int32, int32]{Own: 1, Clauses: 1}
	if line, part := l.Rule(1).Line, l.Part(1); line != 0 || part != "" {
		t.Errorf("the line is %d and the part %q", line, part)
	}
}
