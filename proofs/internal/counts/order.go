package counts

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A cursor holds one model of a whole, exact graph, which has them in this order.
//
// A part has the models of its first branch, and then those of its second. The index
// of a node's model is a number with a digit for each part and then for each free
// variable, the last changing fastest. So each index below the count is one model.
// A move visits each variable a bounded number of times.
type cursor struct {
	meter  *base.Meter
	model  []cnf.Literal // of the shown variables, in increasing order
	places []int32       // in model, by variable
	// inSecond says, by the variable of a split, which branch the model takes. The model
	// itself cannot tell if the variable is not shown.
	inSecond []bool
}

func newCursor(meter *base.Meter, isShown []bool) *cursor {
	c := &cursor{meter: meter, places: make([]int32, len(isShown)), inSecond: make([]bool, len(isShown))}
	for place, variable := range base.Members(isShown) {
		c.places[variable] = int32(place)
		c.model = append(c.model, 0)
	}
	return c
}

func (c *cursor) set(l cnf.Literal) { c.model[c.places[l.Variable()]] = l }

func (c *cursor) has(l cnf.Literal) bool { return c.model[c.places[l.Variable()]] == l }

var firstIndex = new(big.Int)

// seek moves to the node's model with that index, which is below its count.
func (c *cursor) seek(node *certificate.Node, index *big.Int) {
	c.meter.Charge(1 + len(node.Literals) + len(node.Free) + len(node.Parts))
	for _, l := range node.Literals {
		c.set(l)
	}
	for place, variable := range node.Free {
		c.set(variable.Literal(index.Bit(len(node.Free)-1-place) == 1))
	}
	rest := firstIndex
	if index.BitLen() > len(node.Free) {
		rest = new(big.Int).Rsh(index, uint(len(node.Free)))
	}
	for _, part := range slices.Backward(node.Parts) {
		digit := firstIndex
		if rest.Sign() > 0 {
			c.meter.Charge(16 + len(rest.Bits())*len(part.Models.Bits()))
			_, digit = rest.QuoRem(rest, part.Models, new(big.Int))
		}
		c.seekInPart(part, digit)
	}
}

func (c *cursor) seekInPart(part *certificate.Part, index *big.Int) {
	first := part.Branches[0]
	isFirst := index.Cmp(first.Models) < 0
	c.inSecond[part.Split.Variable()] = !isFirst
	if isFirst {
		c.seek(first, index)
	} else {
		c.seek(part.Branches[1], new(big.Int).Sub(index, first.Models))
	}
}

// next moves to the node's next model. If there is none, it changes nothing.
func (c *cursor) next(node *certificate.Node) bool {
	c.meter.Charge(1 + len(node.Free) + len(node.Parts))
	for place, variable := range slices.Backward(node.Free) {
		if c.has(variable.Literal(false)) {
			c.set(variable.Literal(true))
			c.rewind(nil, node.Free[place+1:])
			return true
		}
	}
	for place, part := range slices.Backward(node.Parts) {
		if c.nextInPart(part) {
			c.rewind(node.Parts[place+1:], node.Free)
			return true
		}
	}
	return false
}

func (c *cursor) nextInPart(part *certificate.Part) bool {
	switch {
	case part.Split == 0: // it has no shown variable, and so one model
		return false
	case c.inSecond[part.Split.Variable()]:
		return c.next(part.Branches[1])
	case c.next(part.Branches[0]):
		return true
	case part.Branches[1].Models.Sign() == 0:
		return false
	}
	c.seekInPart(part, part.Branches[0].Models)
	return true
}

// rewind sets these digits to 0.
func (c *cursor) rewind(parts []*certificate.Part, free []cnf.Variable) {
	c.seek(&certificate.Node{Parts: parts, Free: free}, firstIndex)
}

// orderOf returns a digest of all that gives a model its index. The forced literals
// are left out: once the splits and the free variables have values, one model is left.
func orderOf(graph *certificate.Graph) string {
	digest := sha256.New()
	var text []byte
	put := func(number int) { text = binary.BigEndian.AppendUint32(text, uint32(number)) }
	putNode := func(node *certificate.Node) {
		if node.Models.Sign() == 0 {
			put(-1)
			return
		}
		put(len(node.Free))
		for _, variable := range node.Free {
			put(int(variable))
		}
		put(len(node.Parts))
		for _, part := range node.Parts {
			put(part.Index)
		}
	}
	put(len(graph.Parts))
	for _, part := range graph.Parts {
		put(int(part.Split))
		for _, branch := range part.Branches {
			putNode(branch)
		}
		digest.Write(text)
		text = text[:0]
	}
	putNode(graph.Root)
	digest.Write(text)
	return hex.EncodeToString(digest.Sum(nil))
}
