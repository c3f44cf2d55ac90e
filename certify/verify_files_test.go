package certify_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A request is a random file with its flags. Brute force answers it from these fields alone.
type request struct {
	// body is DIMACS, which may have helpers, or GCNF.
	body           string
	own, variables int
	// groups has the group of each clause of GCNF.
	groups []int

	names        []string
	projection   []int // nil for none
	weights      map[int][2]*big.Rat
	multiplier   int
	marked       int // a variable that the file calls a helper, or 0
	hidden       int // likewise one that the user hides
	assumed      []cnf.Literal
	noProjection bool
}

func newRequest(t *testing.T, random *rand.Rand, isWeighted bool) request {
	r := request{own: 2 + random.IntN(3)}
	r.variables = r.own
	switch random.IntN(4) {
	case 0:
		r.body = fmt.Sprintf("p cnf %d 4\n%s", r.own, strings.Join(r.clauses(random), ""))
	case 1:
		r.body = fmt.Sprintf("p gcnf %d 4 3\n", r.own)
		for _, clause := range r.clauses(random) {
			r.groups = append(r.groups, random.IntN(4))
			r.body += fmt.Sprintf("{%d} %s", r.groups[len(r.groups)-1], clause)
		}
	default:
		r.translate(t, random)
	}
	for each := range aspects {
		if random.IntN(4) == 0 || each == ofWeights && isWeighted {
			r = r.with(random, each)
		}
	}
	return r
}

func (r request) literal(random *rand.Rand) cnf.Literal {
	return cnf.Variable(1 + random.IntN(r.own)).Literal(random.IntN(2) == 0)
}

func (r request) clauses(random *rand.Rand) (lines []string) {
	for range 4 {
		line := fmt.Sprintf("%d 0\n", r.literal(random))
		if random.IntN(3) > 0 {
			line = fmt.Sprintf("%d %s", r.literal(random), line)
		}
		lines = append(lines, line)
	}
	return lines
}

// translate makes the body a converted formula, whose helpers are known to be defined.
func (r *request) translate(t *testing.T, random *rand.Rand) {
	sign := func() string { return []string{"", "!"}[random.IntN(2)] }
	text := fmt.Sprintf("((%sa & %sb) | (%sc & %sd)) & (%sa | %sd)", sign(), sign(), sign(), sign(), sign(), sign())
	formula := readAs(t, "rules.boole", text, certify.ReadOptions{})
	var converted strings.Builder
	if err := certify.Convert(&converted, formula); err != nil {
		t.Fatal(err)
	}
	r.body = regexp.MustCompile(`(?m)^c \d .*\n`).ReplaceAllString(converted.String(), "")
	r.own, r.variables = 4, formula.Variables()
}

// An aspect is a part of a request that the clauses do not show.
type aspect int

const (
	ofNames aspect = iota
	ofProjection
	ofWeights
	ofMultiplier
	ofMark
	ofHiding
	ofAssumptions
	ofNoProjection
	aspects
)

// with changes one aspect at random.
func (r request) with(random *rand.Rand, changed aspect) request {
	switch changed {
	case ofNames:
		r.names = []string{"A", "B", "C", "D"}[:r.own]
		random.Shuffle(r.own, func(i, j int) { r.names[i], r.names[j] = r.names[j], r.names[i] })
	case ofProjection:
		// All of the file's own variables, with and without the helpers, are the cases that are easily confused.
		r.projection = random.Perm(r.variables)[:random.IntN(r.variables+1)]
		r.projection = [][]int{r.projection, random.Perm(r.own), random.Perm(r.own), random.Perm(r.variables), nil}[random.IntN(5)]
	case ofWeights:
		r.weights = map[int][2]*big.Rat{}
		for _, index := range random.Perm(r.variables)[random.IntN(3):] {
			r.weights[index+1] = [2]*big.Rat{big.NewRat(1+random.Int64N(2), 2), big.NewRat(1, 1+random.Int64N(2))}
		}
	case ofMultiplier:
		r.multiplier = random.IntN(3)
	case ofMark:
		r.marked = random.IntN(r.own + 1)
	case ofHiding:
		r.hidden, r.noProjection = random.IntN(r.own+1), false
	case ofAssumptions:
		r.assumed = []cnf.Literal{r.literal(random)}[:random.IntN(2)]
	case ofNoProjection:
		r.noProjection, r.hidden = !r.noProjection, 0
	}
	return r
}

