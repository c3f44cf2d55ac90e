package formulas_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

// withSpaces replaces each tab by the spaces that an editor shows for it.
func withSpaces(text string, width int) string {
	var result strings.Builder
	for line := range strings.Lines(text) {
		start := result.Len()
		for _, character := range line {
			if character == '\t' {
				result.WriteString(strings.Repeat(" ", width-(result.Len()-start)%width))
			} else {
				result.WriteRune(character)
			}
		}
	}
	return result.String()
}

func TestTabsAreMentionedExactlyWhereTheirWidthMatters(t *testing.T) {
	t.Chdir(t.TempDir())
	lines := []string{"R", "optional", "A", "B", "or", "C", "mandatory", "D"}
	levels := []int{1, 2, 3, 3, 4, 5, 2, 3}
	digest := func(text string) string {
		if formula, err := read("m.uvl", text); err == nil {
			return formula.Digest()
		}
		return ""
	}
	random := rand.New(rand.NewPCG(1, 2))
	seen := map[string]int{}
	for range 400 {
		text, unit := "features\n", strings.Repeat(" ", 1<<random.IntN(4))
		for index, line := range lines {
			tabs := levels[index]
			if random.IntN(6) == 0 {
				tabs = random.IntN(tabs)
			}
			text += strings.Repeat("\t", tabs) + strings.Repeat(unit, levels[index]-tabs) + line + "\n"
		}
		usual, depends := digest(withSpaces(text, 8)), false
		for width := 1; width < 8; width++ {
			depends = depends || digest(withSpaces(text, width)) != usual
		}
		write(t, "m.uvl", text)
		formula, said := outcome("m.uvl")
		switch {
		case digest(text) != usual:
			t.Fatalf("a tab is not 8 columns in\n%s", text)
		case formula == nil && strings.Contains(said, "the cause is a mix of tabs and spaces"):
			seen["refused"]++
		case formula != nil && depends && strings.Contains(said, "depends on the width of a tab"):
			seen["warned"]++
		case formula != nil && !depends && said == "":
			seen["silent"]++
		default:
			t.Fatalf("the width matters: %t, and it says %q of\n%s", depends, said, text)
		}
	}
	if len(seen) != 3 {
		t.Errorf("the cases are one-sided: %v", seen)
	}
}

func TestTheSpellingsOfAnAccentAreOneName(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "Räder.uvl", "features\n Räder\n  optional\n   Dünn\n")
	for name, text := range map[string]string{
		"m.boole": "Tür & (!Tür | Ö)",
		"m.xml":   `<featureModel><struct><or name="Tür"/></struct><constraints><rule><var> Tür </var></rule></constraints></featureModel>`,
		"m.uvl":   "namespace Möbel\nimports\n Räder as ä\nfeatures\n Tür\n  optional\n   ä.Räder\nconstraints\n Möbel.Tür => ä.Dünn",
	} {
		write(t, name, text)
		want, _ := outcome(name)
		for at, character := range text {
			if character < 0x80 {
				continue
			}
			write(t, name, text[:at]+norm.NFD.String(string(character))+text[at+2:])
			if got, said := outcome(name); said != "" || got.Digest() != want.Digest() {
				t.Errorf("%s, decomposed at byte %d: %s", name, at, said)
			}
		}
	}
	// A certificate holds the digest of the names as the tree spells them.
	if decomposed := norm.NFD.String("Tür"); mustRead(t, "m.uvl", "features\n "+decomposed+"\nconstraints\n Tür").Name(1) != decomposed {
		t.Error("the name is spelt anew")
	}
}
