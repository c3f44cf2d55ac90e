package engine

import (
	"context"
	"io"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A class gives its member's first model in polynomial time. So a count that is stopped
// waits for the classes' tests, which trialSteps bounds, and for that model. Its lower
// bound is then at least 1.

// A CubeCount is an enumeration of cubes that serves a count.
type CubeCount struct {
	route   *route
	options EnumerateOptions
}

// PlanCubeCount chooses the way, even if the context ends.
func PlanCubeCount(ctx context.Context, formula *cnf.Formula, options EnumerateOptions) (*CubeCount, error) {
	options.Cubes = true
	r, err := newRoute(newProver(context.WithoutCancel(ctx), formula, trialSteps(formula)), options)
	return &CubeCount{r, options}, err
}

// Class returns the class that is entered at the root, or "" if there is none.
func (c *CubeCount) Class() certificate.ClassName { return c.route.Class }

// Write writes the certificate as Enumerate does, but no stop comes before a member's first leaf.
func (c *CubeCount) Write(ctx context.Context, output io.Writer) (err error) {
	r := c.route
	r.awaitsLeaf = r.Class != ""
	if !r.awaitsLeaf && r.projection != nil {
		// A class that cannot list under a projection still has a model to start from.
		r.knownModel, _, err = ModelInClass(ctx, r.root.formula)
		r.awaitsLeaf = r.knownModel != nil
	}
	if err != nil {
		return err
	}
	if !r.awaitsLeaf {
		r.root.ctx = ctx
	}
	_, err = r.write(ctx, output, c.options)
	return err
}

// ModelInClass reports whether Enumerate would enter a class at the root, even if the context
// has ended. If so it returns the first model, or nil if there is none.
func ModelInClass(ctx context.Context, formula *cnf.Formula) (model []cnf.Literal, isMember bool, err error) {
	p := newProver(context.WithoutCancel(ctx), formula, trialSteps(formula))
	r, err := newRoute(p, EnumerateOptions{})
	if err != nil || r.Class == "" {
		return nil, false, err
	}
	model, err = p.firstModel(r.Class)
	return model, true, err
}
