package narrative

import (
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// certificatesOf returns one certificate of each kind that a plain formula has.
func certificatesOf(formula *cnf.Formula) []string {
	ctx := context.Background()
	texts := []string{
		classify(formula), enumerate(formula, certify.EnumerateOptions{}), enumerate(formula, certify.EnumerateOptions{Limit: 2, Cubes: true}),
		encode(must(certify.Solve(ctx, formula, certify.SolveOptions{}))), encode(must(certify.MinimalCore(ctx, formula))),
	}
	for _, system := range []certificate.AutarkySystem{"pure", "matching", "balanced-linear", "linear", "full"} {
		texts = append(texts, encode(must(certify.Reduce(ctx, formula, system, certify.ReduceOptions{}))))
	}
	return texts
}

var unfilled = regexp.MustCompile(`\{(formula|variable|model|true|false)\}`)

func checkLayout(t *testing.T, d *drawing) {
	t.Helper()
	for index, a := range d.Boxes {
		if a.X < 0 || a.Y < 0 || a.Right() > d.Width || a.bottom() > d.Height || textWidth(a.Text) > a.Width {
			t.Errorf("%+v does not fit in %d by %d", a, d.Width, d.Height)
		}
		for _, b := range d.Boxes[:index] {
			if a.X < b.Right() && b.X < a.Right() && a.Y < b.bottom() && b.Y < a.bottom() {
				t.Errorf("%+v overlaps %+v", a, b)
			}
		}
	}
}

func TestRandomCertificatesAreDrawnCleanlyAndAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		formula := randomFormula(random, 1+random.IntN(9), random.IntN(24), 1+random.IntN(4))
		for _, text := range certificatesOf(formula) {
			e, again := explain(formula, text), explain(formula, text)
			if e.Verdict.Check != nil || len(e.Sections) == 0 {
				t.Fatalf("%s\n%s", text, written(e.WriteText))
			}
			all := written(e.WriteText) + written(e.WriteHTML) + written(e.WriteDOT)
			if all != written(again.WriteText)+written(again.WriteHTML)+written(again.WriteDOT) {
				t.Errorf("two runs differ on %s", text)
			}
			if strings.Contains(all, "%!") || unfilled.MatchString(all) || strings.Contains(all, "ZgotmplZ") || strings.Contains(all, "cannot be described") {
				t.Errorf("a template failed:\n%s", all)
			}
			for _, s := range e.Sections {
				for _, f := range s.Figures {
					if f.Drawing != nil {
						checkLayout(t, f.Drawing)
					}
				}
			}
		}
	}
}

// edgesOf lists the edges of a figure by their boxes' texts.
func edgesOf(f figure) []string {
	return each(f.Drawing.Edges, func(e edge) string {
		return fmt.Sprintf("%s | %s | %s", f.Drawing.Boxes[e.From].Text, e.Style, f.Drawing.Boxes[e.To].Text)
	})
}

func TestDrawingsFollowTheTypesOfFields(t *testing.T) {
	w := newWording(parse("p cnf 3 5\n1 0\n-1 2 0\n-1 -2 0\n1 -2 0\n1 3 0\n"))
	pairs := func(numbers ...int) (pairs []certificate.Pair) {
		for pair := range slices.Chunk(numbers, 2) {
			pairs = append(pairs, certificate.Pair{Clause: cnf.ClauseID(pair[0]), Literal: cnf.Literal(pair[1])})
		}
		return pairs
	}
	for _, test := range []struct {
		witness certificate.Witness
		want    []string
	}{
		{certificate.HornConflict{Trace: pairs(1, 1, 2, 2), Conflict: 3},
			[]string{"x1 | ordinary | x2", "x1 | ordinary | ✗ conflict", "x2 | ordinary | ✗ conflict"}},
		{certificate.MatchedMatching{Matching: pairs(2, 2, 5, 1)},
			[]string{"2: ¬x1 ∨ x2 | negated | x1", "2: ¬x1 ∨ x2 | chosen | x2", "5: x1 ∨ x3 | chosen | x1", "5: x1 ∨ x3 | ordinary | x3"}},
		{certificate.MatchedMatching{Matching: pairs(1, 1)}, []string{"1: x1 | chosen | x1"}},
		{certificate.MatchedHallViolator{Violator: []cnf.ClauseID{1, 3}},
			[]string{"1: x1 | ordinary | x1", "3: ¬x1 ∨ ¬x2 | negated | x1", "3: ¬x1 ∨ ¬x2 | negated | x2"}},
		{certificate.TwoCNFCycle{Paths: []certificate.Chain{{From: 1, Links: pairs(2, 2, 3, -1)}, {From: -1, Links: pairs(1, 1)}}},
			[]string{"x1 | ordinary | x2", "x2 | ordinary | ¬x1", "¬x1 | ordinary | x1"}},
	} {
		got := edgesOf(w.witnessFigures(test.witness)[0])
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(test.want))) {
			t.Errorf("%T: got %q", test.witness, got)
		}
	}
	weights := w.fieldFigures("weights", reflect.ValueOf([]certificate.LinearAutarky{{{Literal: 1, Weight: "4"}, {Literal: -2, Weight: "1"}}}), 0)[0].Table.Rows
	if weights[0][2].Bar != 100 || weights[1][2].Bar != 25 || weights[1][1].Text != "¬x2" {
		t.Errorf("weights: %+v", weights)
	}
}

