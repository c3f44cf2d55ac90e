// Package modelset holds a set of models exactly, in memory that does not depend
// on their width. A table of fingerprints finds the candidates, and the models
// themselves, which go to a temporary file once they are many, settle each match.
package modelset

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/satcert/satcert/internal/running/spool"
)

// A Key is a model, one bit for each variable.
type Key []byte

// NewKey returns the key with that many variables, all false. It is whole words long.
func NewKey(variables int) Key { return make(Key, (variables+63)/64*8) }

// Get returns the value of the variable at this place.
func (k Key) Get(place int) bool { return k[place>>3]>>(place&7)&1 != 0 }

// Flip changes the value of the variable at this place.
func (k Key) Flip(place int) { k[place>>3] ^= 1 << (place & 7) }

// Advance counts in binary over these places, which all started false. Once every
// combination has been seen, they are false again and it returns false.
func (k Key) Advance(places []int) bool {
	for _, place := range places {
		k.Flip(place)
		if k.Get(place) {
			return true
		}
	}
	return false
}

// fingerprint is fixed, so that a run never depends on chance.
func (k Key) fingerprint() uint32 {
	var hash uint64
	for ; len(k) > 0; k = k[8:] {
		hash += binary.LittleEndian.Uint64(k) + 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>30) * 0xbf58476d1ce4e5b9
		hash = (hash ^ hash>>27) * 0x94d049bb133111eb
		hash ^= hash >> 31
	}
	return uint32(hash >> 32)
}

// ErrFull is the error for more models than a slot can number.
var ErrFull = errors.New("the list has more than two billion models")

const (
	mostModels = 2_000_000_000
	// heldBytes is how much of the records may stay in memory if no file takes them.
	heldBytes = 16 << 20
)

// A Set holds keys of one width, each with the line that it came from. The zero
// value is empty. Close releases it.
type Set struct {
	slots []uint64 // a fingerprint above its record's number from 1, or 0
	count int

	records spool.Spool // each is a key, then its line
	record  []byte
}

// Len returns the number of keys.
func (s *Set) Len() int { return s.count }

// Add adds the key and returns 0, or returns the line that it already has.
func (s *Set) Add(key Key, line int) (earlier int, err error) {
	if s.count == mostModels {
		return 0, ErrFull
	}
	if 8*s.count >= 7*len(s.slots) {
		s.grow()
	}
	fingerprint := key.fingerprint()
	slot, earlier, err := s.find(key, fingerprint)
	if earlier != 0 || err != nil {
		return earlier, err
	}
	s.count++
	s.slots[slot] = uint64(fingerprint)<<32 | uint64(s.count)
	s.record = binary.LittleEndian.AppendUint64(append(s.record[:0], key...), uint64(line))
	s.records.Append(s.record)
	if held, err := s.records.Held(); held >= heldBytes {
		return 0, describe(err)
	}
	return 0, nil
}

// Has reports whether the key is in the set.
func (s *Set) Has(key Key) (bool, error) {
	if s.count == 0 {
		return false, nil
	}
	_, line, err := s.find(key, key.fingerprint())
	return line != 0, err
}

// MayHave is Has by fingerprints alone, which never reads the file. Its no is certain.
func (s *Set) MayHave(key Key) bool {
	fingerprint := key.fingerprint()
	for slot := s.home(fingerprint); s.count > 0 && s.slots[slot] != 0; slot = s.next(slot) {
		if uint32(s.slots[slot]>>32) == fingerprint {
			return true
		}
	}
	return false
}

// Each calls visit with every key of that length and its line, in the order that they
// were added, and stops at its first error. The key is valid during the call.
func (s *Set) Each(length int, visit func(key Key, line int) error) error {
	records := bufio.NewReader(io.NewSectionReader(&s.records, 0, s.records.Size()))
	record := make([]byte, length+8)
	for range s.count {
		if _, err := io.ReadFull(records, record); err != nil {
			return describe(err)
		}
		if err := visit(record[:length], int(binary.LittleEndian.Uint64(record[length:]))); err != nil {
			return err
		}
	}
	return nil
}

// find returns the key's line, or 0 and the free slot where the key belongs.
func (s *Set) find(key Key, fingerprint uint32) (slot, line int, err error) {
	for slot = s.home(fingerprint); s.slots[slot] != 0; slot = s.next(slot) {
		if uint32(s.slots[slot]>>32) != fingerprint {
			continue
		}
		number := int64(uint32(s.slots[slot]))
		if _, err := s.records.ReadAt(s.record, (number-1)*int64(len(s.record))); err != nil {
			return 0, 0, describe(err)
		}
		if bytes.Equal(s.record[:len(key)], key) {
			return slot, int(binary.LittleEndian.Uint64(s.record[len(key):])), nil
		}
	}
	return slot, 0, nil
}

// home uses the fingerprint's high bits, so that growing writes the table in order.
func (s *Set) home(fingerprint uint32) int {
	slot, _ := bits.Mul64(uint64(fingerprint)<<32, uint64(len(s.slots)))
	return int(slot)
}

func (s *Set) next(slot int) int { return (slot + 1) & (len(s.slots) - 1) }

func (s *Set) grow() {
	old := s.slots
	s.slots = make([]uint64, max(64, 2*len(old)))
	for _, entry := range old {
		if entry == 0 {
			continue
		}
		slot := s.home(uint32(entry >> 32))
		for s.slots[slot] != 0 {
			slot = s.next(slot)
		}
		s.slots[slot] = entry
	}
}

func describe(err error) error {
	if err != nil {
		return fmt.Errorf("cannot keep the models in a temporary file (set TMPDIR to move it): %w", err)
	}
	return nil
}

// Close empties the set and removes its file.
func (s *Set) Close() {
	s.records.Close()
	*s = Set{}
}
