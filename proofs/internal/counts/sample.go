package counts

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Sample starts on the lines that follow the header.
func Sample(v *base.View, header *certificate.Sample, options base.Options) (*lister, error) {
	if header.Samples < 1 {
		return nil, fmt.Errorf("the number of samples is %d, and must be positive", header.Samples)
	}
	seed, err := strconv.ParseUint(string(header.Seed), 10, 64)
	if err != nil || strconv.FormatUint(seed, 10) != string(header.Seed) {
		return nil, fmt.Errorf("the seed %q is not a decimal below 2^64", base.Abridge(header.Seed))
	}
	return newLister(v, header.Projection, options, draws{seed, header.Samples})
}

// draws picks models by indexes that come from SHA-256. The graph's order goes into the
// hash too. Otherwise whoever knows the seed could arrange the graph so that its indexes
// fall on models of their choice.
type draws struct {
	seed    uint64
	samples int
}

func (d draws) start(result *certificate.ListResult) *big.Int {
	if result.Total.Sign() == 0 {
		return new(big.Int)
	}
	return big.NewInt(int64(d.samples))
}

// pick tries numbers with as many bits as the last index, until one is an index. Each
// index is then as likely as any other, and a try succeeds more often than not.
func (d draws) pick(result *certificate.ListResult, c *cursor, root *certificate.Node) {
	bits := new(big.Int).Sub(result.Total, bigOne).BitLen()
	limit := new(big.Int).Lsh(bigOne, uint(bits))
	for block := 0; ; {
		var text []byte
		for ; 8*len(text) < bits; block++ {
			c.meter.Charge(256)
			sum := sha256.Sum256(fmt.Appendf(nil, "%s %d %d %d", result.Order, d.seed, result.Listed, block))
			text = append(text, sum[:]...)
		}
		index := new(big.Int).SetBytes(text)
		index.Mod(index, limit)
		if index.Cmp(result.Total) < 0 {
			c.seek(root, index)
			return
		}
	}
}
