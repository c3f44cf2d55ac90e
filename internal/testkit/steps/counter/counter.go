// Package counter is what the instrumented code of the step tests counts in.
package counter

// Steps is the number of loop turns, calls and moved blocks so far.
var Steps int64

// OnLeaf is called after each model or cube of an enumeration.
var OnLeaf = func() {}

// block is how many items a copy or a clear gets through in a step.
const block = 8

// Moved counts the work on that many items, and returns their number.
func Moved(items int) int {
	Steps += int64(items / block)
	return items
}
