package engine

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"

	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// EnumerateOptions adjusts Enumerate. The zero value lists every model.
type EnumerateOptions struct {
	// Limit stops after that many models, or cubes if Cubes is set. 0 is no limit.
	Limit uint64
	// UpTo stops once the leaves hold that many models. 0 is no limit.
	UpTo uint64
	// Cubes leaves out of each leaf the variables that no longer matter.
	Cubes bool
	// Class, if set, is the class to enumerate in. By default it is the one with
	// the best delay, or none.
	Class certificate.ClassName
	// Search enters no class. That gives up the bound on the delay, and mostly
	// gives fewer cubes.
	Search bool
	// Backdoor lists variables to split on first, below which each branch enters
	// a class. FindBackdoor has them chosen instead.
	Backdoor     []cnf.Variable
	FindBackdoor bool
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable
	// Shard, if set, limits the models to one shard's share.
	Shard *certificate.Shard

	// OnPlan is told how the enumeration will go, before anything is written.
	OnPlan func(Plan)
	// OnProgress is told now and then how many models or cubes are written.
	OnProgress func(leaves uint64)
	// Warn is told of what does not go as the options ask.
	Warn func(message string)
}

// A Plan says how an enumeration goes.
type Plan struct {
	// Class is entered at the root. It is empty if the tree starts with a search.
	Class certificate.ClassName
	// Delay is the bound that the class guarantees.
	Delay string
	// Backdoor lists the variables that are split on first.
	Backdoor []cnf.Variable
}

// A Summary is what an enumeration's end line says.
type Summary struct {
	End    certificate.Ending
	Models *big.Int
}

// Enumerate writes an enumeration certificate. If the context ends first, so does
// the certificate, with a proper end line and no error. The error is a
// *NotInClass if the formula is not in the class asked for.
func Enumerate(ctx context.Context, formula *cnf.Formula, output io.Writer, options EnumerateOptions) (Summary, error) {
	root := newProver(ctx, formula, trialSteps(formula))
	if options.Class != "" {
		root.steps += DefaultBudget
	}
	// Choosing a class mostly takes linear time, and is not worth a certificate without one.
	root.persists = true
	r, err := newRoute(root, options)
	if err != nil {
		return Summary{}, err
	}
	return r.write(ctx, output, options)
}

func (r *route) write(ctx context.Context, output io.Writer, options EnumerateOptions) (_ Summary, err error) {
	formula := r.root.formula
	if options.OnPlan != nil && r.stopped == nil {
		options.OnPlan(r.Plan)
	}
	header := certificate.Enumeration{Header: certificate.NewHeader(certificate.KindEnumeration, formula), Projection: r.projection, Shard: options.Shard}
	if err := certificate.Write(output, &header); err != nil {
		return Summary{}, err
	}
	settings := tree.Options{Projection: r.projection, Cubes: options.Cubes, MostLeaves: options.Limit, MostModels: options.UpTo, OnFlush: ctx.Err}
	if options.Shard != nil {
		settings.Cut, err = tree.ChooseCut(*options.Shard, formula.Variables(), func(cut *tree.Cut) error {
			survey := settings
			survey.Cut = cut
			return r.walk(tree.NewWalk(io.Discard, formula.Variables(), survey), budget.New(ctx, budget.Unlimited))
		})
	}

	var walk *tree.Walk
	settings.OnFlush = func() error {
		if options.OnProgress != nil {
			options.OnProgress(walk.Leaves())
		}
		if r.awaitsLeaf && walk.Leaves() == 0 {
			return nil
		}
		return ctx.Err()
	}
	walk = tree.NewWalk(output, formula.Variables(), settings)
	work := budget.New(r.root.ctx, budget.Unlimited)
	stream.FlushWhileWorking(work, walk.Flush)
	if err == nil {
		err = r.walk(walk, work)
	}
	ending, known := stream.Ending(err)
	if !known {
		return Summary{}, err
	}
	return Summary{ending, walk.Models()}, walk.End(ending)
}

// trialSteps is what a class that nobody has asked for may take to be recognised, before
// the search goes ahead without it: a few passes, and about half a second.
func trialSteps(formula *cnf.Formula) int64 { return DefaultBudget/8 + 256*extent(formula) }

// extent is the cost of one pass over the formula.
func extent(formula *cnf.Formula) int64 {
	return int64(formula.Size() + formula.Clauses() + formula.Variables())
}

// smallTree returns the lines of a tree of at most that many models.
func (p *prover) smallTree(work *budget.Budget, options EnumerateOptions, limit int) ([]certificate.TreeLine, error) {
	r, err := newRoute(p, options)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	walk := tree.NewWalk(&text, p.formula.Variables(), tree.Options{MostLeaves: uint64(limit)})
	if err := r.walk(walk, work); !errors.Is(err, stream.ErrLimit) && err != nil {
		return nil, err
	}
	err = walk.Close()
	var lines []certificate.TreeLine
	for line := range bytes.Lines(text.Bytes()) {
		// Each line has a reader of its own, as a reader reuses its line's memory.
		parsed, failure := certificate.NewReader(bytes.NewReader(line), len(line)).TreeLine()
		if err = cmp.Or(err, failure); err != nil {
			return nil, err
		}
		lines = append(lines, *parsed)
	}
	return lines, err
}
