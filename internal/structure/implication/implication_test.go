package implication_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	variables = 16
	far       = 1000
)

type distances [2*variables + 1][2*variables + 1]int

// renamingDistances writes out every link and runs Floyd and Warshall's algorithm.
func renamingDistances(formula *cnf.Formula) (d distances) {
	for a := range d {
		for b := range d {
			d[a][b] = far
		}
		d[a][a] = 0
	}
	for _, clause := range formula.All() {
		for _, a := range clause {
			for _, b := range clause {
				if a != b {
					d[a.Index()][(-b).Index()] = 1
				}
			}
		}
	}
	for via := range d {
		for a := range d {
			for b := range d {
				d[a][b] = min(d[a][b], d[a][via]+d[via][b])
			}
		}
	}
	return d
}

// nearlyHorn has few clauses, of every length, so that components stay varied.
func nearlyHorn(random *rand.Rand) *cnf.Formula {
	clauses := make([][]cnf.Literal, 1+random.IntN(12))
	for index := range clauses {
		length := []int{2, 1 + random.IntN(variables)}[random.IntN(2)]
		for place, variable := range random.Perm(variables)[:length] {
			clauses[index] = append(clauses[index], cnf.Variable(variable+1).Literal(place == 0 || random.IntN(25) == 0))
		}
	}
	return testkit.Formula(variables, clauses...)
}

func TestCursorsGiveTheComponentsAndChainsOfTheFullGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		formula := nearlyHorn(random)
		graph, d := implication.Renaming(formula), renamingDistances(formula)
		components := graph.Components()
		for a := cnf.Literal(-variables); a <= variables; a++ {
			for b := cnf.Literal(-variables); b <= variables; b++ {
				if a == 0 || b == 0 {
					continue
				}
				there, back := d[a.Index()][b.Index()], d[b.Index()][a.Index()]
				together := components.Of(a) == components.Of(b)
				if together != (there < far && back < far) || there < far && components.Of(a) > components.Of(b) {
					t.Fatalf("%d and %d are in components %d and %d of\n%s", a, b, components.Of(a), components.Of(b), testkit.Text(formula))
				}
				if together && a != b {
					checkChain(t, formula, graph.Chain(a, b), b, there+1)
				}
			}
		}
	}
}

func checkChain(t *testing.T, formula *cnf.Formula, chain certificate.Chain, to cnf.Literal, mostLinks int) {
	t.Helper()
	at, passed := chain.From, map[cnf.Literal]bool{chain.From: true}
	for _, link := range chain.Links {
		clause := formula.Clause(link.Clause)
		if passed[link.Literal] || at == -link.Literal || !slices.Contains(clause, at) || !slices.Contains(clause, -link.Literal) {
			t.Fatalf("%v has the bad link %v in\n%s", chain, link, testkit.Text(formula))
		}
		at, passed[link.Literal] = link.Literal, true
	}
	if at != to || len(chain.Links) > mostLinks {
		t.Fatalf("%v does not reach %d in %d links in\n%s", chain, to, mostLinks, testkit.Text(formula))
	}
}
