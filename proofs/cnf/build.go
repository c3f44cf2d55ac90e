package cnf

import (
	"crypto/sha256"
	"encoding"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/layer"
)

// These bounds keep literal indexes, clause IDs and lemma IDs within 32 bits.
const (
	largestVariable = 1_000_000_000
	largestLength   = 2_000_000_000
)

// New returns the formula with these clauses, over the variables from 1 to the
// larger of variables and the largest one used.
func New(variables int, clauses [][]Literal) (*Formula, error) {
	length := len(clauses)
	for _, clause := range clauses {
		length += len(clause)
	}
	numbers := make([]Literal, 0, length)
	for index, clause := range clauses {
		for _, l := range clause {
			if l == 0 || l > largestVariable || l < -largestVariable {
				return nil, fmt.Errorf("clause %d: %d is not a literal", index+1, l)
			}
			variables = max(variables, int(l.Variable()))
		}
		numbers = append(numbers, clause...)
		numbers = append(numbers, 0)
	}
	if variables < 0 || variables > largestVariable || len(numbers) > largestLength {
		return nil, fmt.Errorf("%d variables and %d literals are out of range", variables, len(numbers))
	}
	return build(variables, len(clauses), [][]Literal{numbers}, nil), nil
}

// build makes a formula from the numbers of a file: literals, with a 0 after
// each clause, in chunks that may end anywhere.
func build(variables, clauses int, chunks [][]Literal, prefix []Quantifier) *Formula {
	hashed := make(chan hash.Hash, 1)
	go func() { hashed <- hashOf(variables, chunks, prefix) }()

	length := -clauses
	for _, chunk := range chunks {
		length += len(chunk)
	}
	literals := make([]Literal, 0, length)
	ends := make([]int32, 1, clauses+1)
	present := make([]bool, 1, clauses+1)
	seen := make([]int8, variables+1) // the sign that a variable has in the current clause
	var repeating []ClauseID
	written := map[ClauseID][]int32{}
	var asWritten []int32 // the current clause, once it has a variable twice
	start, tautology := 0, false
	for _, chunk := range chunks {
		for _, l := range chunk {
			if l != 0 {
				sign := int8(1)
				if l < 0 {
					sign = -1
				}
				if seen[l.Variable()] == 0 {
					seen[l.Variable()] = sign
					literals = append(literals, l)
				} else {
					tautology = tautology || seen[l.Variable()] != sign
					if asWritten == nil {
						asWritten = asNumbers(literals[start:])
					}
				}
				if asWritten != nil {
					asWritten = append(asWritten, int32(l))
				}
				continue
			}
			for _, held := range literals[start:] {
				seen[held.Variable()] = 0
			}
			if tautology {
				literals = literals[:start]
			} else if asWritten != nil {
				repeating = append(repeating, ClauseID(len(ends)))
			}
			if asWritten != nil {
				written[ClauseID(len(ends))] = asWritten
			}
			ends = append(ends, int32(len(literals)))
			present = append(present, !tautology)
			start = len(literals)
			tautology, asWritten = false, nil
		}
	}
	formula := &Formula{variables: variables, literals: literals, ends: ends, present: present, repeating: repeating, prefix: prefix}
	formula.comments.layer = layer.Layer[Variable, ClauseID]{Format: "dimacs", Own: variables, Clauses: clauses, Written: written}
	state := <-hashed
	formula.digest = hex.EncodeToString(state.Sum(nil))
	formula.hashState, _ = state.(encoding.BinaryMarshaler).MarshalBinary() // SHA-256 never fails at this
	return formula
}

func asNumbers(literals []Literal) (numbers []int32) {
	for _, l := range literals {
		numbers = append(numbers, int32(l))
	}
	return numbers
}

// hashOf hashes n and the clauses as read, as 32-bit little-endian integers.
// A quantifier prefix comes first, behind a marker that n can never equal.
func hashOf(variables int, chunks [][]Literal, prefix []Quantifier) hash.Hash {
	var head []Literal
	if prefix != nil {
		head = append(head, math.MinInt32)
		for _, quantifier := range prefix {
			head = append(head, quantifier.Variable.Literal(!quantifier.Universal))
		}
		head = append(head, 0)
	}
	head = append(head, Literal(variables))

	state := sha256.New()
	var encoded []byte
	for _, chunk := range slices.Concat([][]Literal{head}, chunks) {
		encoded = slices.Grow(encoded[:0], 4*len(chunk))
		for _, number := range chunk {
			encoded = binary.LittleEndian.AppendUint32(encoded, uint32(number))
		}
		state.Write(encoded)
	}
	return state
}
