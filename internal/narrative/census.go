package narrative

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A census has the marginal counts: how often each variable is true in the models and cubes that the
// verifier hands over. It keeps cubes of each length apart, so that it needs only small numbers.
type census struct {
	variables int
	byLength  map[int]*cubeCensus // nil once it has grown too large
	first     [][]cnf.Literal
}

type cubeCensus struct {
	cubes int64
	lead  []int64 // by variable, the cubes that make it true less those that make it false
}

// takeCensus listens to the verifier through the options.
func takeCensus(formula *cnf.Formula, options *proofs.Options) *census {
	c, onModel := &census{variables: formula.Variables(), byLength: map[int]*cubeCensus{}}, options.OnModel
	options.OnModel = func(literals []cnf.Literal) error {
		c.add(literals)
		if onModel != nil {
			return onModel(literals)
		}
		return nil
	}
	return c
}

func (c *census) add(literals []cnf.Literal) {
	const mostNumbers = 1 << 23
	if len(c.first) < mostModels {
		c.first = append(c.first, slices.Clone(literals))
	}
	alike := c.byLength[len(literals)]
	if alike == nil {
		if c.byLength == nil || len(c.byLength)*c.variables > mostNumbers {
			c.byLength = nil
			return
		}
		alike = &cubeCensus{lead: make([]int64, c.variables+1)}
		c.byLength[len(literals)] = alike
	}
	alike.cubes++
	for _, l := range literals {
		if l > 0 {
			alike.lead[l]++
		} else {
			alike.lead[-l]--
		}
	}
}

// addCensus charts the models that the certificate lists, which may be all that there are.
func (n narrator) addCensus(projection []cnf.Variable, noun string, areAll bool) {
	const mostBits = 1 << 30
	shown, total := lists.Shown(n.formula.Variables(), projection), new(big.Int)
	for length, alike := range n.census.byLength {
		total.Add(total, new(big.Int).Lsh(big.NewInt(alike.cubes), uint(len(shown)-length)))
	}
	if total.Sign() == 0 || total.BitLen()*len(shown)*len(n.census.byLength) > 16*mostBits || total.BitLen()*len(shown) > mostBits {
		return
	}
	shares := each(shown, func(variable cnf.Variable) certificate.Share {
		// The models that make it true are half of all, and half of their lead.
		models := new(big.Int).Set(total)
		for length, alike := range n.census.byLength {
			models.Add(models, new(big.Int).Lsh(big.NewInt(alike.lead[variable]), uint(len(shown)-length)))
		}
		return certificate.Share{Variable: variable, Models: models.Rsh(models, 1)}
	})
	n.addShares(shares, total, noun, areAll)
}