func TestALongCycleKeepsItsEnds(t *testing.T) {
	const length = 500
	text := "1 0\n"
	for variable := 1; variable < length; variable++ {
		text += fmt.Sprintf("-%d %d 0\n", variable, variable+1)
	}
	formula := parse(fmt.Sprintf("p cnf %d %d\n%s-%d -1 0\n", length, length+1, text, length))
	page := written(explain(formula, classify(formula)).WriteHTML)
	expect(t, page, "links not drawn", "and back", "Only the last 12 of 500 steps", "Only the first 12 of 501 clauses")
	if len(page) > 200_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestTheMapTakesAnyClasses(t *testing.T) {
	all := append([]classes.Class{
		{Name: "below-a-diamond", Implies: []certificate.ClassName{"horn", "dual-horn", "satisfiable"}},
		{Name: "alone"},
	}, classes.All()...)
	d := drawClasses(all, map[certificate.ClassName]certificate.Answer{"alone": certificate.Yes})
	checkLayout(t, d)
	expect(t, strings.Join(edgesOf(figure{Drawing: d}), "\n"), "below-a-diamond | ordinary | satisfiable", "horn | ordinary | renamable-horn")
	for _, e := range d.Edges {
		if e.Path != "" && d.Boxes[e.From].Right() >= d.Boxes[e.To].X {
			t.Errorf("the arrow from %s points left", d.Boxes[e.From].Text)
		}
	}
	if d.Boxes[0].Note != "not tested" || d.Boxes[1].Note != "✓ yes" {
		t.Errorf("got %+v", d.Boxes[:2])
	}
}

// parseMarkup returns the names of a page's elements and attributes, and its text.
func parseMarkup(t *testing.T, page string) (structure []string, text string) {
	decoder := xml.NewDecoder(strings.NewReader(page))
	decoder.Strict, decoder.AutoClose, decoder.Entity = false, xml.HTMLAutoClose, xml.HTMLEntity
	var words strings.Builder
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return structure, words.String()
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			structure = append(structure, token.Name.Local)
			for _, attribute := range token.Attr {
				structure = append(structure, attribute.Name.Local)
			}
		case xml.CharData:
			words.Write(token)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const clauses = "p cnf 3 4\n1 2 3 0\n-1 -2 -3 0\n1 -2 0\n-1 3 0\n"
	for name, shown := range map[string]string{
		`</text><script>`:                   `</text><script>`,
		`"onload="x'&lt;`:                   `"onload="x'&lt;`,
		`\N"];a->b[x="\`:                    `\N"];a->b[x="\`,
		"\x1b[2J\a\x00":                     `\x1b[2J\a\x00`,
		"\u202e\u009b":                      `\u202e\u009b`,
		"{model}":                           "{model}",
		"{{.}}%s変数":                         "{{.}}%s変数",
		strings.Repeat("W", 50_000) + "end": "…WWWWW",
	} {
		formula := parse(fmt.Sprintf("c 1 %s\nc 2 %[1]s\nc 3 %[1]s\n%s", name, clauses))
		for index, certificateText := range certificatesOf(formula)[:4] {
			e := must(Read(t.Context(), verdicts.Request{Formula: formula}, strings.NewReader(certificateText), Names{name + "\n\xff", name}, proofs.Options{}))
			text, page, graph := written(e.WriteText), written(e.WriteHTML), written(e.WriteDOT)
			for _, output := range []string{text, page, graph} {
				if !utf8.ValidString(output) || len(output) > 200_000 || strings.ContainsFunc(output, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
					t.Errorf("%.20q: the output is too long or not printable: %.2000q", name, output)
				}
			}
			structure, pageText := parseMarkup(t, page)
			for _, forbidden := range []string{"script", "onload", "src", "link"} {
				if slices.Contains(structure, forbidden) {
					t.Errorf("%q: the page has %s", name, forbidden)
				}
			}
			for _, output := range []string{text, pageText} {
				if strings.Count(output, shown) < 3 { // the two files and a variable
					t.Errorf("%.20q is not shown as %q in:\n%s", name, shown, output)
				}
			}
			if index == 1 {
				t.Run("dot", func(t *testing.T) { checkDOT(t, e, shown) })
			}
		}
	}
}

func checkDOT(t *testing.T, e *Explanation, shown string) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	command := exec.Command("dot", "-Tsvg")
	command.Stdin = strings.NewReader(written(e.WriteDOT))
	picture := string(must(command.CombinedOutput()))
	_, text := parseMarkup(t, picture)
	f, _ := e.firstDrawing()
	if strings.Count(picture, `class="node"`) != len(f.Drawing.Boxes) || strings.Count(text, shown) < 3 || strings.Contains(picture, "Warning") {
		t.Errorf("expected %d nodes and %q in:\n%s", len(f.Drawing.Boxes), shown, picture)
	}
}
