package names

import (
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
)

// shownAs reads a name as outputs show it: with escapes, in quotes, after the mark that keeps
// a spreadsheet from running it, or with its number, as in "Twin (3)" and "3 (Twin)".
// A page may drop the middle of a long one.
func (x *Index) shownAs(text string) []cnf.Literal {
	if len(text) > len(`""`) && strings.HasPrefix(text, `"`) && strings.HasSuffix(text, `"`) {
		text = normal(strings.ReplaceAll(text[1:len(text)-1], `""`, `"`))
	}
	spelt := func(name string) []cnf.Literal { return append(x.named(name), x.spellings[name]...) }
	for _, text := range []string{text, strings.TrimPrefix(text, "'")} {
		if literals := spelt(text); literals != nil {
			return literals
		}
		inside, isPair := strings.CutSuffix(text, ")")
		first, last := strings.Index(inside, " ("), strings.LastIndex(inside, " (")
		if !isPair || first < 0 {
			continue
		}
		for _, pair := range [][2]string{{inside[:first], inside[first+2:]}, {inside[last+2:], inside[:last]}} {
			if l := x.numbered(pair[0]); l != nil && slices.Contains(spelt(pair[1]), l[0]) {
				return l
			}
		}
	}
	return x.shortenedTo(text)
}

func (x *Index) shortenedTo(text string) (literals []cnf.Literal) {
	start, end, isShortened := strings.Cut(text, "…")
	if !isShortened || start == "" {
		return nil
	}
	for name := range x.variables {
		if fits(name, []string{start, end}) {
			literals = append(literals, x.named(name)...)
		}
	}
	return literals
}
