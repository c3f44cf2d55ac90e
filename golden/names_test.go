package golden_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/satcert/satcert/proofs/cnf"
)

func TestFrozenNames(t *testing.T) {
	archive, err := txtar.ParseFile("names.txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatal("there are no vectors:", err)
	}
	for index := 0; index < len(archive.Files); index += 2 {
		source, want := archive.Files[index], archive.Files[index+1]
		formula, err := cnf.Read(bytes.NewReader(source.Data), cnf.ReadOptions{Name: source.Name})
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
			if formula.Layer().IsHelper(variable) {
				fmt.Fprintf(&got, "%d %q helper\n", variable, formula.Name(variable))
			} else if formula.Name(variable) != "" {
				fmt.Fprintf(&got, "%d %q\n", variable, formula.Name(variable))
			}
		}
		if got.String() != string(want.Data) {
			t.Errorf("%s has the names\n%s", source.Name, &got)
		}
	}
}
