package budget

// trialShare is the part of a budget that Briefly grants.
const trialShare = 20

// Briefly runs the work on a twentieth of the steps that are left. If those run out it
// returns ErrExhausted, and the budget itself is still good.
func Briefly[T any](b *Budget, work func(*Budget) (T, error)) (T, error) {
	granted := b.Left() / trialShare
	trial := New(b.ctx, granted)
	result, err := work(trial)
	b.left -= granted - trial.Left()
	return result, err
}
