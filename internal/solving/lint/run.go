package lint

import (
	"cmp"
	"context"
	"slices"

	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/together"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Kind is a list of the certificate that a run may leave out. Whether the formula is void
// is always decided.
type Kind string

// The kinds. The core features are found with the dead ones.
const (
	Dead          Kind = "dead"
	FalseOptional Kind = "false-optional"
	Equivalent    Kind = "equivalent"
	Redundant     Kind = "redundant"
)

// Options adjusts a run. The zero value looks for every kind.
type Options struct {
	// Wants, if set, picks the kinds to look for. The certificate lists every feature or rule
	// as undecided for the others, so it claims nothing of them.
	Wants func(Kind) bool
	// Progress, if set, is told how many of a kind's questions are answered. Calls never
	// overlap. Of two versions, it follows the newer.
	Progress func(kind Kind, done, total int)
	// Early, if set, gets checked certificates of the dead and core features before the work
	// on any other kind starts. It is not called unless both are wanted. Find gives it no older.
	Early func(older, newer *certificate.Lint)
	// IsNew, if set, tells Against which findings of the newer version need a minimal reason,
	// by the names that the certificate gives them. It may read the lists of findings and of
	// what is undecided, which are not yet checked, and may be called more than once.
	IsNew func(older, newer *certificate.Lint) func(kind Kind, name string) bool
}

func (o Options) wants(kinds ...Kind) bool {
	return o.Wants == nil || slices.ContainsFunc(kinds, o.Wants)
}

// Find returns a checked certificate of the findings. If the context ends after the first
// model or refutation, there is no error, and the certificate lists what is undecided.
func Find(ctx context.Context, formula *cnf.Formula, options Options) (*certificate.Lint, error) {
	_, found, err := Against(ctx, nil, formula, options)
	return found, err
}

// Against is Find for two versions of a formula, side by side. Only the reasons of new findings
// are sure to be minimal.
func Against(ctx context.Context, older, newer *cnf.Formula, options Options) (was, is *certificate.Lint, err error) {
	r, err := newRun(ctx, older, newer, options)
	if err != nil {
		return nil, nil, err
	}
	if err := r.find((*finder).findDead, Dead); err != nil {
		return nil, nil, err
	}
	if options.Early != nil && options.wants(Dead) && options.wants(FalseOptional, Equivalent, Redundant) {
		if was, is, err = r.certificates(); err != nil {
			return nil, nil, err
		}
		options.Early(was, is)
	}
	if err := r.find((*finder).findTheRest, FalseOptional, Redundant); err != nil {
		return nil, nil, err
	}
	return r.certificates()
}

// A run has a finder for the newer version, and may have a second for the older.
type run struct {
	options Options
	finders []*finder
}

func newRun(ctx context.Context, older, newer *cnf.Formula, options Options) (*run, error) {
	r := &run{options, []*finder{newFinder(ctx, newer, options)}}
	if older == nil {
		return r, checked.RefuseQuantifiers(newer)
	}
	options.Progress = nil
	r.finders = append(r.finders, newFinder(ctx, older, options))
	r.finders[0].isRough = options.IsNew != nil
	r.finders[1].isRough = true
	return r, cmp.Or(checked.RefuseQuantifiers(newer), checked.RefuseQuantifiers(older))
}

// find takes a step that finds these kinds, and then makes the reasons of the new findings minimal.
func (r *run) find(step func(*finder) error, kinds ...Kind) error {
	newer := r.finders[0]
	if err := together.Each(r.finders, step); err != nil || !newer.isRough {
		return err
	}
	isNew := r.options.IsNew(r.finders[1].found, newer.found)
	return unlessStop(newer.minimize(func(kind Kind, name string) bool { return slices.Contains(kinds, kind) && isNew(kind, name) }))
}

// certificates checks what is found so far.
func (r *run) certificates() (older, newer *certificate.Lint, err error) {
	err = together.Each(r.finders, func(f *finder) (err error) {
		found, err := checked.Document(f.ctx, f.formula, f.certificate)
		if f == r.finders[0] {
			newer = found
		} else {
			older = found
		}
		return err
	})
	return older, newer, err
}
