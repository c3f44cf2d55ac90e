package sheet

import (
	"math/big"
	"strings"
	"testing"
)

func TestTextIsMarkedOnlyWhereItWouldChange(t *testing.T) {
	for _, text := range []string{"=A1", " +x", "-x", "@x", "＝1", `"=1`, "3/4", "1-2", "1.5", "12:30", "2024-01-02", "MARCH1", "Sep-2", "3. Mai", "1 ноя", "5月1日", "9 am"} {
		if got := Text(text); got != "'"+text {
			t.Errorf("%q is written %q", text, got)
		}
	}
	for _, text := range []string{"", "Lamp", "x1", "12", "Marker1", "May", "a-b", "1.cnf", "Twin (3)", "a;b", "y;=1+1"} {
		if got := Text(text); got != text {
			t.Errorf("%q is written %q", text, got)
		}
	}
}

func TestNoCellIsAFormulaWhereSemicolonsPartThem(t *testing.T) {
	line := string(AppendRow(nil, "7", Text("a;=1+1;3/4;b"), Text("c;=cmd|'x"), Text("d;=1&"), Text(`say "e"`)))
	if want := `7,"a;'=1+1;'3/4;b","c;'=cmd|'x","d;'=1&","say ""e"""` + "\n"; line != want {
		t.Errorf("got %s", line)
	}
}

func TestNumbersKeepTheirValues(t *testing.T) {
	for _, row := range [][3]string{
		{"3", "3", "3"},
		{"0", "0", "0"},
		{"3/4", "300000/400000", "0.75"},
		{"3/2", "300000/200000", "15e-1"},
		{"-3/2", "'-3/2", "-15e-1"},
		{"1/3000000", "1/3000000", "333333333333333e-21"},
		{"12e30", "12" + strings.Repeat("0", 30), "12e30"},
	} {
		number, _ := new(big.Rat).SetString(row[0])
		if fraction, decimal := Fraction(number), Decimal(number); fraction != row[1] || decimal != row[2] {
			t.Errorf("%s is written %s and %s", row[0], fraction, decimal)
		}
	}
}
