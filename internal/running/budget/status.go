package budget

import (
	"context"
	"fmt"
)

type statusKey struct{}

// WithStatus returns a context whose budgets pass on what provers say of their work.
func WithStatus(ctx context.Context, show func(text string)) context.Context {
	return context.WithValue(ctx, statusKey{}, show)
}

// Status says in a few words how far the work has got, if anyone is watching.
func (b *Budget) Status(format string, arguments ...any) {
	if show, isWatched := b.ctx.Value(statusKey{}).(func(string)); isWatched {
		show(fmt.Sprintf(format, arguments...))
	}
}

type spendingKey struct{}

// WithSpending returns a context whose budgets report the steps that they have spent since
// the last report. Several may do so at once.
func WithSpending(ctx context.Context, add func(steps int64)) context.Context {
	return context.WithValue(ctx, spendingKey{}, add)
}

func (b *Budget) reportSpending() {
	if add, isWatched := b.ctx.Value(spendingKey{}).(func(int64)); isWatched {
		add(b.reported - b.Left())
	}
	b.reported = b.Left()
}
