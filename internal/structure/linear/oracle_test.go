package linear

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// oracleKernel removes the clauses on movable variables until there are none. A
// variable is movable if some autarky of the clauses gives it a weight.
func oracleKernel(formula *cnf.Formula, movable func(clauses [][]cnf.Literal) map[cnf.Variable]bool) []cnf.ClauseID {
	for {
		var ids []cnf.ClauseID
		var clauses [][]cnf.Literal
		for id, clause := range formula.All() {
			ids, clauses = append(ids, id), append(clauses, clause)
		}
		moved := movable(clauses)
		untouched := func(id cnf.ClauseID) bool {
			return !slices.ContainsFunc(formula.Clause(id), func(l cnf.Literal) bool { return moved[l.Variable()] })
		}
		if len(slices.DeleteFunc(slices.Clone(ids), untouched)) == 0 {
			return ids
		}
		formula = formula.Derive(untouched, nil)
	}
}

const oracleVariables = 5

// An inequality says that its coefficients times the weights sum to at least 0.
type inequality [oracleVariables + 1]int64

// byProjection projects the cone onto each variable by Fourier-Motzkin elimination.
func byProjection(balanced bool) func([][]cnf.Literal) map[cnf.Variable]bool {
	return func(clauses [][]cnf.Literal) map[cnf.Variable]bool {
		cone := map[inequality]bool{}
		for _, clause := range clauses {
			var row, opposite inequality
			for _, l := range clause {
				row[l.Variable()] = int64(l) / int64(l.Variable())
				opposite[l.Variable()] = -row[l.Variable()]
			}
			cone[row] = true
			if balanced {
				cone[opposite] = true
			}
		}
		movable := map[cnf.Variable]bool{}
		for kept := 1; kept <= oracleVariables; kept++ {
			shadow := cone
			for variable := 1; variable <= oracleVariables; variable++ {
				if variable != kept {
					shadow = project(shadow, variable)
				}
			}
			var above, below inequality
			above[kept], below[kept] = 1, -1
			movable[cnf.Variable(kept)] = !shadow[above] || !shadow[below]
		}
		return movable
	}
}

func project(cone map[inequality]bool, variable int) map[inequality]bool {
	shadow := map[inequality]bool{}
	for a := range cone {
		if a[variable] == 0 {
			shadow[a] = true
		}
		if a[variable] <= 0 {
			continue
		}
		for b := range cone {
			if b[variable] < 0 {
				shadow[combine(a, b, variable)] = true
			}
		}
	}
	return shadow
}

func combine(a, b inequality, variable int) (sum inequality) {
	var divisor int64
	for index := range sum {
		sum[index] = b[index]*a[variable] - a[index]*b[variable]
		for rest := max(sum[index], -sum[index]); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	for index := range sum {
		sum[index] /= max(divisor, 1)
	}
	return sum
}

// byGLPK optimises a random direction and its opposite over the cone within a
// cube. Both optima are at the origin only if the cone is, but for a fluke.
func byGLPK(t *testing.T, random *rand.Rand, relation string) func([][]cnf.Literal) map[cnf.Variable]bool {
	program, solution := filepath.Join(t.TempDir(), "cone.lp"), filepath.Join(t.TempDir(), "cone.sol")
	return func(clauses [][]cnf.Literal) map[cnf.Variable]bool {
		variables, body := coneProgram(clauses, random, relation)
		movable := map[cnf.Variable]bool{}
		if len(variables) == 0 {
			return movable
		}
		for _, sense := range []string{"Maximize", "Minimize"} {
			if err := os.WriteFile(program, []byte(sense+body), 0o600); err != nil {
				t.Fatal(err)
			}
			if output, err := exec.Command("glpsol", "--exact", "--lp", program, "-w", solution).CombinedOutput(); err != nil {
				t.Fatalf("glpsol: %v\n%s", err, output)
			}
			text, err := os.ReadFile(solution)
			if err != nil {
				t.Fatal(err)
			}
			for line := range strings.Lines(string(text)) {
				var column int
				var status string
				var value float64
				if _, err := fmt.Sscanf(line, "j %d %s %g", &column, &status, &value); err == nil && value != 0 {
					movable[variables[column-1]] = true
				}
			}
		}
		return movable
	}
}

// coneProgram writes the LP file after its first word, and lists its columns.
func coneProgram(clauses [][]cnf.Literal, random *rand.Rand, relation string) ([]cnf.Variable, string) {
	var variables []cnf.Variable
	var objective, rows, bounds strings.Builder
	for _, clause := range clauses {
		for _, l := range clause {
			variable := l.Variable()
			fmt.Fprintf(&rows, " %+d x%d", l/cnf.Literal(variable), variable)
			if !slices.Contains(variables, variable) {
				variables = append(variables, variable)
				fmt.Fprintf(&objective, " %+d x%d\n", random.IntN(1_000_000_000)-500_000_000, variable)
				fmt.Fprintf(&bounds, " -1 <= x%d <= 1\n", variable)
			}
		}
		fmt.Fprintf(&rows, " %s 0\n", relation)
	}
	return variables, fmt.Sprintf("\n%sSubject To\n%sBounds\n%sEnd\n", &objective, &rows, &bounds)
}
