// Package together runs independent pieces of work side by side.
package together

import (
	"cmp"
	"sync"
)

// Each does the work for all the items at once, and returns the error of the first item that has
// one. If the items share nothing that changes, no result depends on which is faster.
func Each[Item any](items []Item, work func(Item) error) error {
	var group sync.WaitGroup
	failures := make([]error, len(items))
	for index, item := range items {
		group.Go(func() { failures[index] = work(item) })
	}
	group.Wait()
	return cmp.Or(failures...)
}
