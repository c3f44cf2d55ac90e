package picking

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An odometer goes through the models of a graph in the order of docs/format/listing.md,
// by backtracking over its choices. It keeps the model as the line that lists it.
type odometer struct {
	root  *certificate.Node
	line  []byte
	signs []int32 // by variable, where its sign is in the line

	wheels []*wheel // the first used of them belong to the current model
	used   int
	turns  []turn
	steps  int64 // since the caller last set it to 0
}

// A wheel is a choice to make: a branch of a part, or else a value of a free variable.
type wheel struct {
	part     *certificate.Part
	variable cnf.Variable
	// index says which of the wheel's models to take. It is 0 once that is done, so a
	// wheel that is come to again starts from its first.
	index big.Int
	after *wheel // what is to be chosen once all below this wheel is
}

// A turn is a wheel that has yet to take its second choice.
type turn struct {
	wheel *wheel
	used  int
}

func newOdometer(root *certificate.Node, variables int, projection []cnf.Variable) *odometer {
	o := &odometer{root: root, signs: make([]int32, variables+1)}
	var model []cnf.Literal
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		if _, isShown := slices.BinarySearch(projection, variable); isShown || projection == nil {
			model = append(model, variable.Literal(false))
		}
	}
	o.line = slices.Concat([]byte(`{"model":`), certificate.NewModelText(model), []byte("}\n"))
	for place, character := range o.line {
		if character == '-' {
			o.signs[model[0].Variable()], model = int32(place), model[1:]
		}
	}
	return o
}

func (o *odometer) set(l cnf.Literal) {
	sign := byte(' ')
	if l < 0 {
		sign = '-'
	}
	o.line[o.signs[l.Variable()]] = sign
}

// seek moves to the model with that index.
func (o *odometer) seek(index *big.Int) {
	o.used, o.turns = 0, o.turns[:0]
	o.choose(o.enter(o.root, new(big.Int).Set(index), nil))
}

// next moves to the next model, of which there must be one.
func (o *odometer) next() {
	last := o.turns[len(o.turns)-1]
	o.used, o.turns = last.used, o.turns[:len(o.turns)-1]
	o.choose(o.take(last.wheel, 1))
}

// enter sets the node's literals, deals the index out to its wheels, and returns the first.
func (o *odometer) enter(node *certificate.Node, index *big.Int, after *wheel) *wheel {
	o.steps += int64(1 + len(node.Literals) + len(node.Free) + len(node.Parts) + len(node.Parts)*len(index.Bits()))
	for _, l := range node.Literals {
		o.set(l)
	}
	for place, variable := range slices.Backward(node.Free) {
		after = o.newWheel(nil, variable, after)
		after.index.SetUint64(uint64(index.Bit(len(node.Free) - 1 - place)))
	}
	index.Rsh(index, uint(len(node.Free)))
	for _, part := range slices.Backward(node.Parts) {
		if after = o.newWheel(part, 0, after); index.Sign() > 0 {
			index.QuoRem(index, part.Models, &after.index)
		}
	}
	return after
}

func (o *odometer) newWheel(part *certificate.Part, variable cnf.Variable, after *wheel) *wheel {
	if o.used == len(o.wheels) {
		o.wheels = append(o.wheels, new(wheel))
	}
	w := o.wheels[o.used]
	w.part, w.variable, w.after = part, variable, after
	o.used++
	return w
}

var one = big.NewInt(1)

// choose sets this wheel and all after it.
func (o *odometer) choose(w *wheel) {
	for w != nil {
		o.steps++
		inFirst := one
		if w.part != nil {
			inFirst = w.part.Branches[0].Models
		}
		if w.index.Cmp(inFirst) >= 0 {
			w.index.Sub(&w.index, inFirst)
			w = o.take(w, 1)
			continue
		}
		if w.part == nil || w.part.Split != 0 && w.part.Branches[1].Models.Sign() > 0 {
			o.turns = append(o.turns, turn{w, o.used})
		}
		w = o.take(w, 0)
	}
}

// take makes the wheel's first or second choice, and returns the next wheel.
func (o *odometer) take(w *wheel, choice int) *wheel {
	if w.part == nil {
		o.set(w.variable.Literal(choice == 1))
		return w.after
	}
	return o.enter(w.part.Branches[choice], &w.index, w.after)
}
