package sparse

// A Queue hands out items by smallest key, for keys that are small and change
// often. Items are numbered from 0. Among equal keys the latest comes first.
type Queue struct {
	links  []link
	heads  []int32 // the first item with each key, or none
	lowest int
}

type link struct{ key, previous, next int32 }

const none = -1

// NewQueue returns an empty queue for this many items.
func NewQueue(items int) *Queue {
	q := &Queue{links: make([]link, items)}
	for item := range q.links {
		q.links[item].key = none
	}
	return q
}

// Set adds an item, or moves it to a new key.
func (q *Queue) Set(item int32, key int) {
	q.Remove(item)
	for len(q.heads) <= key {
		q.heads = append(q.heads, none)
	}
	next := q.heads[key]
	if next != none {
		q.links[next].previous = item
	}
	q.links[item], q.heads[key] = link{int32(key), none, next}, item
	q.lowest = min(q.lowest, key)
}

// Remove takes an item out, if it is in.
func (q *Queue) Remove(item int32) {
	old := q.links[item]
	if old.key == none {
		return
	}
	if old.previous == none {
		q.heads[old.key] = old.next
	} else {
		q.links[old.previous].next = old.next
	}
	if old.next != none {
		q.links[old.next].previous = old.previous
	}
	q.links[item].key = none
}

// Pop removes and returns an item with the smallest key.
func (q *Queue) Pop() (item int32, found bool) {
	for ; q.lowest < len(q.heads); q.lowest++ {
		if item = q.heads[q.lowest]; item != none {
			q.Remove(item)
			return item, true
		}
	}
	return 0, false
}
