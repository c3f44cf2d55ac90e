package counts

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A partCache holds the counts of parts under their IDs.
type partCache struct {
	meter   *base.Meter
	entries []cachedPart // by ID less one
	scratch []byte
	// Memory is paid for once, at its peak, so that evicting parts makes room.
	bytes, peak int
}

type cachedPart struct {
	inUse    bool
	smallest cnf.Variable
	key      []byte
	amount   // zero until the part is settled
}

// reserve takes an ID, unless it is 0. It must be an evicted one or the next new
// one, so the table is never larger than the certificate.
func (c *partCache) reserve(id certificate.PartID) error {
	if id == 0 {
		return nil
	}
	if int(id) == len(c.entries)+1 {
		c.entries = append(c.entries, cachedPart{})
	}
	if id < 0 || int(id) > len(c.entries) || c.entries[id-1].inUse {
		return fmt.Errorf("part %d: the ID is neither an evicted one nor the next new one", id)
	}
	c.entries[id-1].inUse = true
	return nil
}

func (c *partCache) store(id certificate.PartID, p *part, own amount) {
	if id == 0 {
		return
	}
	entry := &c.entries[id-1]
	entry.smallest, entry.key, entry.amount = p.variables[0], bytes.Clone(c.keyOf(p)), own
	c.bytes += entry.size()
	if c.bytes > c.peak {
		c.meter.Charge(base.ByteCost * (c.bytes - c.peak))
		c.peak = c.bytes
	}
}

func (e *cachedPart) size() int { return len(e.key) + 8*e.words() }

func (c *partCache) find(id certificate.PartID) (*cachedPart, error) {
	if id < 1 || int(id) > len(c.entries) || c.entries[id-1].models == nil {
		return nil, fmt.Errorf("there is no settled part %d", id)
	}
	return &c.entries[id-1], nil
}

func (c *partCache) isSame(earlier *cachedPart, p *part) bool {
	return bytes.Equal(earlier.key, c.keyOf(p))
}

func (c *partCache) evict(ids []certificate.PartID) error {
	for _, id := range ids {
		entry, err := c.find(id)
		if err != nil {
			return err
		}
		c.bytes -= entry.size()
		*entry = cachedPart{}
	}
	return nil
}

// keyOf spells out a part's variables and its long clauses, with a 0 between. Its
// binary clauses are those on its variables. The key is good until the next call.
func (c *partCache) keyOf(p *part) []byte {
	c.scratch = appendGaps(c.scratch[:0], p.variables)
	c.scratch = appendGaps(append(c.scratch, 0), p.clauses)
	return c.scratch
}

// appendGaps writes increasing positive numbers as their differences, none of them 0.
func appendGaps[Number ~int32](key []byte, numbers []Number) []byte {
	var previous Number
	for _, number := range numbers {
		key = binary.AppendUvarint(key, uint64(number-previous))
		previous = number
	}
	return key
}
