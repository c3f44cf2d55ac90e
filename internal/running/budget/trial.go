package budget

import "errors"

// Within runs the work on at most that many of the budget's steps. If only those run
// out it returns ErrExhausted, and the budget itself is still good.
func Within[T any](b *Budget, steps int64, work func(*Budget) (T, error)) (T, error) {
	granted := min(steps, b.Left())
	trial := New(b.ctx, granted)
	result, err := work(trial)
	b.left -= granted - trial.Left()
	b.reported -= granted - trial.reported // the trial has reported these
	return result, err
}

// trialShare is the part of a budget that Briefly grants.
const trialShare = 20

// Briefly is Within a twentieth of the steps that are left.
func Briefly[T any](b *Budget, work func(*Budget) (T, error)) (T, error) {
	return Within(b, b.Left()/trialShare, work)
}

// Try is Within for work that may be left undone. If its steps run out, the result is
// zero and there is no error.
func Try[T any](b *Budget, steps int64, work func(*Budget) (T, error)) (T, error) {
	result, err := Within(b, steps, work)
	if errors.Is(err, ErrExhausted) {
		var none T
		return none, nil
	}
	return result, err
}
