package spool

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestBytesComeBackFromAnyPlaceAndLeaveNoFile(t *testing.T) {
	directory := t.TempDir()
	data := make([]byte, 5*mostHeld/2)
	rand.NewChaCha8([32]byte{}).Read(data)
	for _, place := range []string{directory, filepath.Join(directory, "absent")} {
		t.Setenv("TMPDIR", place)
		t.Setenv("TMP", place)
		var s Spool
		for piece := range slices.Chunk(data, 700_001) {
			s.Append(piece)
		}
		if isOnDisk := len(s.held) <= mostHeld; isOnDisk != (place == directory) || s.Size() != int64(len(data)) {
			t.Errorf("%s: %d of %d bytes are in memory", place, len(s.held), s.Size())
		}
		got := make([]byte, 900_001)
		for offset := 0; offset < len(data); offset += len(got) / 2 {
			want := data[offset:min(len(data), offset+len(got))]
			count, err := s.ReadAt(got, int64(offset))
			if !slices.Equal(got[:count], want) || (err == nil) != (count == len(got)) {
				t.Fatalf("%s: at %d, %d bytes and %v", place, offset, count, err)
			}
		}
		s.Close()
	}
	if left, _ := os.ReadDir(directory); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}
