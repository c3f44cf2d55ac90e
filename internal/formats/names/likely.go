package names

import (
	"hash/fnv"
	"slices"
	"strings"
	"unicode"

	"github.com/satcert/satcert/proofs/cnf"
)

// LikelyRenamings pairs removed features with added ones: first those whose names differ only in
// case and punctuation, and then those that play the same part in the clauses. It is a guess.
func LikelyRenamings(older, newer *cnf.Formula, removed, added map[string]bool) (likely Renamings) {
	if len(removed) == 0 || len(added) == 0 {
		return nil
	}
	gone, come := candidatesIn(older, removed), candidatesIn(newer, added)
	for _, likeness := range []func(*candidate) uint64{(*candidate).letters, (*candidate).part} {
		waiting := map[uint64][]*candidate{}
		for _, c := range come {
			if !c.isPaired {
				waiting[likeness(c)] = append(waiting[likeness(c)], c)
			}
		}
		for _, c := range gone {
			if alike := waiting[likeness(c)]; !c.isPaired && len(alike) > 0 && likeness(c) != 0 {
				c.isPaired, alike[0].isPaired, waiting[likeness(c)] = true, true, alike[1:]
				likely = append(likely, Renaming{c.variable, c.name, alike[0].name})
			}
		}
	}
	slices.SortFunc(likely, func(a, b Renaming) int { return int(a.Variable - b.Variable) })
	return likely
}

// A candidate is a feature that only one version has.
type candidate struct {
	variable cnf.Variable
	name     string
	// clauses is a sum of hashes of the clauses that hold it, which depends on no order or number.
	// Only those with a name that both versions have tell its part, so it is 0 without any.
	clauses  uint64
	isPaired bool
}

func (c *candidate) part() uint64 { return c.clauses }

func (c *candidate) letters() uint64 {
	isPunctuation := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return hashOf(strings.Join(strings.FieldsFunc(strings.ToLower(c.name), isPunctuation), ""))
}

func hashOf(text string) uint64 {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return hash.Sum64()
}

// candidatesIn hashes a clause by its signs and by the names that both versions have.
func candidatesIn(formula *cnf.Formula, isOnlyHere map[string]bool) (all []*candidate) {
	byVariable := make([]*candidate, formula.Variables()+1)
	hashes := map[cnf.Literal]uint64{}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		name := formula.Name(variable)
		if isOnlyHere[name] {
			byVariable[variable] = &candidate{variable: variable, name: name}
			all, name = append(all, byVariable[variable]), ""
		}
		hashes[variable.Literal(true)], hashes[variable.Literal(false)] = hashOf("+"+name), hashOf("-"+name)
	}
	for _, clause := range formula.All() {
		sum, hasSharedName := uint64(0), false
		for _, l := range clause {
			sum += hashes[l]
			hasSharedName = hasSharedName || byVariable[l.Variable()] == nil && formula.Name(l.Variable()) != ""
		}
		for _, l := range clause {
			if c := byVariable[l.Variable()]; c != nil && hasSharedName {
				c.clauses += sum * sum * hashes[l] // the square keeps the clauses apart in the sum
			}
		}
	}
	return all
}
