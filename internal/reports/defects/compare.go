package defects

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
	"github.com/satcert/satcert/proofs/versions"
)

// A Version is a model with its certificate. The caller has checked the certificate, and that its scope is the formula's.
type Version struct {
	// Formula may be nil for an old version that is lost. The names in the certificate then stand in for it.
	Formula *cnf.Formula
	// Lint is nil for an old version that does not exist, beside which every finding is new.
	Lint *certificate.Lint
	// Renamed maps old names to new ones. The formula has the new names already, but the texts of its rules do not.
	Renamed map[string]string
}

// An Entry is a finding of a comparison, with what --json prints of it.
type Entry struct {
	Finding `json:"-"`
	// KindName and Name say which finding it is, and Line is 0 if the formula is lost.
	KindName string `json:"kind"`
	Name     string `json:"name"`
	Line     int    `json:"line"`
	// File is empty unless the line is in a file that the model imports.
	File string `json:"file,omitzero"`
}

// Entry names and places a finding. The formula may be nil, as for Name.
func (f Finding) Entry(formula *cnf.Formula) Entry {
	entry := Entry{Finding: f, KindName: f.Kind.Name, Name: f.Name(formula)}
	if formula != nil {
		place := f.Place(formula)
		entry.Line = place.Line
		if place.File != formula.Layer().File {
			entry.File = place.File
		}
	}
	return entry
}

// A Comparison sorts the findings of two versions. Each list has the worst kind first, and then follows the file.
type Comparison struct {
	// New findings are proved of the new version, and proved not to hold of the old one. Mended ones are the
	// reverse, and their numbers and lines are the old version's. Known ones hold of both.
	New, Mended, Known []Entry
	// PerhapsNew and PerhapsMended would be in those lists, but that one of the versions leaves them undecided.
	PerhapsNew, PerhapsMended []Entry
	// NotCompared are the new version's findings about variables that diff leaves out of both, such as those with no name.
	NotCompared []Entry
	// IsComplete says that neither certificate leaves a finding of these kinds undecided.
	IsComplete bool
	// WasVoid says that the old version has no product.
	WasVoid bool
}

// Compare matches the findings of some kinds by name. Where several have one name, as the copies of a rule
// do, the last are the new ones. It fails if nothing says which variable is which.
func Compare(older, newer Version, kinds []*Kind) (*Comparison, error) {
	join, err := versions.New(cmp.Or(older.Formula, newer.Formula), newer.Formula)
	if err != nil {
		return nil, err
	}
	byName := versions.HasNames(newer.Formula)
	before, after := newSide(older, join.Old.LeftOut, byName), newSide(newer, join.New.LeftOut, byName)
	c := &Comparison{IsComplete: true, WasVoid: older.Lint != nil && older.Lint.Void != nil}
	for _, kind := range kinds {
		c.add(kind, before, after)
	}
	return c, nil
}

func (c *Comparison) add(kind *Kind, before, after side) {
	old, now := before.read(kind), after.read(kind)
	c.IsComplete = c.IsComplete && !old.isStopped && !now.isStopped
	fresh := now.against(old)
	c.New = append(c.New, fresh.alone...)
	c.Known = append(c.Known, fresh.shared...)
	c.PerhapsNew = append(c.PerhapsNew, fresh.perhapsAlone...)
	c.NotCompared = append(c.NotCompared, fresh.leftOut...)
	// A change that leaves no product has mended nothing.
	if after.Lint.Void == nil {
		gone := old.against(now)
		c.Mended = append(c.Mended, gone.alone...)
		c.PerhapsMended = append(c.PerhapsMended, gone.perhapsAlone...)
	}
}

// A side is a version, with the variables that are not compared.
type side struct {
	Version
	byName bool
	// isLeftOut has the variables that are no features to diff. Those in isUnstable do not even have a name
	// that another version would know, so neither does a clause that holds one.
	isLeftOut, isUnstable map[cnf.Variable]bool
	// features has the keys of the variables that are compared.
	features map[string]bool
}

func newSide(version Version, leftOut []cnf.Variable, byName bool) side {
	s := side{Version: version, byName: byName, isLeftOut: map[cnf.Variable]bool{}, isUnstable: map[cnf.Variable]bool{}, features: map[string]bool{}}
	if version.Formula == nil {
		return s
	}
	for _, variable := range leftOut {
		s.isLeftOut[variable] = true
		s.isUnstable[variable] = version.Formula.Layer().IsHelper(variable) || byName && version.Formula.Name(variable) == ""
	}
	for _, variable := range changes.Nameless(version.Formula, leftOut) {
		s.isUnstable[variable] = true
	}
	for _, variable := range rules.Features(version.Formula) {
		if !s.isLeftOut[variable] {
			s.features[norm.NFC.String(rules.FeatureName(version.Formula, variable))] = true
		}
	}
	return s
}

// keepsComparing tells a finding about a feature that the other version compares, or may have if it is lost.
// A change then cannot hide a defect by a projection, or by giving a second variable the feature's name.
func (s side) keepsComparing(entry Entry, other side) bool {
	if s.Formula == nil || entry.Feature == 0 || s.byName && s.Formula.Name(entry.Feature) == "" {
		return false
	}
	return other.features[s.key(entry)] || other.Formula == nil && other.Lint != nil
}