func (r request) text() string {
	text := r.body
	for index, name := range r.names {
		text += fmt.Sprintf("c %d %s\n", index+1, name)
	}
	if r.isMarked(r.marked) {
		text += fmt.Sprintf("c %d$\n", r.marked)
	}
	if r.projection != nil {
		text += "c p show"
		for _, index := range r.projection {
			text += fmt.Sprint(" ", index+1)
		}
		text += " 0\n"
	}
	for variable := 1; variable <= r.variables; variable++ {
		if pair, isWeighted := r.weights[variable]; isWeighted {
			text += fmt.Sprintf("c p weight %d %s 0\nc p weight -%[1]d %[3]s 0\n", variable, pair[0].RatString(), pair[1].RatString())
		}
	}
	if r.multiplier != 0 {
		text += fmt.Sprintf("c MUST MULTIPLY BY %d\n", r.multiplier)
	}
	return text
}

// isTranslated tells a converted file. It has its own comments for marks.
func (r request) isTranslated() bool { return r.own < r.variables }

func (r request) isMarked(variable int) bool {
	return variable != 0 && variable == r.marked && !r.isTranslated()
}

func readAs(t *testing.T, name, text string, options certify.ReadOptions) *cnf.Formula {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	formula, err := certify.ReadFormula(path, options)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return formula
}

func (r request) read(t *testing.T) *cnf.Formula {
	var options certify.ReadOptions
	if r.hidden != 0 {
		options.Hide = []string{fmt.Sprint(r.hidden)}
	}
	formula, err := readAs(t, "formula.cnf", r.text(), options).WithAssumptions(r.assumed...)
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func (r request) shows(variable int) bool {
	isProjected := r.noProjection || r.projection == nil || slices.Contains(r.projection, variable-1)
	return isProjected && (r.hidden == 0 || variable != r.hidden && variable <= r.own)
}

// truths returns, for a range of expectations, whether each is true of the file.
func (r request) truths(formula *cnf.Formula) map[string]bool {
	models := testkit.Models(formula)
	seen, weight := map[string]bool{}, new(big.Rat)
	for _, model := range models {
		shown := slices.DeleteFunc(slices.Clone(model), func(l cnf.Literal) bool { return !r.shows(int(l.Variable())) })
		if key := fmt.Sprint(shown); !seen[key] {
			seen[key] = true
			weight.Add(weight, r.weightOf(shown))
		}
	}
	truths := map[string]bool{"sat": len(models) > 0, "unsat": len(models) == 0}
	compare := func(quantity string, value *big.Rat, others ...*big.Rat) {
		for _, other := range append(others, value) {
			truths[quantity+"="+other.RatString()] = value.Cmp(other) == 0
			truths[quantity+">="+other.RatString()] = value.Cmp(other) >= 0
			truths[quantity+"<="+other.RatString()] = value.Cmp(other) <= 0
		}
	}
	whole := func(number int) *big.Rat { return big.NewRat(int64(number), 1) }
	compare("count", whole(len(seen)), whole(len(models)), whole(1))
	compare("weight", weight, whole(len(seen)))
	dead := r.dead(models)
	compare("dead", whole(dead), whole(dead+1), whole(max(dead-1, 0)))
	for _, class := range []certificate.ClassName{certificate.ClassHorn, certificate.ClassUniquelySatisfiable, certificate.ClassMinimallyUnsatisfiable} {
		isMember := testkit.Member(class, formula)
		if class == certificate.ClassMinimallyUnsatisfiable && r.groups != nil {
			isMember = len(models) == 0 && r.needsEveryGroup(formula)
		}
		truths[string(class)], truths[string(class)+"=no"] = isMember, !isMember
	}
	return truths
}

func (r request) weightOf(model []cnf.Literal) *big.Rat {
	product := big.NewRat(1, 1)
	for _, l := range model {
		if pair, isWeighted := r.weights[int(l.Variable())]; isWeighted && l > 0 {
			product.Mul(product, pair[0])
		} else if isWeighted {
			product.Mul(product, pair[1])
		}
	}
	return product
}

// dead counts as lint and backbone do, which follow the user's choice and not the file's projection.
func (r request) dead(models [][]cnf.Literal) (count int) {
	for variable := 1; variable <= r.own; variable++ {
		isAlive := slices.ContainsFunc(models, func(model []cnf.Literal) bool { return model[variable-1] > 0 })
		// ReadFormula has one choice for every question, and that starts from the file's projection.
		if !isAlive && !r.isMarked(variable) && (r.hidden == 0 || r.shows(variable)) {
			count++
		}
	}
	return count
}

func (r request) needsEveryGroup(formula *cnf.Formula) bool {
	return !slices.ContainsFunc(r.groups, func(group int) bool {
		var rest [][]cnf.Literal
		for id, clause := range formula.All() {
			if int(id) > len(r.groups) || r.groups[id-1] != group {
				rest = append(rest, clause)
			}
		}
		return group != 0 && len(testkit.Models(testkit.Formula(r.variables, rest...))) == 0
	})
}
