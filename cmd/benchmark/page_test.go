package main

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestTargetsAreJudgedInTheRightDirection(t *testing.T) {
	var p page
	for _, test := range []struct {
		ours, theirs time.Duration
		goal         target
		want         line
	}{
		{10, 410, faster(40), line{"41.0× faster", "40× faster", "met"}},
		{10, 390, faster(40), line{"39.0× faster", "40× faster", "**missed**"}},
		{29, 10, slower(3), line{"2.90× slower", "at most 3× slower", "met"}},
		{11, 10, noSlower, line{"1.10× slower", "no slower", "**missed**"}},
		{11, 10, noTarget, line{"1.10× slower", "none", unknown}},
		{11, 0, noSlower, line{unknown, "no slower", "the peer is not installed"}},
	} {
		got := p.compare("work", figure{time: test.ours}, "peer", figure{time: test.theirs}, test.goal)
		if len(got) != len(comparisonHeader) || !slices.Equal(got[len(got)-3:], test.want) {
			t.Errorf("got %q, want it to end in %q", got, test.want)
		}
	}
	if got := p.bound(25, 10, 2); got[2] != "**missed**" {
		t.Errorf("2.5 against at most 2 gave %q", got)
	}
	if got := p.bound(0, 10, 2); got[2] != "not measured" {
		t.Errorf("an unknown figure gave %q", got)
	}
	if p.met != 2 || p.missed != 3 {
		t.Errorf("counted %d met and %d missed, want 2 and 3", p.met, p.missed)
	}
}

func TestCrossing(t *testing.T) {
	if density, crosses := crossing([]point{{1, 1}, {2, 0.6}, {3, 0.2}}); !crosses || math.Abs(density-2.25) > 1e-9 {
		t.Errorf("got %v, %v, want 2.25", density, crosses)
	}
	if _, crosses := crossing([]point{{1, 1}, {2, 0.6}}); crosses {
		t.Error("a curve that stays above a half crosses it")
	}
}

func TestPlotSpansItsArea(t *testing.T) {
	var picture struct {
		Curve struct {
			Points string `xml:"points,attr"`
		} `xml:"polyline"`
	}
	err := xml.Unmarshal(plot([]curve{{name: "a < b", points: []point{{1.5, 1}, {2.1, 0}}}}), &picture)
	if want := "70.0,56.0 696.0,344.0 "; err != nil || picture.Curve.Points != want {
		t.Errorf("got %q, %v, want %q", picture.Curve.Points, err, want)
	}
}

func TestATableCanLeaveOutItsTargets(t *testing.T) {
	var text strings.Builder
	p := page{output: &text, noTargets: true}
	p.table(line{"Work", "Target", "Result", "Time"}, []line{{"count", "1 s", "met", "2 ms"}})
	if want := "| Work | Time |\n| --- | --- |\n| count | 2 ms |\n\n"; text.String() != want {
		t.Errorf("got %q", &text)
	}
}
