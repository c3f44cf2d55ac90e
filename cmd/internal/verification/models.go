package verification

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ModelFlags ask for the checked models.
type ModelFlags struct {
	PrintModels bool `help:"Print each checked model (satisfying assignment) as a v line of DIMACS literals. The report goes to standard error."`
	Names       bool `xor:"layout" help:"Print each model as the names of its true variables. The report goes to standard error."`
	CSV         bool `name:"csv" xor:"layout" help:"Print the models as CSV, with a column for each variable. The report goes to standard error."`
}

// takeOutput reports whether the models leave no room for the report on standard
// output. A line of JSON can be told from v lines, but not from names or a table.
func (f ModelFlags) takeOutput(reportIsJSON bool) bool {
	return f.Names || f.CSV || f.PrintModels && !reportIsJSON
}

// A modelPrinter prints the models of a certificate of any kind. The kind's checker hands
// each model or cube to OnModel, by increasing variable.
type modelPrinter struct {
	*bufio.Writer
	ctx     context.Context
	layout  layout // nil if no models are wanted
	formula *cnf.Formula
	shown   []cnf.Variable // nil until the printer has started
	model   []cnf.Literal
	open    []int // the places in model that a cube leaves open
	printed bool
}

// newModelPrinter returns a printer that listens to the verifier through the options.
func (f ModelFlags) newModelPrinter(ctx context.Context, output io.Writer, formula *cnf.Formula, options *proofs.Options) *modelPrinter {
	p := &modelPrinter{ctx: ctx, Writer: bufio.NewWriterSize(output, 1<<16), formula: formula}
	switch {
	case f.CSV:
		p.layout = asTable{formula}
	case f.Names:
		p.layout = newAsNames(formula)
	case f.PrintModels:
		p.layout = asNumbers{}
	default:
		return p
	}
	options.OnStart, options.OnModel = p.start, p.printAll
	return p
}

// start is called for each shard, and for a certificate without lines at its end.
func (p *modelPrinter) start(document certificate.Document) {
	if asksEach(document) {
		return
	}
	projection, _ := verdicts.ProjectionOf(document)
	if projection == nil {
		for variable := 1; variable <= p.formula.Variables(); variable++ {
			projection = append(projection, cnf.Variable(variable))
		}
	}
	p.show(projection)
}

func (p *modelPrinter) show(variables []cnf.Variable) {
	if p.shown == nil {
		p.Write(p.layout.heading(names.Shown(p.formula, variables))) // Flush reports a failure
	}
	p.shown = slices.DeleteFunc(append([]cnf.Variable{}, variables...), p.formula.Layer().IsDefined)
}

// finish prints the models that a checked certificate holds in its first object.
func (p *modelPrinter) finish(document certificate.Document, held iter.Seq[[]cnf.Literal]) error {
	if p.layout == nil || document == nil {
		return p.Flush()
	}
	p.start(document)
	for model := range held {
		if err := cmp.Or(p.print(model), p.interruption()); err != nil {
			return cmp.Or(p.Flush(), err)
		}
	}
	return p.Flush()
}

// print keeps a failure for Flush to report, and returns it too.
func (p *modelPrinter) print(model []cnf.Literal) error {
	_, err := p.Write(p.layout.appendModel(p.AvailableBuffer(), names.Shown(p.formula, model)))
	if !p.printed {
		p.printed, err = true, p.Flush()
	}
	return err
}

// printAll prints every model of a cube.
func (p *modelPrinter) printAll(cube []cnf.Literal) error {
	if p.shown == nil { // a certificate without lines has no start, and gives whole models
		variables := make([]cnf.Variable, len(cube))
		for place, l := range cube {
			variables[place] = l.Variable()
		}
		p.show(variables)
	}
	for len(cube) > 0 && p.formula.Layer().IsDefined(cube[len(cube)-1].Variable()) {
		cube = cube[:len(cube)-1] // the helpers of a translation follow from the rest
	}
	if len(cube) == len(p.shown) {
		return p.print(cube)
	}
	p.model, p.open = p.model[:0], p.open[:0]
	for place, variable := range p.shown {
		if len(cube) > 0 && cube[0].Variable() == variable {
			p.model, cube = append(p.model, cube[0]), cube[1:]
		} else {
			p.model, p.open = append(p.model, variable.Literal(false)), append(p.open, place)
		}
	}
	for {
		if err := p.print(p.model); err != nil || !p.advance() {
			return err
		}
		if err := p.interruption(); err != nil {
			return err
		}
	}
}

// interruption is asked wherever a short certificate can stand for many models.
func (p *modelPrinter) interruption() error {
	if err := p.ctx.Err(); err != nil {
		return fmt.Errorf("%w: %w", proofs.ErrUnfinished, err)
	}
	return nil
}

// advance counts in binary over the open places, and reports whether there was
// a next model.
func (p *modelPrinter) advance() bool {
	for _, place := range p.open {
		if p.model[place] = -p.model[place]; p.model[place] > 0 {
			return true
		}
	}
	return false
}

// Printer returns a function that prints checked models over the projection as the flags
// ask, and one that ends the output. They are for a command that checks its own models.
func (f ModelFlags) Printer(ctx context.Context, output io.Writer, formula *cnf.Formula, projection []cnf.Variable) (onModel func([]cnf.Literal) error, finish func() error) {
	var options proofs.Options
	printer := f.newModelPrinter(ctx, output, formula, &options)
	if options.OnStart != nil {
		options.OnStart(&certificate.Sample{Projection: projection})
	}
	return options.OnModel, printer.Flush
}
