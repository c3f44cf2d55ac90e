package dimacs

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

type converter struct {
	Writer
	formula *cnf.Formula
	layer   *layer.Layer[cnf.Variable, cnf.ClauseID]

	file     string       // that the comments speak of
	declared layer.RuleID // the last
	owner    layer.RuleID // of the clauses that follow
}

// Convert writes the whole formula, so that it is read back with the same digest, layer,
// projection and directives. An assumption becomes a rule.
func Convert(output io.Writer, formula *cnf.Formula) error {
	projection, err := formula.Projection()
	if err != nil {
		return err
	}
	l := formula.Layer()
	c := &converter{Writer: NewWriter(output), formula: formula, layer: l, file: l.File}
	c.say(layer.SourceForm, l.Format, filepath.Base(l.File), l.Own, formula.Variables()-l.Own, l.Rules()+len(formula.Assumptions()), formula.Digest())
	c.variables()
	c.Header(formula.Variables(), formula.Clauses(), formula.Prefix()...)
	if formula.Prefix() != nil && len(formula.Prefix()) == 0 {
		fmt.Fprintln(c.buffered, "e 0")
	}
	if projection != nil {
		c.Comment("p show " + string(AppendTerminated(nil, projection)))
	}
	for _, directive := range formula.Directives() {
		fmt.Fprintln(c.buffered, directive.Keyword, directive.Text)
	}
	c.clauses()
	return c.Flush()
}

func (c *converter) say(form string, fields ...any) {
	fmt.Fprintf(c.buffered, layer.Keyword+form+"\n", fields...)
}

// speakOf names files from the source's folder, so that the output does not depend on where that is.
func (c *converter) speakOf(file string) {
	if file == c.file {
		return
	}
	c.file = file
	relative, _ := filepath.Rel(filepath.Dir(c.layer.File), file)
	c.say(layer.FileForm, filepath.ToSlash(cmp.Or(relative, file)))
}

func (c *converter) variables() {
	for variable := cnf.Variable(1); int(variable) <= c.layer.Own; variable++ {
		c.name(variable)
		if c.layer.Marked[variable] {
			c.say(layer.HelperForm, variable)
		}
	}
	for _, alias := range slices.Sorted(maps.Keys(c.layer.Aliases)) {
		for _, literal := range c.layer.Aliases[alias] {
			c.say(layer.AliasForm, literal, alias)
		}
	}
	for index, f := range c.layer.Features {
		c.speakOf(f.File)
		form := layer.FeatureForm
		if f.Hidden {
			form += layer.HiddenField
		}
		c.say(form, index+1, f.Line, f.Parent, f.Group, f.Mandatory, f.Abstract)
	}
}

func (c *converter) clauses() {
	for id := cnf.ClauseID(1); int(id) <= c.layer.Clauses; id++ {
		owner := c.layer.RuleOf(id)
		c.declareUpTo(owner)
		if owner != c.owner {
			c.say(layer.OwnerForm, owner)
			c.owner = owner
		}
		c.Clause(AsWritten(c.formula, id)...)
	}
	c.declareUpTo(layer.RuleID(c.layer.Rules()))
	for _, l := range c.formula.Assumptions() {
		c.declare(layer.Rule{Sort: layer.Clause, Text: names.Label(c.formula, l) + " is assumed", File: c.layer.File, HelpersBefore: c.formula.Variables() - c.layer.Own}, 1)
		c.Clause(l)
	}
}

func (c *converter) declareUpTo(last layer.RuleID) {
	for c.declared < last {
		c.declare(c.layer.Rule(c.declared+1), len(c.layer.ClausesOf(c.declared+1)))
	}
}

func (c *converter) declare(rule layer.Rule, clauses int) {
	c.declared++
	c.owner = c.declared
	c.speakOf(rule.File)
	c.say(layer.RuleForm, c.declared, rule.Sort, rule.Line, rule.Number, rule.HelpersBefore, clauses, rule.Text)
}

// name writes the comment that other tools read, and then the exact name if that might be read otherwise.
func (c *converter) name(variable cnf.Variable) {
	name := c.formula.Name(variable)
	c.Name(c.formula, variable)
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) || unicode.IsSpace(r) || r == '"' }) {
		c.say(layer.NameForm, variable, name)
	}
}

// AsWritten returns a clause with its repeated literals, and a tautology too.
func AsWritten(formula *cnf.Formula, id cnf.ClauseID) (literals []cnf.Literal) {
	numbers, isChanged := formula.Layer().Written[id]
	if !isChanged {
		return formula.Clause(id)
	}
	for _, number := range numbers {
		literals = append(literals, cnf.Literal(number))
	}
	return literals
}
