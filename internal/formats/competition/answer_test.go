package competition

import (
	"math/big"
	"testing"
)

// The logarithms are those of Python's decimal module, at 100 digits.
func TestEveryDigitOfTheEstimateIsRight(t *testing.T) {
	for text, want := range map[string]string{
		"3":     "log10-estimate 0.477121254719662",
		"1000":  "log10-estimate 3",
		"1":     "log10-estimate 0",
		"11/25": "log10-estimate -0.356547323513813",
		"-7/3":  "neglog10-estimate 0.367976785294594",
		"1000000000000000000000000000000000000000000000000001/1000000000000000000000000000000000000000000000000000": "log10-estimate 4.34294481903252e-52",
		"999999999/1000000000": "log10-estimate -4.34294482120399e-10",
		"7e400":                "log10-estimate 400.845098040014",
		"3e-400":               "log10-estimate -399.52287874528",
	} {
		number, _ := new(big.Rat).SetString(text)
		if got := estimate(number); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
