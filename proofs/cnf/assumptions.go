package cnf

import (
	"cmp"
	"crypto/sha256"
	"encoding"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
)

// Assumptions returns the literals that WithAssumptions has added. They are the
// formula's last clauses, in this order.
func (f *Formula) Assumptions() []Literal { return f.assumptions }

// WithAssumptions returns the formula with a unit clause for each literal after its
// own clauses, in place of any assumptions that it has. The literals count once and
// come by increasing variable, the negative one first, so their order does not
// matter. The digest is that of a file that ends in those clauses.
func (f *Formula) WithAssumptions(literals ...Literal) (*Formula, error) {
	base := cmp.Or(f.unassumed, f)
	if len(literals) == 0 {
		return base, nil
	}
	for _, l := range literals {
		if !base.HasLiteral(l) {
			return nil, fmt.Errorf("%d is not a literal of the formula, which has %d variables", l, base.variables)
		}
	}
	literals = slices.Clone(literals)
	slices.SortFunc(literals, func(a, b Literal) int { return cmp.Compare(a.Index(), b.Index()) })
	literals = slices.Compact(literals)
	if base.Size()+base.Clauses() > largestLength-2*len(literals) {
		return nil, fmt.Errorf("the formula would have more than %d literals and clauses", largestLength)
	}
	digest, err := base.digestWithUnits(literals)
	if err != nil {
		return nil, err
	}
	assumed := &Formula{
		variables: base.variables, prefix: base.prefix, comments: base.comments, repeating: base.repeating,
		literals: slices.Concat(base.literals, literals), ends: slices.Clone(base.ends), present: slices.Clone(base.present),
		digest: digest, assumptions: literals, unassumed: base,
	}
	for index := range literals {
		assumed.ends = append(assumed.ends, int32(base.Size()+index+1))
		assumed.present = append(assumed.present, true)
	}
	return assumed, nil
}

// digestWithUnits goes on hashing where the file ended. It cannot start afresh, as
// the digest covers repeated literals and tautologies, which a Formula drops.
func (f *Formula) digestWithUnits(literals []Literal) (string, error) {
	hash := sha256.New()
	if err := hash.(encoding.BinaryUnmarshaler).UnmarshalBinary(f.hashState); err != nil {
		return "", errors.New("a derived formula takes no assumptions")
	}
	for _, l := range literals {
		unit := binary.LittleEndian.AppendUint32(nil, uint32(l))
		hash.Write(binary.LittleEndian.AppendUint32(unit, 0))
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
