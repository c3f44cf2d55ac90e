package golden_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestForgeriesAreNotAccepted(t *testing.T) {
	for _, v := range readVectors(t, "forged") {
		switch actual := v.judge(); {
		case strings.HasPrefix(actual, "accepted"):
			t.Errorf("%s: A FORGERY IS ACCEPTED\n%s", v.title(), v.why)
		case actual != v.outcome:
			t.Errorf("%s:\n got %s\nwant %s", v.title(), actual, v.outcome)
		case v.why == "":
			t.Errorf("%s: the formula has no comment that says what is wrong", v.title())
		}
	}
}

func TestEveryRuleHasAForgery(t *testing.T) {
	vectors := readVectors(t, "forged")
	for _, method := range namesInSource(t, "proofs/internal/*/*.go", `(?m)^func \(\w+ \*View\) ([A-Z]\w*)\([^()]*\) error `) {
		rule := strings.ToLower(regexp.MustCompile(`\B[A-Z]`).ReplaceAllString(method, "-$0"))
		// This edit takes no argument, so its forgeries are rejected by the rule after it.
		cannotReject := rule == "add-complements"
		rejects := func(v vector) bool {
			return v.archive == rule && (cannotReject || strings.Contains(v.outcome, " "+rule+": "))
		}
		if !slices.ContainsFunc(vectors, rejects) {
			t.Errorf("golden/forged/%s.txtar needs a forgery that this rule rejects", rule)
		}
	}
}
