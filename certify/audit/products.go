package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/configuration"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A productChecker judges the saved configurations of one feature model. They share
// the index of its names and one incremental solver, which are made on first use.
type productChecker struct {
	*auditor
	reader *configuration.Reader
	solver *search.Solver
	work   *budget.Budget // the solver's
}

func (p *productChecker) judge(ctx context.Context, path string) (Finding, error) {
	saved, err := p.read(ctx, path)
	if err != nil {
		return Finding{}, err
	}
	finding := undecided("it gives a value to no feature of this feature model")
	if saved.Choices != nil || saved.UnknownSelected == nil && saved.UnknownOthers == nil {
		finding, err = p.judgeChoices(ctx, saved)
	}
	if unknown := saved.UnknownSelected; unknown != nil {
		finding.Outcome = Refuted
		finding.Reason = fmt.Sprintf("it selects %s; %s; apart from that, %s", unknownInWords(unknown), p.reader.Names.Nearest(unknown[0].Name), finding.Reason)
	}
	if saved.UnknownOthers != nil {
		finding.Reason += "; not checked: " + unknownInWords(saved.UnknownOthers)
	}
	if saved.Inexact != nil {
		finding.Reason += fmt.Sprintf("; not checked: the exact value of %s, for which the feature model has no variable: %s", words.Count(len(saved.Inexact), "option"), mentions(saved.Inexact))
	}
	return finding, err
}

func (p *productChecker) read(ctx context.Context, path string) (_ *configuration.Configuration, err error) {
	if p.reader == nil {
		if p.reader, err = configuration.NewReader(p.formula); err != nil {
			return nil, err
		}
	}
	input, err := p.open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	return p.reader.Read(input, nameOf(path))
}

func (p *productChecker) judgeChoices(ctx context.Context, saved *configuration.Configuration) (Finding, error) {
	// FeatureIDE switches off what is left open, so that product is tried first.
	withRestOff := slices.Concat(saved.Choices, saved.Rest)
	product, conflict, err := p.findProduct(ctx, withRestOff)
	switch {
	case err != nil:
		return Finding{}, err
	case product != nil && (saved.IsComplete || saved.Rest == nil):
		return p.attach(confirmed("it is a product"), product)
	case product != nil:
		return p.attach(confirmed("it leaves %s open, and is a product with nothing more selected", words.Count(len(saved.Rest), "feature")), product)
	}
	completed, ownConflict, err := p.findProduct(ctx, saved.Choices)
	switch {
	case err != nil:
		return Finding{}, err
	case saved.IsComplete:
		finding, err := p.refute(ctx, withRestOff, conflict)
		if completed != nil {
			finding.Reason += "; what a list leaves out is switched off, and it would be a product if it also had " + p.added(completed, saved.Rest)
		}
		return finding, err
	case completed == nil:
		return p.refute(ctx, saved.Choices, ownConflict)
	}
	open := words.Count(len(saved.Rest), "feature")
	return p.attach(confirmed("it leaves %s open, and can be completed to a product, for example by selecting %s", open, p.added(completed, saved.Rest)), completed)
}

// findProduct returns a checked product that has all the choices, or else those of them that the solver blames.
func (p *productChecker) findProduct(ctx context.Context, choices []cnf.Literal) (_ *certificate.Solution, conflict []cnf.Literal, err error) {
	if p.solver == nil {
		p.work = budget.New(context.WithoutCancel(ctx), budget.Unlimited)
		p.solver = search.New(p.formula, nil, p.work)
	}
	p.work.OnPoll = ctx.Err // each claim has its own deadline
	exists, err := p.solver.Solve(choices)
	if err != nil {
		p.solver = nil
		return nil, nil, err
	}
	if !exists {
		_, clause := p.solver.Failed()
		return nil, lists.ByVariable(edit.Negated(clause)), nil
	}
	values := p.solver.Model(p.formula.Variables())
	if slices.ContainsFunc(choices, func(l cnf.Literal) bool { return values[l.Variable()-1] != l }) {
		return nil, nil, errInconsistent
	}
	product := &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, p.formula), Status: certificate.StatusSatisfiable, Model: values}
	return product, nil, p.check(ctx, product)
}

// added names the features of the rest that the product selects.
func (p *productChecker) added(product *certificate.Solution, rest []cnf.Literal) string {
	var labels []string
	for _, off := range rest {
		if product.Model[off.Variable()-1] != off {
			labels = append(labels, names.Label(p.formula, -off))
		}
	}
	return firstFew(labels, ", ")
}

func unknownInWords(unknown []configuration.Mention) string {
	return fmt.Sprintf("%s that the feature model lacks: %s", words.Count(len(unknown), "name"), mentions(unknown))
}

func mentions(all []configuration.Mention) string {
	return firstFew(lists.Map(all, func(m configuration.Mention) string { return fmt.Sprintf("%.200q (line %d)", m.Name, m.Line) }), ", ")
}

// firstFew joins a list that may be too long to read.
func firstFew(items []string, separator string) string {
	const mostListed = 12
	if len(items) > mostListed {
		items = append(slices.Clone(items[:mostListed]), fmt.Sprintf("and %d more", len(items)-mostListed))
	}
	return strings.Join(items, separator)
}
