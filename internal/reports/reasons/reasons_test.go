package reasons_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs/cnf"
)

var (
	feature   = regexp.MustCompile(`(not )?F(\d+)`)
	citedLine = regexp.MustCompile(`(?:^|; )lines? ([\d, and]+)`)
	step      = regexp.MustCompile(`^(?:With(?:out| neither) (.*?), )?(?:(.*?) (?:together )?(require|exclude)s? (?:its parent |its mandatory child )?(F\d+)|(F\d+) is (required|the root|ruled out)|There is a contradiction, whatever is chosen) \((.*)\)\.$`)
)

func literalsIn(text string) (literals []cnf.Literal) {
	for _, match := range feature.FindAllStringSubmatch(text, -1) {
		number, _ := strconv.Atoi(match[2])
		literals = append(literals, cnf.Variable(number+1).Literal(match[1] == ""))
	}
	return literals
}

// A reader follows a reason from its words alone, and evaluates the rules on the cited lines directly.
type reader struct {
	*testing.T
	formula *cnf.Formula
	model   *randommodel.Model
	left    []reasons.Line
	cases   int
}

// follow reads sentences at one depth, until they come to a contradiction.
func (r *reader) follow(depth int, known map[cnf.Literal]bool) {
	for isClash := false; ; {
		if len(r.left) == 0 || r.left[0].Depth != depth {
			r.Fatal("a case ends with no contradiction")
		}
		text := strings.TrimSpace(r.left[0].String())
		r.left = r.left[1:]
		switch parts := step.FindStringSubmatch(text); {
		case strings.HasPrefix(text, "In the case with "):
			l := literalsIn(text)[0]
			r.followCase(depth, known, l)
			if want := fmt.Sprintf("In the case without F%d:", l-1); r.left[0].Text != want {
				r.Fatalf("%q stands for %q", r.left[0].Text, want)
			}
			r.left = r.left[1:]
			r.followCase(depth, known, -l)
			return
		case parts != nil:
			then := r.checkStep(parts, known)
			if then == 0 {
				return
			}
			known[then], isClash = true, known[-then]
		case isClash && strings.Contains(text, "contradiction"):
			return
		default:
			r.Fatalf("%q does not follow", text)
		}
	}
}

func (r *reader) followCase(depth int, known map[cnf.Literal]bool, l cnf.Literal) {
	r.cases++
	known = maps.Clone(known)
	known[l] = true
	r.follow(depth+1, known)
}

func (r *reader) checkStep(parts []string, known map[cnf.Literal]bool) (then cnf.Literal) {
	given := literalsIn(parts[2])
	for _, l := range literalsIn(parts[1]) {
		given = append(given, -l)
	}
	if slices.ContainsFunc(given, func(l cnf.Literal) bool { return !known[l] }) {
		r.Fatalf("%q starts from what is not known", parts[0])
	}
	for _, l := range literalsIn(parts[4] + parts[5]) {
		if then = l; parts[3] == "exclude" || parts[6] == "ruled out" {
			then = -l
		}
		given = append(given, -then)
	}
	cited := r.rulesAt(parts[7])
	for product := range randommodel.Product(1) << len(r.model.Features) {
		isFalse := func(l cnf.Literal) bool { return product.Has(int(l.Variable())-1) != (l > 0) }
		isBroken := func(holds func(randommodel.Product) bool) bool { return !holds(product) }
		if !slices.ContainsFunc(given, isFalse) && !slices.ContainsFunc(cited, isBroken) {
			r.Fatalf("%q is false of the features %b", parts[0], product)
		}
	}
	return then
}

func (r *reader) rulesAt(citation string) (cited []func(randommodel.Product) bool) {
	var lines []string
	for _, match := range citedLine.FindAllStringSubmatch(citation, -1) {
		lines = append(lines, strings.Fields(strings.ReplaceAll(match[1], ",", ""))...)
	}
	for index, holds := range r.model.Rules() {
		if slices.Contains(lines, strconv.Itoa(rules.At(r.formula, cnf.ClauseID(index+1)).Line)) {
			cited = append(cited, holds)
		}
	}
	return cited
}

func TestEverySentenceFollowsFromTheLinesThatItCites(t *testing.T) {
	told, cases := 0, 0
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 26))
		model := randommodel.New(random, randommodel.Options{Features: 4 + random.IntN(5), Constraints: 1 + random.IntN(4), Depth: 3})
		formula := randommodel.Read(t, "m.uvl", model.UVL())
		for range 4 {
			l := cnf.Variable(1 + random.IntN(len(model.Features))).Literal(random.IntN(3) > 0)
			assumed, _ := formula.WithAssumptions(l)
			core, _, err := cores.Minimal(assumed, rules.Grouping(assumed), budget.New(t.Context(), budget.Unlimited))
			if err != nil {
				t.Fatal(err)
			}
			if core == nil {
				continue
			}
			r := &reader{T: t, formula: assumed, model: model, left: reasons.NewTeller(assumed).Core(core.Clauses)}
			known := map[cnf.Literal]bool{}
			if len(r.left) > 0 && strings.HasPrefix(r.left[0].Text, "Suppose") {
				known[l] = slices.Equal(literalsIn(r.left[0].Text), []cnf.Literal{l})
				r.left = r.left[1:]
			}
			r.follow(0, known)
			told, cases = told+1, cases+r.cases
		}
	}
	if told < 200 || cases < 20 {
		t.Errorf("only %d reasons with %d cases were read", told, cases)
	}
}
