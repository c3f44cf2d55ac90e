package cnf_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestWeights(t *testing.T) {
	const notANumber = " is not a number such as 0.25, 1/4 or 2.5e-1"
	for lines, want := range map[string]string{
		"c p weight 1 0.1 0\nC  P\tWEIGHT -1 9e-1": "[{2 1 1/10} {3 -1 9/10}]",
		"c p weight 2 010/3 0\nc p weight 2 -.5 0": "[{2 2 10/3} {3 2 -1/2}]",
		"c p weight 1 0":         "[{2 1 0/1}]",
		"c p weight 1 0 0":       "[{2 1 0/1}]",
		"c p weight 1":           `f.cnf:2: a weight line must read "c p weight LITERAL WEIGHT 0"`,
		"c p weight 1 0.5 0.5 0": `f.cnf:2: a weight line must read "c p weight LITERAL WEIGHT 0"`,
		"c p weight 3 1 0":       `f.cnf:2: the weight is for "3", which is not a literal of the formula`,
		"c p weight 1 0,5 0":     `f.cnf:2: the weight "0,5"` + notANumber,
		"c p weight 1 0x10 0":    `f.cnf:2: the weight "0x10"` + notANumber,
		"c p weight 1 1/0 0":     `f.cnf:2: the weight "1/0"` + notANumber,
		"c p weight 1 x/2 0":     `f.cnf:2: the weight "x/2"` + notANumber,
		"c p weight 1 1/x 0":     `f.cnf:2: the weight "1/x"` + notANumber,
		"c p weight 1 1e99999 0": `f.cnf:2: the weight "1e99999"` + notANumber,
		"w 1 0.3":                `f.cnf:2: tools read "w" lines in different ways; write "c p weight LITERAL WEIGHT 0" for each literal`,
	} {
		formula := mustRead(t, "p cnf 2 1\n"+lines+"\n1 2 0\n")
		weights, err := formula.Weights()
		got := fmt.Sprint(weights)
		if err != nil {
			got = err.Error()
		}
		if got != want || !formula.Weighted() {
			t.Errorf("%q: got %s, want %s", lines, got, want)
		}
	}
}

func TestMultiplier(t *testing.T) {
	long := strings.Repeat("7", 1000)
	for line, want := range map[string]string{
		"c MUST MULTIPLY BY 8 0":                     "8/1",
		"c must  multiply by 2**10":                  "1024/1",
		"c MUST MULTIPLY BY 0":                       "0/1",
		"c MUST MULTIPLY BY 3/4 0":                   "3/4",
		"c MUST MULTIPLY BY " + long + " 0":          long + "/1",
		"c must multiply by hand":                    "<nil>",
		"c MUST MULTIPLY BY 2**x":                    `f.cnf:2: the multiplier "2**x" is not a number such as 8 or 2**3`,
		"c MUST MULTIPLY BY 2\nc MUST MULTIPLY BY 2": "f.cnf:3: a second multiplier; the first is on line 2",
	} {
		multiplier, err := mustRead(t, "p cnf 1 0\n"+line).Multiplier()
		got := fmt.Sprint(multiplier)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", line, got, want)
		}
	}
}
