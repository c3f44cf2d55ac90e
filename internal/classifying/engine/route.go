package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// NotInClass is the error for a formula outside the class asked for.
type NotInClass struct {
	Verdict certificate.Verdict
	// Reason is the witness in words.
	Reason string
}

func (n *NotInClass) Error() string {
	return fmt.Sprintf("the formula is not in the class %s: %s", n.Verdict.Class, n.Reason)
}

// undecided is the error for a class whose test has run out of steps.
type undecided struct {
	class certificate.ClassName
	cause error
}

func (u undecided) Unwrap() error { return u.cause }

func (u undecided) Error() string {
	return fmt.Sprintf("cannot tell whether the formula is in the class %s: %v; %s", u.class, u.cause, advice.LeaveOutClass)
}

// A route is the way that an enumeration takes: into a class at the root, or by
// a search that enters classes further down.
type route struct {
	Plan
	root       *prover
	witness    certificate.Witness // for the class at the root, if there is one
	candidates []Class             // the classes that may be entered, best first
	projection []cnf.Variable
	warn       func(string)
	warned     bool
	isBlind    bool  // the backdoor is split on with no search
	stopped    error // the context ended before the way was chosen

	// For a count: a model that the search starts from, and whether a stop waits for the first leaf.
	knownModel []cnf.Literal
	awaitsLeaf bool
}

func newRoute(root *prover, options EnumerateOptions) (*route, error) {
	r := &route{root: root, warn: options.Warn}
	if r.warn == nil {
		r.warn = func(string) {}
	}
	err := scope.CheckShard(options.Shard)
	if err == nil {
		r.projection, err = scope.Projection(root.formula, options.Projection)
	}
	if err != nil {
		return nil, err
	}
	if r.projection != nil {
		root.isShown = r.isShown
	}
	if options.Search && (options.Class != "" || options.Backdoor != nil || options.FindBackdoor) {
		return nil, errors.New("a search that enters no class cannot go with a class or a backdoor")
	}
	if options.Search {
		return r, nil // with no candidates
	}
	if err := r.findCandidates(options.Class); err != nil {
		return nil, err
	}
	if err = r.plan(options); err != nil && errors.Is(err, root.ctx.Err()) {
		r.stopped, err = err, nil
	}
	return r, err
}

// plan settles on a class for the root, a backdoor, or neither.
func (r *route) plan(options EnumerateOptions) (err error) {
	if options.Backdoor != nil {
		return r.useBackdoor(options.Backdoor)
	}
	if r.witness, err = r.choose(r.root); err != nil {
		return err
	}
	switch {
	case r.witness != nil:
		r.Class, _ = r.witness.Shows()
		class, _ := Find(r.Class)
		r.Delay = class.Delay
		if r.projection != nil {
			r.Delay = class.projectedDelay
		}
	case options.FindBackdoor:
		return r.findBackdoor(options.Class)
	case options.Class != "":
		witness, err := r.root.decide(options.Class)
		if err != nil {
			return undecided{options.Class, err}
		}
		return &NotInClass{certificate.NewVerdict(options.Class, witness), Describe(r.root.formula, witness)}
	}
	return nil
}

func (r *route) findCandidates(asked certificate.ClassName) error {
	if asked == "" {
		r.candidates = slices.DeleteFunc(All(), func(c Class) bool {
			return c.split == nil || c.NeedsSearch || r.projection != nil && !Projects(c)
		})
		slices.SortStableFunc(r.candidates, func(a, b Class) int { return cmp.Compare(a.rank, b.rank) })
		return nil
	}
	class, err := Find(asked)
	switch {
	case err != nil:
		return err
	case class.split == nil:
		return fmt.Errorf("cannot enumerate within %s: %s; %s", asked, cmp.Or(class.noDelay, "the class has no splitting rule"), advice.LeaveOutClass)
	case r.projection != nil && !Projects(class):
		return fmt.Errorf("the class %s guarantees no delay under a projection; %s", asked, advice.LeaveOutClassOrProjection)
	}
	r.candidates = []Class{class}
	return nil
}

func (r *route) isShown(variable cnf.Variable) bool {
	_, found := slices.BinarySearch(r.projection, variable)
	return found || r.projection == nil
}

// choose returns the witness for the best candidate that is found to hold, or nil.
func (r *route) choose(p *prover) (certificate.Witness, error) {
	for _, class := range r.candidates {
		if class.shape != nil && backdoor.Misfit(p.formula, *class.shape) != 0 {
			continue
		}
		witness, err := p.decide(class.Name)
		if errors.Is(err, ErrBudget) {
			continue
		} else if err != nil {
			return nil, err
		}
		if shown, answer := witness.Shows(); shown == class.Name && answer == certificate.Yes {
			return witness, nil
		}
	}
	return nil, nil
}

func enter(walk *tree.Walk, p *prover, witness certificate.Witness) error {
	name, _ := witness.Shows()
	class, err := Find(name)
	if err != nil {
		return err
	}
	// The budget bounds the class's test. A splitter runs for as long as there are models.
	problem := p.problem(class)
	problem.Budget = budget.New(p.ctx, budget.Unlimited)
	return walk.Enter(witness, func() error { return class.split(walk, problem, witness) })
}

// proverFor returns a prover like the root's, for what is left in a branch.
func (r *route) proverFor(rest *cnf.Formula) *prover {
	p := *r.root
	p.formula, p.answers = rest, map[certificate.ClassName]answer{}
	return &p
}

func (r *route) walk(walk *tree.Walk, work *budget.Budget) error {
	if r.stopped != nil {
		return r.stopped
	}
	if r.witness != nil {
		return enter(walk, r.root, r.witness)
	}
	handover := branching.Classes{
		Backdoor: r.Backdoor,
		Choose: func(rest *cnf.Formula) (certificate.Witness, error) {
			witness, err := r.choose(r.proverFor(rest))
			if witness == nil && err == nil && !r.warned {
				r.warned = true
				r.warn("a branch below the backdoor is in no class, so it goes on by search with no guarantee of delay")
			}
			return witness, err
		},
		Enter: func(rest *cnf.Formula, witness certificate.Witness) error {
			return enter(walk, r.proverFor(rest), witness)
		},
	}
	if r.isBlind {
		handover.ChooseBlindly = r.chooseBlindly
	}
	for _, class := range r.candidates {
		if class.noticedByShape {
			handover.Shapes = append(handover.Shapes, *class.shape)
		}
		if class.watch != nil {
			handover.Watches = append(handover.Watches, class.watch)
		}
	}
	return branching.Searching(walk, r.root.formula, r.knownModel, work, handover)
}
