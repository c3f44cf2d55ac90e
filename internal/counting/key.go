package counting

import "math/rand/v2"

// A key tells parts apart. Each variable and each long clause has a random one, and a
// part's is their sum, whatever their order. A collision would only have the
// certificate rejected.
type key struct{ high, low uint64 }

func (k *key) add(other key) {
	k.high += other.high
	k.low += other.low
}

func randomKeys(count int, seed uint64) []key {
	random := rand.NewPCG(seed, 0)
	keys := make([]key, count)
	for index := range keys {
		keys[index] = key{random.Uint64(), random.Uint64()}
	}
	return keys
}
