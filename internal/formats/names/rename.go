package names

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Renaming says that a variable of an old version is the one that a new version calls otherwise.
type Renaming struct {
	Variable cnf.Variable `json:"-"`
	Old      string       `json:"old"`
	New      string       `json:"new"`
}

// Renamings go by increasing variable, and all take effect at once, so two names can be swapped.
type Renamings []Renaming

// ParseRenamings reads pairs such as Head_Lamp=HeadLamp.
func ParseRenamings(older, newer *cnf.Formula, pairs []string) (Renamings, error) {
	if pairs == nil {
		return nil, nil
	}
	before, after := NewIndex(older), NewIndex(newer)
	byVariable := map[cnf.Variable]Renaming{}
	for _, pair := range pairs {
		renaming, err := parseRenaming(before, after, pair)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", words.Printable(pair), err)
		}
		if earlier, isRepeated := byVariable[renaming.Variable]; isRepeated && earlier != renaming {
			return nil, fmt.Errorf("%q is given two new names, %q and %q", renaming.Old, earlier.New, renaming.New)
		}
		byVariable[renaming.Variable] = renaming
	}
	var all Renamings
	for _, variable := range slices.Sorted(maps.Keys(byVariable)) {
		all = append(all, byVariable[variable])
	}
	// Variables that share a name are not compared, so a merger would hide their changes.
	renamed := NewIndex(all.Apply(older))
	for _, renaming := range all {
		if len(renamed.variables[normal(renaming.New)]) > 1 {
			return nil, fmt.Errorf("two features of the old version would be called %q", renaming.New)
		}
	}
	return all, nil
}

// parseRenaming tries each "=" in turn, as a name may hold one.
func parseRenaming(before, after *Index, pair string) (Renaming, error) {
	var readings Renamings
	failure := errors.New("expected OLD=NEW, a feature's name in each version")
	for at := range len(pair) {
		if pair[at] != '=' || strings.TrimSpace(pair[:at]) == "" || strings.TrimSpace(pair[at+1:]) == "" {
			continue
		}
		was, oldError := before.oneNamed(pair[:at])
		is, newError := after.oneNamed(pair[at+1:])
		switch {
		case oldError != nil:
			failure = fmt.Errorf("in the old version, %w", oldError)
		case newError != nil:
			failure = fmt.Errorf("in the new version, %w", newError)
		default:
			readings = append(readings, Renaming{was, before.formula.Name(was), after.formula.Name(is)})
		}
	}
	switch len(readings) {
	case 0:
		return Renaming{}, failure
	case 1:
		return readings[0], nil
	}
	return Renaming{}, errors.New("this can be read in two ways; put each name in double quotes")
}

// oneNamed finds a variable that has a name to itself.
func (x *Index) oneNamed(text string) (cnf.Variable, error) {
	literals := x.Named(text)
	if literals == nil {
		literals = x.shownAs(normal(text))
	}
	switch {
	case len(x.variables) == 0:
		return 0, errors.New("no variable has a name")
	case len(literals) == 0 || literals[0] < 0:
		return 0, fmt.Errorf("no variable is named %q; %s", normal(text), x.Nearest(normal(text)))
	case len(literals) > 1 || len(x.variables[normal(x.formula.Name(literals[0].Variable()))]) != 1:
		return 0, fmt.Errorf("%q is not the name of exactly one variable", normal(text))
	}
	return literals[0].Variable(), nil
}

// Respelt gives the old version the new one's spelling of the names that differ only in how their
// accents are stored. It returns the old version itself if there are none.
func Respelt(older, newer *cnf.Formula) *cnf.Formula {
	var all Renamings
	was, is := soleSpellings(older), soleSpellings(newer)
	for composed, variable := range was {
		if namesake := is[composed]; variable != 0 && namesake != 0 && older.Name(variable) != newer.Name(namesake) {
			all = append(all, Renaming{variable, older.Name(variable), newer.Name(namesake)})
		}
	}
	return all.Apply(older)
}

// soleSpellings has each variable under its name with composed accents, or 0 if that is the name of several.
func soleSpellings(formula *cnf.Formula) map[string]cnf.Variable {
	variables := map[string]cnf.Variable{}
	for variable, name := range formula.Layer().Names {
		composed := norm.NFC.String(name)
		if _, isShared := variables[composed]; isShared {
			variable = 0
		}
		variables[composed] = variable
	}
	return variables
}

// Apply returns the old version with the new names. The texts of its rules stay as the file has them.
// A diff holds the digest of these names, so it verifies only under the same renamings.
func (all Renamings) Apply(older *cnf.Formula) *cnf.Formula {
	if all == nil {
		return older
	}
	layer := *older.Layer()
	layer.Names = maps.Clone(layer.Names)
	for _, renaming := range all {
		layer.Names[renaming.Variable] = renaming.New
	}
	return older.WithLayer(layer)
}

// NewNames maps each old name to its new one.
func (all Renamings) NewNames() map[string]string {
	newNames := map[string]string{}
	for _, renaming := range all {
		newNames[renaming.Old] = renaming.New
	}
	return newNames
}

// Caveat says what an answer rests on. There is at least one renaming.
func (all Renamings) Caveat() string {
	var pairs []string
	for _, renaming := range all {
		pairs = append(pairs, renaming.Old+" is now "+renaming.New)
	}
	return "the answer rests on these renamings, which are taken on trust: " + strings.Join(pairs, "; ")
}
