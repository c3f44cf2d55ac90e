package verification

import (
	"bufio"
	"io"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A modelPrinter prints v lines.
type modelPrinter struct {
	*bufio.Writer
	variables int
	shown     []cnf.Variable
	model     []cnf.Literal
	open      []int // the places in model that a cube leaves open
	printed   bool
}

func newModelPrinter(output io.Writer, formula *cnf.Formula) *modelPrinter {
	return &modelPrinter{Writer: bufio.NewWriterSize(output, 1<<16), variables: formula.Variables()}
}

func (p *modelPrinter) start(header *certificate.Enumeration) {
	p.shown = header.Projection
	for variable := 1; header.Projection == nil && variable <= p.variables; variable++ {
		p.shown = append(p.shown, cnf.Variable(variable))
	}
}

// print keeps a failure for Flush to report, and returns it too.
func (p *modelPrinter) print(model []cnf.Literal) error {
	line := append(p.AvailableBuffer(), 'v')
	for _, l := range model {
		line = strconv.AppendInt(append(line, ' '), int64(l), 10)
	}
	_, err := p.Write(append(line, " 0\n"...))
	if !p.printed {
		p.printed, err = true, p.Flush()
	}
	return err
}

// printAll prints every model of a cube.
func (p *modelPrinter) printAll(cube []cnf.Literal) error {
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
	}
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
