package modelset

import (
	"encoding/binary"
	"os"
	"testing"
)

// The keys are enough to fill the file and to make fingerprints collide.
func TestTheSetIsExact(t *testing.T) {
	const count = 300_000
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	var set Set
	key := NewKey(500)
	numbered := func(number int) Key {
		binary.LittleEndian.PutUint64(key[32:], uint64(number))
		return key
	}
	for number := range count {
		if earlier, err := set.Add(numbered(number), number+1); earlier != 0 || err != nil {
			t.Fatalf("key %d is taken for that of line %d: %v", number, earlier, err)
		}
	}
	for _, number := range []int{0, count / 2, count - 1} {
		if earlier, err := set.Add(numbered(number), 1); earlier != number+1 || err != nil || !set.MayHave(key) {
			t.Errorf("key %d is found on line %d: %v", number, earlier, err)
		}
	}
	collisions := 0
	for number := count; number < 2*count; number++ {
		if set.MayHave(numbered(number)) {
			collisions++
		}
		if has, err := set.Has(key); has || err != nil {
			t.Fatalf("key %d was never added: %v", number, err)
		}
	}
	held, _ := set.records.Held()
	written := set.records.Size() - int64(held)
	if collisions == 0 || collisions > 100 || written == 0 || set.Len() != count {
		t.Errorf("%d collisions, %d bytes written, %d keys", collisions, written, set.Len())
	}
	set.Close()
	if left, _ := os.ReadDir(scratch); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
