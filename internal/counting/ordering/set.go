package ordering

import (
	"iter"
	"math/bits"
	"slices"
)

// A set of vertices is the blocks of its bit vector that are not empty, in order.
// Neighbours tend to have near numbers, so a clique costs a few words.
type set []block

type block struct {
	index int32
	bits  uint64
}

func (s set) find(index int32) (place int, found bool) {
	low, high := 0, len(s)
	for low < high {
		if middle := (low + high) / 2; s[middle].index < index {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(s) && s[low].index == index
}

func (s set) has(v vertex) bool {
	place, found := s.find(int32(v >> 6))
	return found && s[place].bits&(1<<(v&63)) != 0
}

func (s *set) add(v vertex) {
	place, found := s.find(int32(v >> 6))
	if !found {
		*s = slices.Insert(*s, place, block{index: int32(v >> 6)})
	}
	(*s)[place].bits |= 1 << (v & 63)
}

// remove takes out a member.
func (s *set) remove(v vertex) {
	place, _ := s.find(int32(v >> 6))
	if (*s)[place].bits &^= 1 << (v & 63); (*s)[place].bits == 0 {
		*s = slices.Delete(*s, place, place+1)
	}
}

func (s set) size() (count int) {
	for _, b := range s {
		count += bits.OnesCount64(b.bits)
	}
	return count
}

func (s set) all() iter.Seq[vertex] {
	return func(yield func(vertex) bool) {
		for _, b := range s {
			for rest := b.bits; rest != 0; rest &= rest - 1 {
				if !yield(vertex(b.index<<6) + vertex(bits.TrailingZeros64(rest))) {
					return
				}
			}
		}
	}
}

// intersect appends the common members to the scratch set. Its cost follows the smaller.
func intersect(scratch, a, b set) set {
	if len(a) > len(b) {
		a, b = b, a
	}
	isSkewed := len(b) > 8*len(a)
	for _, own := range a {
		if isSkewed {
			place, _ := b.find(own.index)
			b = b[place:]
		}
		for len(b) > 0 && b[0].index < own.index {
			b = b[1:]
		}
		if len(b) > 0 && b[0].index == own.index && b[0].bits&own.bits != 0 {
			scratch = append(scratch, block{own.index, b[0].bits & own.bits})
		}
	}
	return scratch
}
