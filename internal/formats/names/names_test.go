package names

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/satcert/satcert/proofs/cnf"
)

func named(t rapid.TB, names ...string) *cnf.Formula {
	var text strings.Builder
	for index, name := range names {
		fmt.Fprintf(&text, "c %d %s\n", index+1, name)
	}
	formula, err := cnf.Read(strings.NewReader(fmt.Sprintf("%sp cnf %d 0\n", &text, len(names)+1)), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func TestLiterals(t *testing.T) {
	index := NewIndex(named(t, "Lamp", "Child seat", "red, or blue", "-O2", "!", "2048", "2", "Twin", "Twin", "x", "-x", "Lamp,x", "CONFIG_USB", "14", "Größe"))
	for list, wanted := range map[string]string{
		"Lamp, -3":              "[1 -3]",
		"!Child seat,16":        "[-2 16]",
		"Lamp,-red, or blue,x":  "[1 -3 10]",
		"-O2,--O2,!-O2":         "[4 -4 -4]",
		"!,!!":                  "[5 -5]",
		"2048,-2048,14,Größe":   "[6 -6 14 15]",
		"var:2,-var:7,!x":       "[2 -7 -10]",
		"2":                     `"2" is ambiguous; write var:2 (Child seat) or var:7 (2)`,
		"-Twin":                 `"-Twin" is ambiguous; write -var:8 (Twin) or -var:9 (Twin)`,
		"-x":                    `"-x" is ambiguous; write -var:10 (x) or var:11 (-x)`,
		"Lamp,x":                `"Lamp,x" is ambiguous: it is one name, and a list too; write var:12 for the name, or give the items apart`,
		"lamp":                  `no variable is named "lamp"; the nearest is "Lamp"`,
		"-usb":                  `no variable is named "usb"; the nearest is "CONFIG_USB"`,
		"17":                    "there is no variable 17; the formula has 16 variables",
		"0":                     "there is no variable 0; the formula has 16 variables",
		"-99999999999999999999": "there is no variable 99999999999999999999; the formula has 16 variables",
		"1 -3":                  `"1 -3" is not one literal; put commas between numbers`,
		"Lamp,":                 "an item is empty; give numbers or names with commas between",
	} {
		literals, err := index.Literals(list)
		actual := fmt.Sprint(literals)
		if err != nil {
			actual = err.Error()
		}
		if actual != wanted {
			t.Errorf("%q:\n got %s\nwant %s", list, actual, wanted)
		}
	}
}

func TestWhatToPassIsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfN(rapid.StringMatching(`(var:)?[-!,12a ]{0,3}`), 1, 6).Draw(t, "names")
		literals := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) cnf.Literal {
			return cnf.Variable(rapid.IntRange(1, len(names)).Draw(t, "variable")).Literal(rapid.Bool().Draw(t, "value"))
		}), 1, 4).Draw(t, "literals")
		index := NewIndex(named(t, names...))
		if read, err := index.Literals(index.spell(literals)); !slices.Equal(read, literals) {
			t.Fatalf("%s is read as %v: %v", index.spell(literals), read, err)
		}
	})
}
