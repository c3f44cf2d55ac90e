// Package family writes the formulas behind "satcert generate" and the
// benchmarks. The same request gives the same bytes in every version.
package family

import (
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostNumbers is how many literals and final zeros the DIMACS reader takes.
const mostNumbers = 2_000_000_000

// A Family is a way to make formulas.
type Family struct {
	Name       string
	Summary    string
	Parameters []Parameter
	// Seeded says that the formula depends on the seed.
	Seeded bool
	// Inputs names the formulas that it is made from: Request.Formula, and then Request.Second.
	Inputs []string

	plan func(Request) (plan, error)
}

// A Parameter is a whole number from Least to Most.
type Parameter struct {
	Name, Meaning string
	Least, Most   int
}

// A Request picks one formula of a family.
type Request struct {
	// Arguments has a value for each parameter.
	Arguments []int
	Seed      uint64
	// Formula is the input of a reduction, and nil for any other family.
	Formula *cnf.Formula
	// Second is nil unless the family has two inputs.
	Second *cnf.Formula
	// Context, unless nil, gives what stops a family that has to search. Only those ask for
	// it, as a command that watches a context no longer dies of a signal.
	Context func() context.Context
}

// A plan is a formula that has not been made yet, so it costs no memory.
type plan struct {
	variables, clauses int
	// all may reuse the slice that it yields.
	all iter.Seq[[]cnf.Literal]
	// shown names the first variables, which determine the others, and makes them the projection.
	shown []string
}

// All returns every family, in the order in which to list them.
func All() []Family { return slices.Clone(families) }

// Lookup returns the family with this name.
func Lookup(name string) (Family, error) {
	var names []string
	for _, family := range families {
		if family.Name == name {
			return family, nil
		}
		names = append(names, family.Name)
	}
	return Family{}, fmt.Errorf("there is no family %q; the families are %s", name, strings.Join(names, ", "))
}

// Usage returns the name and the parameters, such as "uniform n m k".
func (f Family) Usage() string {
	usage := strings.Join(append([]string{f.Name}, f.Inputs...), " ")
	for _, parameter := range f.Parameters {
		usage += " " + parameter.Name
	}
	return usage
}

// Prepare returns what writes the formula as DIMACS, with its own buffering. A caller thus
// learns of a bad request before it creates a file.
func (f Family) Prepare(request Request) (write func(io.Writer) error, err error) {
	if err := f.checkRequest(request); err != nil {
		return nil, fmt.Errorf("%s: %w", f.Usage(), err)
	}
	if request.Context == nil {
		request.Context = context.Background
	}
	planned, err := f.plan(request)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Usage(), err)
	}
	return func(output io.Writer) error { return planned.write(output, f.title(request)) }, nil
}

func (f Family) checkRequest(request Request) error {
	switch {
	case len(request.Arguments) != len(f.Parameters):
		return fmt.Errorf("expected %s, got %d", f.describeParameters(), len(request.Arguments))
	case len(f.Inputs) > 0 && request.Formula == nil:
		return fmt.Errorf("this reduction needs an input formula")
	case len(f.Inputs) > 1 && request.Second == nil:
		return fmt.Errorf("this reduction needs a second input formula")
	case len(f.Inputs) == 0 && request.Formula != nil:
		return fmt.Errorf("this family takes no input formula")
	case isQuantified(request.Formula) || isQuantified(request.Second):
		return fmt.Errorf("the input has quantifiers, and this reduction is for plain CNF")
	}
	for index, parameter := range f.Parameters {
		if value := request.Arguments[index]; value < parameter.Least || value > parameter.Most {
			return fmt.Errorf("%s, %s, must be from %d to %d, not %d", parameter.Name, parameter.Meaning, parameter.Least, parameter.Most, value)
		}
	}
	return nil
}

func isQuantified(formula *cnf.Formula) bool { return formula != nil && formula.Prefix() != nil }

func (f Family) describeParameters() string {
	var meanings []string
	for _, parameter := range f.Parameters {
		meanings = append(meanings, parameter.Meaning)
	}
	switch len(meanings) {
	case 0:
		return "no argument"
	case 1:
		return fmt.Sprintf("1 argument (%s)", meanings[0])
	}
	return fmt.Sprintf("%d arguments (%s)", len(meanings), strings.Join(meanings, ", "))
}

func checkSize(numbers int64) error {
	if numbers > mostNumbers {
		return fmt.Errorf("the formula would have %d literals and clauses; the limit is %d", numbers, mostNumbers)
	}
	return nil
}

func (f Family) title(request Request) string {
	title := "satcert family " + f.Name
	for _, argument := range request.Arguments {
		title += fmt.Sprint(" ", argument)
	}
	if f.Seeded {
		title += fmt.Sprint(", seed ", request.Seed)
	}
	return title
}

func (p plan) write(output io.Writer, title string) error {
	writer := dimacs.NewWriter(output)
	writer.Comment(title)
	var projection []cnf.Variable
	for index, name := range p.shown {
		writer.Comment(fmt.Sprint(index+1, " ", name))
		projection = append(projection, cnf.Variable(index+1))
	}
	if projection != nil {
		writer.Comment(string(dimacs.AppendTerminated([]byte("p show "), projection)))
	}
	writer.Header(p.variables, p.clauses)
	for clause := range p.all {
		if err := writer.Clause(clause...); err != nil {
			return err
		}
	}
	return writer.Flush()
}