// isCompared tells whether a finding is about what diff compares.
func (s side) isCompared(f Finding) bool {
	switch {
	case s.Formula == nil:
		// A certificate calls a variable that has no name by its number.
		isNumber := func(label string) bool { _, err := strconv.Atoi(label); return err == nil }
		return !s.byName || !slices.ContainsFunc(strings.Split(f.statedName, " or "), isNumber)
	case f.Rule == 0:
		return !s.isLeftOut[f.Feature]
	}
	if !s.isClause(f.Rule) {
		return true
	}
	isUnstable := func(l cnf.Literal) bool { return s.isUnstable[l.Variable()] }
	return !slices.ContainsFunc(rules.ClausesOf(s.Formula, f.Rule), func(id cnf.ClauseID) bool {
		return slices.ContainsFunc(s.Formula.Clause(id), isUnstable)
	})
}

// isClause tells a rule that is named by its literals from one that is named by its text.
func (s side) isClause(rule cnf.ClauseID) bool {
	sort := rules.At(s.Formula, rule).Sort
	return sort == layer.Clause || sort == layer.Soft
}

// token matches a name in quotes, a bare name, or a character of an operator.
var token = regexp.MustCompile(`"([^"]*)"|([\pL\pM\pN_.]+)|\S`)

// key is what a finding is matched by. It makes no difference how an accent is stored, and for a
// rule neither do spaces and the quotes around a name.
func (s side) key(entry Entry) string {
	if entry.Rule == 0 {
		return norm.NFC.String(entry.Name)
	}
	var key strings.Builder
	for _, match := range token.FindAllStringSubmatch(entry.Name, -1) {
		name := match[1] + match[2]
		if renamed, isRenamed := s.Renamed[name]; isRenamed && !s.isClause(entry.Rule) {
			name = renamed
		}
		if name == "" {
			key.WriteString(match[0])
		} else {
			key.WriteString(strconv.Quote(norm.NFC.String(name)))
		}
	}
	return key.String()
}

// A standing is what one version says about one kind of finding.
type standing struct {
	side
	proved, undecided []Entry
	// implied are the names of findings that hold but are not listed, as in a void model.
	implied []string
	// isOpen says that findings of any name may hold, beyond those that are listed.
	isOpen bool
	// isStopped says that the certificate itself leaves some undecided.
	isStopped bool
}

func (s side) read(kind *Kind) standing {
	if s.Lint == nil {
		return standing{side: s}
	}
	proved, undecided := kind.Read(s.Lint)
	found := standing{side: s, proved: s.entries(proved), isStopped: undecided != nil}
	switch isVoid := s.Lint.Void != nil; {
	case s.Formula == nil:
		found.isOpen = undecided != nil || isVoid && (kind == Dead || kind == Redundant)
	case isVoid && kind == Dead:
		for _, feature := range s.Lint.Scope.Features {
			found.implied = append(found.implied, rules.FeatureName(s.Formula, feature))
		}
	case isVoid && kind == Redundant:
		// The certificate of a void model says nothing of its rules.
		for _, rule := range s.Lint.Scope.Constraints {
			undecided = append(undecided, Finding{Kind: kind, Rule: rule})
		}
		fallthrough
	default:
		found.undecided = s.entries(undecided)
	}
	return found
}

func (s side) entries(findings []Finding) (entries []Entry) {
	for _, finding := range findings {
		entries = append(entries, finding.Entry(s.Formula))
	}
	return entries
}

// A sorting parts the findings of one version by what the other says of them.
type sorting struct{ alone, perhapsAlone, shared, leftOut []Entry }

func (own standing) against(other standing) (sorted sorting) {
	isCompared := func(entry Entry) bool { return own.isCompared(entry.Finding) || own.keepsComparing(entry, other.side) }
	holds, mayHold := tally{}, tally{}
	for _, name := range other.implied {
		holds[norm.NFC.String(name)]++
	}
	for _, entry := range other.proved {
		holds[other.key(entry)]++
	}
	for _, entry := range other.undecided {
		mayHold[other.key(entry)]++
	}
	for _, entry := range own.proved {
		switch {
		case !isCompared(entry):
			sorted.leftOut = append(sorted.leftOut, entry)
		case holds.take(own.key(entry)):
			sorted.shared = append(sorted.shared, entry)
		case other.isOpen || mayHold.take(own.key(entry)):
			sorted.perhapsAlone = append(sorted.perhapsAlone, entry)
		default:
			sorted.alone = append(sorted.alone, entry)
		}
	}
	if own.Lint == nil || own.Lint.Void != nil {
		return sorted
	}
	for _, entry := range own.undecided {
		if isCompared(entry) && !holds.take(own.key(entry)) {
			sorted.perhapsAlone = append(sorted.perhapsAlone, entry)
		}
	}
	return sorted
}

// A tally counts the findings of each name that are not matched yet.
type tally map[string]int

func (t tally) take(name string) bool {
	t[name]--
	return t[name] >= 0
}
