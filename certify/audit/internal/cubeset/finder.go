package cubeset

import (
	"context"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// fewCubes are compared pair by pair sooner than they are divided.
	fewCubes = 24
	// sampleSize is how many cubes have a say in the choice of a variable.
	sampleSize = 16
)

type finder struct {
	*Set
	ctx   context.Context
	found *Overlap
	err   error
	// seen counts each code in a sample of each of two groups.
	seen [][2]int32
}

func (f *finder) isDone() bool {
	if f.err == nil {
		f.err = f.ctx.Err()
	}
	return f.found != nil || f.err != nil
}

// within looks at every pair of the cubes, and may reorder them.
func (f *finder) within(cubes []index) {
	if f.isDone() {
		return
	}
	var variable cnf.Variable
	if len(cubes) > fewCubes {
		variable = f.choose(cubes, cubes)
	}
	if variable == 0 {
		for place := range cubes {
			f.compareAll(cubes[place:place+1], cubes[:place])
		}
		return
	}
	falses, trues := f.divide(cubes, variable)
	f.within(cubes[:falses])
	f.within(cubes[falses : falses+trues])
	f.within(cubes[falses+trues:])
	f.across(cubes[:falses+trues], cubes[falses+trues:])
}

// across looks at every pair with a cube from each group, and may reorder each group.
func (f *finder) across(these, those []index) {
	if len(these) == 0 || len(those) == 0 || f.isDone() {
		return
	}
	var variable cnf.Variable
	if min(len(these), len(those)) > 2 && len(these)*len(those) > fewCubes*fewCubes/2 {
		variable = f.choose(these, those)
	}
	if variable == 0 {
		f.compareAll(these, those)
		return
	}
	falses, trues := f.divide(these, variable)
	otherFalses, otherTrues := f.divide(those, variable)
	f.across(these[:falses], those[:otherFalses])
	f.across(these[falses:falses+trues], those[otherFalses:otherFalses+otherTrues])
	f.across(these[:falses+trues], those[otherFalses+otherTrues:])
	f.across(these[falses+trues:], those)
}

// choose returns a variable that tells many pairs of a sample apart, and prefers one
// that few cubes leave open. It returns 0 if none tells any apart.
func (f *finder) choose(these, those []index) (best cnf.Variable) {
	samples := [2][]index{sample(these), sample(those)}
	for group, cubes := range samples {
		for _, cube := range cubes {
			for _, c := range f.cube(cube) {
				if missing := int(c|1) + 1 - len(f.seen); missing > 0 {
					f.seen = append(f.seen, make([][2]int32, missing)...)
				}
				f.seen[c][group]++
			}
		}
	}
	bestScore := 0
	for _, cubes := range samples {
		for _, cube := range cubes {
			for _, c := range f.cube(cube) {
				no, yes := f.seen[c&^1], f.seen[c|1]
				apart := int(no[0]*yes[1] + yes[0]*no[1])
				open := len(samples[0]) + len(samples[1]) - int(no[0]+no[1]+yes[0]+yes[1])
				if score := apart * 4 * sampleSize / (1 + open); score > bestScore {
					best, bestScore = cnf.Variable(c>>1), score
				}
				f.seen[c&^1], f.seen[c|1] = [2]int32{}, [2]int32{}
			}
		}
	}
	return best
}

func sample(cubes []index) []index {
	picked := make([]index, min(sampleSize, len(cubes)))
	for place := range picked {
		picked[place] = cubes[(2*place+1)*len(cubes)/(2*len(picked))]
	}
	return picked
}

// divide puts the cubes that make the variable false first, then those that make it
// true, then those that leave it open.
func (f *finder) divide(cubes []index, variable cnf.Variable) (falses, trues int) {
	no := encode(variable.Literal(false))
	for end := len(cubes); falses+trues < end; {
		place := falses + trues
		codes := f.cube(cubes[place])
		switch at, isFalse := slices.BinarySearch(codes, no); {
		case isFalse:
			cubes[place], cubes[falses] = cubes[falses], cubes[place]
			falses++
		case at < len(codes) && codes[at] == no|1:
			trues++
		default:
			end--
			cubes[place], cubes[end] = cubes[end], cubes[place]
		}
	}
	return falses, trues
}

func (f *finder) compareAll(these, those []index) {
	for _, this := range these {
		if f.isDone() {
			return
		}
		codes := f.cube(this)
		for _, that := range those {
			if !clash(codes, f.cube(that)) {
				shared := slices.Concat(codes, f.cube(that))
				slices.Sort(shared)
				lines := [2]int{f.lines[this], f.lines[that]}
				f.found = &Overlap{min(lines[0], lines[1]), max(lines[0], lines[1]), literalsOf(slices.Compact(shared))}
				return
			}
		}
	}
}

// clash reports whether two cubes give some variable opposite values.
func clash(a, b []code) bool {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] == b[0]:
			a, b = a[1:], b[1:]
		case a[0]^b[0] == 1:
			return true
		case a[0] < b[0]:
			a = a[1:]
		default:
			b = b[1:]
		}
	}
	return false
}
